"""The work of `drivec lock`."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

import click
from attrs import evolve

from drivespec.api import compile_sources, compile_unlocked
from drivespec.blocks.imports import SourceError
from drivespec.cli.console import Outcome
from drivespec.cli.jobs import Job, problem_text
from drivespec.cli.status import Status
from drivespec.compilation import Compilation
from drivespec.diagnostics import Problem, did_you_mean
from drivespec.emit.terminal.files import render_not_written, render_written
from drivespec.host.disk import DiskSources
from drivespec.host.names import LOCK_SUFFIX
from drivespec.host.output import write_outputs
from drivespec.host.project import text_name
from drivespec.records import frozen
from drivespec.review.devices import devices_of
from drivespec.review.lock_file import Entry, entry_for, read_lock, write_lock


@frozen
class Locking(Job):
    """With `update`, the `devices` are picked anew; all of them where none is named."""

    update: bool
    devices: tuple[str, ...]

    def compile(self, spec: Path) -> Compilation:
        sources, entries = DiskSources(spec, self.include), stored_entries(spec)
        if entries is None and (self.devices or not self.update):
            # This reports what is wrong with the lock.
            return compile_sources(sources)
        locked = {path: entry.lock for path, entry in (entries or {}).items() if self._keeps(path)}
        return compile_unlocked(sources, evolve(self.options, locked=locked))

    def finish(self, spec: Path, compilation: Compilation) -> Outcome:
        checked, style = self.as_text(spec, compilation), self.styles.results
        if checked.status != Status.OK:
            unwritten = render_not_written(str(spec.parent / (spec.stem + LOCK_SUFFIX)), style)
            return evolve(checked, results=checked.results + unwritten)
        path, before = spec.with_suffix(LOCK_SUFFIX), stored_entries(spec) or {}
        entries = {name: entry_for(result) for name, result in devices_of(compilation).items()}
        for name in entries.keys() & before.keys():
            if self._keeps(name) and (seen := before[name].lock.fingerprint):
                # Only `--update` accepts changed catalogue data.
                entries[name] = evolve(entries[name], lock=evolve(entries[name].lock, fingerprint=seen))
        try:
            changed = write_outputs(path.parent, {text_name(path.name): write_lock(entries).encode()})
        except Problem as problem:
            fault = problem_text(problem, self.styles)
            return Outcome(Status.WRONG_INPUT, checked.results, checked.diagnostics + fault)
        changes = "".join(f"  {style.show(line)}\n" for line in _changes(before, entries))
        return evolve(checked, results=checked.results + changes + render_written({str(path): bool(changed)}, style))

    def _keeps(self, path: str) -> bool:
        return not self.update or (bool(self.devices) and path not in self.devices)


def stored_entries(spec: Path) -> dict[str, Entry] | None:
    """Empty where there is no lock, and None where it cannot be read."""
    sources = DiskSources(spec)
    try:
        source = sources.read_lock()
        return read_lock(source.text, sources.lock) if source else {}
    except (SourceError, Problem):
        return None


def specs_with(devices: Sequence[str], specs: Sequence[Path], include: Sequence[Path]) -> list[Path]:
    """The specs that have one of the devices. A device that none has is refused."""
    compiled = {spec: compile_unlocked(DiskSources(spec, include)) for spec in specs}
    known = {spec: devices_of(compilation) for spec, compilation in compiled.items()}
    names = [name for found in known.values() for name in found]
    for device in devices:
        if device in names:
            continue
        if invalid := [spec for spec, compilation in compiled.items() if compilation.invalid]:
            return invalid
        raise click.UsageError(f"There is no device {device!r}. {did_you_mean(device, names, 'Write AXIS.DEVICE.')}")
    return [spec for spec, found in known.items() if found.keys() & set(devices)]


def _changes(before: Mapping[str, Entry], after: Mapping[str, Entry]) -> Iterator[str]:
    for path in sorted({*before, *after}):
        old, new = before.get(path), after.get(path)
        if new is None:
            yield f"unlocked  {path}"
        elif old is None:
            yield f"locked    {path}: {_named(new)}"
        elif _named(old) != _named(new):
            yield f"changed   {path}: {_named(old)} → {_named(new)}"
        elif old != new:
            yield f"confirmed {path}: {_named(new)}"


def _named(entry: Entry) -> str:
    return entry.order_code or f"{entry.lock.family} size {entry.lock.size}"
