"""How the checks and waivers of one device changed."""

import math
from collections.abc import Collection, Iterator

from drivespec.emit.document.notation import margin
from drivespec.review.diff.change import Change, Concern
from drivespec.review.diff.snapshot import Fitted, Standing
from drivespec.sizing.result import BEST_TO_WORST

_NOISE = 1e-8


def is_worse(old: str, new: str) -> bool:
    order = (*BEST_TO_WORST, "error")
    return order.index(new) > order.index(old)


def check_changes(path: str, old: Fitted | None, new: Fitted, duties: Collection[str]) -> Iterator[Change]:
    """`duties` are those that the axis has now. Of a new device, only what does not pass is listed."""
    earlier = old.checks if old else {}
    for key, now in new.checks.items():
        if key in earlier:
            yield from _changed(path, earlier[key], now)
        elif old or now.verdict != "pass":
            yield _change(path, None, now, _unsettled(now))
    for key, before in earlier.items():
        if key not in new.checks:
            # Another family has other checks; that is not the spec asking for less.
            is_the_familys = before.name != "require" and before.duty in (None, *duties)
            excused = old is not None and old.family != new.family and is_the_familys
            yield _change(path, before, None, None if excused else Concern.ASKS_LESS, "no longer checked")


def waiver_changes(path: str, old: Fitted | None, new: Fitted) -> Iterator[Change]:
    earlier = old.waivers if old else {}
    for check in sorted({*earlier, *new.waivers}):
        before, after = earlier.get(check), new.waivers.get(check)
        if before != after:
            concern = Concern.UNPROVEN if before is None else None
            yield Change("waiver", f"waive {path}.{check}", before, after, concern=concern, old=before, new=after)


def _unsettled(standing: Standing) -> Concern | None:
    return {"pass": None, "fail": Concern.FAILS}.get(standing.verdict, Concern.UNPROVEN)


def _changed(path: str, old: Standing, new: Standing) -> Iterator[Change]:
    moved = _movement(old.bound, new.bound)
    if is_worse(old.verdict, new.verdict):
        yield _change(path, old, new, _unsettled(new))
    elif moved > 0:
        yield _change(path, old, new, Concern.ASKS_LESS, "the requirement is looser")
    elif moved < 0:
        yield _change(path, old, new, None, "the requirement is stricter")
    elif old.verdict != new.verdict:
        yield _change(path, old, new, None)
    elif _movement(old.margin, new.margin) and _text(old) != _text(new):
        yield _change(path, old, new, Concern.LESS_MARGIN if _movement(old.margin, new.margin) < 0 else None)
    elif (old.margin is None) != (new.margin is None):
        yield _change(path, old, new, _unsettled(new) if new.margin is None else None)


def _movement(old: float | None, new: float | None) -> float:
    return 0.0 if old is None or new is None or math.isclose(old, new, rel_tol=_NOISE, abs_tol=1e-12) else new - old


def _change(path: str, old: Standing | None, new: Standing | None, concern: Concern | None, note: str = "") -> Change:
    label = next(standing.label for standing in (new, old) if standing)
    before, after = (_text(standing) if standing else None for standing in (old, new))
    return Change("check", f"{path}: {label}", before, after, note, concern, _data(old), _data(new))


def _text(standing: Standing) -> str:
    need, limit = standing.need, standing.limit
    share = "" if standing.margin is None else f", margin {margin(standing.margin)}"
    doubt = ", estimated" if standing.estimated else ""
    return standing.verdict + share + (f" ({need.text()} against {limit.text()}{doubt})" if need and limit else "")


def _data(standing: Standing | None) -> dict[str, object] | None:
    if standing is None:
        return None
    need, limit = standing.need, standing.limit
    return {
        "verdict": standing.verdict,
        "margin": standing.margin,
        "need": need.value if need else None,
        "limit": limit.value if limit else None,
        "unit": next((figure.unit for figure in (need, limit) if figure), None),
    }
