"""The work of `drivec fmt`."""

from collections.abc import Sequence
from pathlib import Path

from drivespec.blocks.imports import SourceError
from drivespec.cli.console import Outcome, Styles, say
from drivespec.cli.jobs import diagnostics_text
from drivespec.cli.status import Status
from drivespec.compilation import Compilation
from drivespec.diagnostics import Diagnostic, Problem
from drivespec.host.decoding import decode, encode_like
from drivespec.host.disk import DiskSources
from drivespec.host.output import replace_file
from drivespec.review.mismatch import Mismatch, render_mismatch
from drivespec.syntax.formatter.layout import format_text


def format_files(paths: Sequence[Path], styles: Styles, *, check: bool) -> Status:
    outcomes = []
    for path in paths:
        outcomes.append(_format(path, styles, check))
        say(outcomes[-1])
    counts = {
        "to format with `drivec fmt`" if check else "formatted": sum(bool(outcome.results) for outcome in outcomes),
        "left alone because of errors": sum(bool(outcome.diagnostics) for outcome in outcomes),
        "already formatted": outcomes.count(Outcome(Status.OK)),
    }
    tally = (f"{count} {'file' if count == 1 else 'files'} {state}" for state, count in counts.items() if count)
    say(Outcome(Status.OK, ", ".join(tally) + "\n"))
    return max(outcome.status for outcome in outcomes)


def _format(path: Path, styles: Styles, check: bool) -> Outcome:
    sources, text = DiskSources(path), ""
    try:
        original = sources.content(sources.spec)
        text = decode(sources.spec, original).text
        formatted, errors = format_text(text, sources.spec)
        if formatted != text and check:
            mismatch = Mismatch(str(path), "not formatted", text, formatted)
            return Outcome(Status.DESIGN_FAILS, render_mismatch(mismatch, styles.results))
        if formatted != text:
            replace_file(path, encode_like(original, formatted))
            return Outcome(Status.OK, f"  formatted {styles.results.show(str(path))}\n")
    except SourceError as error:
        errors = (Diagnostic("error", error.code, error.message, None, error.hint),)
    except Problem as problem:
        errors = tuple(filter(None, [problem.diagnostic]))
    if not errors:
        return Outcome(Status.OK)
    refused = Compilation(sources.spec, diagnostics=errors, texts={sources.spec: text}, invalid=True)
    status = Status.INTERNAL_ERROR if errors[0].code == "internal-error" else Status.WRONG_INPUT
    return Outcome(status, diagnostics=diagnostics_text(path, refused, styles))
