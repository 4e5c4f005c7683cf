"""Parts and checks, each in one line."""

from collections.abc import Iterator, Mapping, Sequence

from drivespec.emit.bom import part_name
from drivespec.emit.document.notation import plain
from drivespec.emit.sheet.phrases import change_words, comparison, outcome_words, scalar
from drivespec.sizing.result import Basis, Candidate, Check, Part, Remedy, Scalar


def variant_name(part: Part | Candidate) -> str:
    return ", ".join([part_name(part.title, part.size), *option_words(part.searched)])


def option_words(searched: Mapping[str, Scalar]) -> list[str]:
    return [plain(f"{option} = ", *scalar(value)) for option, value in searched.items()]


def remedy_lines(remedies: Sequence[Remedy]) -> Iterator[str]:
    yield "Each of these changes was tried on its own:" if len(remedies) > 1 else "This change was tried:"
    for remedy in remedies:
        yield f"- {change_words(remedy)}: {variant_name(remedy.part)} {outcome_words(remedy)}."


def check_label(check: Check) -> str:
    return f"{check.name} in {check.duty}" if check.duty else check.name


def check_figures(check: Check) -> str:
    figures = plain(*comparison(check))
    return f"{figures} ({check.basis})" if figures and check.basis >= Basis.ESTIMATED else figures


def with_figures(check: Check) -> str:
    return ": ".join(filter(None, (check_label(check), check_figures(check))))


def with_cause(check: Check) -> str:
    """With its figures where they tell why, and else with its reason."""
    cause = check_figures(check) if check.margin is not None else check.reason or check_figures(check)
    return ": ".join(filter(None, (check_label(check), cause)))
