"""Locks and built output whose spec was renamed, moved, emptied or deleted."""

import os
from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from drivespec.cli.console import Outcome, say, terminal_styles
from drivespec.cli.specs import drive_files, is_folder, may_have_axis, walk
from drivespec.cli.status import Status
from drivespec.diagnostics import Diagnostic
from drivespec.emit.terminal.diagnostics import render_diagnostics
from drivespec.host.project import may_track, project_root, real, relative_name, system_name, text_name
from drivespec.host.sources import DISK, LOCK_SUFFIX, SPEC_SUFFIX, DiskSources
from drivespec.patterns import regex

BUILD_FOLDER = "build"

_LOCK = regex(rb"(?ms)^format *= *\d.*^family *=")
_SPEC_IN_REPORT = regex(rb"<dt>Spec</dt><dd>([^<]+)</dd>")


def orphans_under(
    paths: Sequence[Path], include: Sequence[Path], *, built: bool, output: Path | None = None
) -> dict[Path, Diagnostic]:
    """In the folders among `paths`: the locks, and with `built` the output, which is in `output` if that is given."""
    found: dict[Path, Diagnostic] = {}
    folders = list(filter(is_folder, paths))
    for here, names in (entry for folder in folders for entry in walk(folder)):
        found |= _locks(here, names, include)
        if built and output is None:
            found |= outputs_beside(here, include)
    if built and output is not None and folders:
        # Other commands may build into the same folder, so a spec anywhere in the project counts.
        roots = {project_root(path if path in folders else path.parent) for path in paths} | {project_root(Path())}
        outputs = dict(_outputs(output))
        specs = [spec for root in roots for spec in _specs_named(outputs.values(), root)] if outputs else []
        living = {spec.name for spec in specs if _is_spec(spec, include)}
        found |= {folder: _output_warning(folder, name) for folder, name in outputs.items() if name not in living}
    return found


def outputs_beside(here: Path, include: Sequence[Path]) -> dict[Path, Diagnostic]:
    outputs = _outputs(here / BUILD_FOLDER)
    return {folder: _output_warning(folder, name) for folder, name in outputs if not _is_spec(here / name, include)}


def locks_left_behind(specs: Sequence[Path], include: Sequence[Path]) -> dict[Path, Diagnostic]:
    """Those that git knows in another folder, under the stem of one of `specs` that has no lock."""
    unlocked = [spec for spec in specs if not DISK.exists(spec.parent / (spec.stem + LOCK_SUFFIX))]
    stems = {spec.stem for spec in unlocked}
    found: dict[Path, Diagnostic] = {}
    for root in dict.fromkeys(map(project_root, dict.fromkeys(spec.parent for spec in unlocked))):
        if DISK.exists(root / ".git") and may_track(root, (stem + LOCK_SUFFIX for stem in stems)):
            from drivespec.host.revision import GitError, tracked_files

            with suppress(GitError):
                for lock in (lock for lock in tracked_files(root, LOCK_SUFFIX) if lock.stem in stems):
                    found.update(_locks(Path(relative_name(lock.parent, real(Path()))), [lock.name], include))
    return found


def report_orphans(orphans: Collection[Diagnostic]) -> None:
    if orphans:
        say(Outcome(Status.OK, diagnostics=render_diagnostics(orphans, {}, terminal_styles().diagnostics)))


def _specs_named(names: Collection[str], root: Path) -> list[Path]:
    return [path for path in drive_files(root, strict=False) if path.name in names]


def _is_spec(path: Path, include: Sequence[Path]) -> bool:
    return DISK.exists(path) and may_have_axis(DiskSources(path, include))


def _locks(here: Path, names: Sequence[str], include: Sequence[Path]) -> Iterator[tuple[Path, Diagnostic]]:
    specs = {name[: -len(SPEC_SUFFIX)]: name for name in names if name.lower().endswith(SPEC_SUFFIX)}
    for lock in (here / name for name in sorted(names) if name.endswith(LOCK_SUFFIX)):
        spec = here / specs.get(lock.stem, lock.stem + SPEC_SUFFIX)
        if not _is_spec(spec, include) and _LOCK.search(_beginning(lock)):
            message = f"`{text_name(str(lock))}` is the lock of `{text_name(spec.name)}`, which is gone or has no axis"
            hint = "If the spec was renamed or moved, do the same with its lock. Otherwise delete the lock."
            yield lock, Diagnostic("warning", "orphaned-file", message, None, hint)


def _outputs(parent: Path) -> Iterator[tuple[Path, str]]:
    """Each folder that was built under its spec's stem, with that spec's name. Another name is the user's choice."""
    with suppress(OSError):
        for folder in sorted(parent.iterdir()):
            if named := _SPEC_IN_REPORT.search(_beginning(folder / "report.html")):
                name = system_name(_unescaped(named[1].decode(errors="replace")))
                if os.path.splitext(name)[0] == folder.name:  # noqa: PTH122
                    yield folder, name


def _unescaped(text: str) -> str:
    if "&" not in text:
        return text
    # Slow to load, and seldom needed.
    import html

    return html.unescape(text)


def _output_warning(folder: Path, spec: str) -> Diagnostic:
    message = f"`{text_name(str(folder))}` was built from `{text_name(spec)}`, which is gone or has no axis"
    return Diagnostic("warning", "orphaned-file", message, None, "Delete that folder, so that nobody orders from it.")


def _beginning(path: Path) -> bytes:
    try:
        return DISK.read(path)
    except OSError:
        return b""
