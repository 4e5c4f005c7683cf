"""The work of `drivec diff`."""

import json
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path

import click
from attrs import evolve

from drivespec.api import compile_sources
from drivespec.cli.console import Outcome, Styles, say
from drivespec.cli.jobs import diagnostics_text
from drivespec.cli.specs import expand_with, is_folder, specs_in
from drivespec.cli.status import Status
from drivespec.host.disk import DiskSources
from drivespec.host.finding import is_drive_file, may_have_axis
from drivespec.host.project import project_root, real, text_name
from drivespec.host.revision import GitError, Revision, revision_of
from drivespec.host.tree import DISK, Tree
from drivespec.pipeline import Options
from drivespec.records import frozen
from drivespec.review.diff.change import Difference
from drivespec.review.diff.compare import compare, replaced
from drivespec.review.diff.render import diff_json, diff_markdown, diff_text
from drivespec.review.diff.snapshot import NotAResultError, Snapshot, snapshot_of, stored_snapshot


@frozen
class Differ:
    styles: Styles
    include: tuple[Path, ...]
    options: Options
    output_format: str
    one_line: bool

    def between(self, old: Path, new: Path) -> Status:
        before, faults = self._read(old, Snapshot())
        if faults and not (DISK.exists(old) and is_drive_file(Path(old.name))):
            say(Outcome(Status.WRONG_INPUT, diagnostics=faults))
            return Status.WRONG_INPUT
        say(Outcome(Status.OK, diagnostics=faults))
        after, faults = self._read(new, before)
        return self._report([(compare(text_name(str(new)), before, after), faults)])

    def since(self, ref: str, paths: Sequence[Path]) -> Status:
        revision_at = cache(lambda root: revision_of(root, ref))
        try:
            revisions = {path: revision_at(project_root(path if is_folder(path) else path.parent)) for path in paths}
            specs = dict.fromkeys(expand_with(paths, lambda folder: self._specs(folder, revisions[folder])))
            return self._report([self._since(spec, revision_at(project_root(spec.parent))) for spec in specs])
        except GitError as error:
            raise click.ClickException(str(error)) from None

    def _specs(self, folder: Path, revision: Revision) -> list[Path]:
        """A folder stands for its specs of then and of now."""
        now = specs_in(folder, self.include)
        return sorted([*now, *self._earlier_specs(folder, revision, set(now))])

    def _earlier_specs(self, folder: Path, revision: Revision, known: set[Path]) -> Iterator[Path]:
        for file in revision.files_under(real(folder)):
            relative = file.relative_to(real(folder))
            is_other = is_drive_file(relative) and folder / relative not in known
            if is_other and may_have_axis(DiskSources(file, self.include, revision)):
                yield folder / relative

    def _since(self, spec: Path, revision: Revision) -> tuple[Difference, str]:
        sources = DiskSources(spec, self.include, revision)
        existed = sources.exists(sources.spec)
        before = Snapshot()
        if existed:
            stored = _is_stored(spec)
            before = _stored(spec, revision) if stored else snapshot_of(compile_sources(sources, self.options))
        after, faults = (Snapshot(), "") if existed and not DISK.exists(spec) else self._read(spec, before)
        return compare(text_name(str(spec)), before, after), faults

    def _read(self, path: Path, earlier: Snapshot) -> tuple[Snapshot, str]:
        """With the errors of a spec that does not compile. It accounts for the parts of `earlier`."""
        if _is_stored(path):
            return _stored(path, DISK), ""
        sources = DiskSources(path, self.include)
        compilation = compile_sources(sources, self.options)
        snapshot = snapshot_of(compilation)
        if surveyed := replaced(earlier, snapshot):
            snapshot = snapshot_of(compile_sources(sources, evolve(self.options, surveyed=surveyed)))
        return snapshot, diagnostics_text(path, compilation, self.styles) if compilation.invalid else ""

    def _report(self, found: Sequence[tuple[Difference, str]]) -> Status:
        """Of several specs, those that got less safe come first."""
        differences = [difference for difference, _ in found]
        if self.output_format == "json":
            indent = None if self.one_line else 2
            text = "".join(json.dumps(diff_json(difference), indent=indent) + "\n" for difference in differences)
        else:
            as_text = self.output_format == "text"
            text = "\n".join(
                diff_text(difference, self.styles.results) if as_text else diff_markdown(difference)
                for difference in sorted(differences, key=_gravest)
            )
        status = Status.WRONG_INPUT if any(each.new_verdict == "error" for each in differences) else Status.OK
        say(Outcome(status, text, "".join(faults for _, faults in found)))
        return status


def _gravest(difference: Difference) -> tuple[bool, bool, int]:
    concern = difference.changes[0].concern if difference.changes else None
    return not difference.changes, concern is None, concern or 0


def _is_stored(path: Path) -> bool:
    return path.suffix.lower() == ".json"


def _stored(path: Path, tree: Tree) -> Snapshot:
    try:
        return stored_snapshot(json.loads(tree.read(real(path), whole=True)))
    except OSError as error:
        fault = error.strerror or "it is not a file"
    except (ValueError, RecursionError):
        fault = "it is not one JSON document"
    except NotAResultError as error:
        fault = str(error)
    raise click.ClickException(f"{str(path)!r} cannot be compared: {fault}. Name a spec, or a build's result.json.")
