"""An input's headroom, for a terminal."""

from collections.abc import Iterator

from drivespec.compilation import Compilation
from drivespec.emit.terminal.style import Style
from drivespec.emit.terminal.wording import check_label, variant_name
from drivespec.review.devices import devices_of
from drivespec.review.headroom import Event, Headroom, Limit, Reach, Scale
from drivespec.units import format_number

_EVENTS: dict[Event, str] = {
    "opens": "a check becomes open, or exceeds its estimate",
    "fails": "a check fails",
    "other part": "another order code is needed",
    "impossible": "the value is impossible",
}
_MOST_CAUSES = 3


def render_headroom(name: str, base: Compilation, headroom: Headroom, style: Style) -> str:
    scale = headroom.scale
    lines = []
    for path, device in devices_of(base).items():
        unproven = dict.fromkeys(f"{check_label(c)} is {c.verdict}" for c in device.checks if c.verdict != "pass")
        lines.append("; ".join([f"  with {path}: {variant_name(device.part)}", *unproven]))
    for direction, reach in (("up", headroom.up), ("down", headroom.down)):
        lines += ["", *_reach(direction, reach, scale)]
    return "\n".join([style.show(f"{name} = {scale.text(scale.start)}", "strong"), *map(style.show, lines)]) + "\n"


def _reach(direction: str, reach: Reach, scale: Scale) -> Iterator[str]:
    end = reach.end
    if end is None:
        yield f"  {direction}: nothing fails as far as {scale.text(reach.searched)}, where the search ends"
    elif end.event == "impossible" and end.beyond == 0 and not scale.is_whole:
        yield f"  {direction}: nothing fails before {scale.text(0.0)}, which is impossible"
    else:
        yield from _limit(f"{direction} to" if end.last != scale.start else f"not {direction} from", end, scale)
    if reach.opens:
        yield from _limit(f"{direction}, with no further open check, to", reach.opens, scale)


def _limit(lead: str, limit: Limit, scale: Scale) -> Iterator[str]:
    beyond = "beyond that" if limit.event == "impossible" else f"at {scale.text(limit.beyond)}"
    yield f"  {lead} {scale.text(limit.last)}{_share(limit.last, scale)}; {beyond} {_EVENTS[limit.event]}"
    if limit.event != "impossible":
        yield from (f"    {cause}" for cause in limit.causes[:_MOST_CAUSES])


def _share(value: float, scale: Scale) -> str:
    if value == scale.start or not scale.start:
        return ""
    change = value - scale.start
    amount = (
        f"{format_number(change, 3)} K"
        if scale.is_absolute
        else f"{format_number(100 * change / abs(scale.start), 3)} %"
    )
    return f" ({'+' if change > 0 else ''}{amount})"
