"""Where the library departs from a catalogue, doubts it, or estimates what it lacks."""

from collections.abc import Iterable, Iterator

from drivespec.catalog.notation import steps, wording
from drivespec.emit.catalog import tables_of
from drivespec.formulas.tables import Note
from drivespec.formulas.tree import Formula, Reference, Special, references
from drivespec.model.definition import Definition, Member
from manual.library import definitions, everything, grouped, levels, link, place
from manual.markup import code, codes, paragraphs, prose, section, table

# A note on more of them is about the whole table.
_FEW_COLUMNS = 3


def corrections() -> str:
    catalogues = dict.fromkeys(definition.catalogue for definition in everything())
    return paragraphs(*(_of_catalogue(title) for title in catalogues))


def _of_catalogue(title: str) -> str:
    owners = [definition for definition in everything() if definition.catalogue == title]
    notes = [(note, owner) for owner in owners for note in _notes(owner)]
    return section(
        f"## {prose(title)}",
        section("### Corrections", _listed((note, owner) for note, owner in notes if note.kind == "correction")),
        section("### Doubts", _listed((note, owner) for note, owner in notes if note.kind == "doubt")),
    )


def _notes(definition: Definition) -> Iterator[Note]:
    for found in tables_of(definition, None):
        marked = grouped(
            (note, column.name)
            for row in found.rows
            for column, cell in zip(found.columns, row, strict=True)
            for note in cell.notes
        )
        for note, columns in marked.items():
            where = f" ({codes(columns)})" if len(columns) <= _FEW_COLUMNS else ""
            yield Note(note.kind, note.text, (note.source or found.source) + where)
    for _, level in levels(definition):
        for entry in level.entries:
            if entry.kind == "correction" or entry.kind == "doubt":
                yield Note(entry.kind, wording(entry.text), entry.source)


def _listed(found: Iterable[tuple[Note, Definition]]) -> str:
    pairs = list(found)
    places = grouped((note.text, place(note.source, owner)) for note, owner in pairs)
    rows = (
        (prose(text), "; ".join(sources), _owners([owner for note, owner in pairs if note.text == text]))
        for text, sources in places.items()
    )
    return table(("Note", "Place", "Concerns"), rows)


def _owners(owners: list[Definition]) -> str:
    """A group stands for its families where all of them are meant."""
    named = []
    for owner in owners:
        group = owner.name.partition(".")[0]
        members = [found for found in definitions(owner.kind) if found.belongs_to(group)]
        is_whole = len(members) > 1 and all(member in owners for member in members)
        named.append(f"all of {code(group)}" if is_whole else link(owner))
    return ", ".join(dict.fromkeys(named))


def estimates() -> str:
    found = [(row, definition) for definition in everything() for row in _estimates(definition)]
    rows = ((text, _owners([owner for row, owner in found if row == text])) for text in dict(found))
    return table(("Estimate", "Concerns"), rows)


def _estimates(definition: Definition) -> Iterator[str]:
    members = [member for _, level in levels(definition) for member in level.members.values()]
    used = {name for member in members for formula in _formulas(member) for name in references(formula)}
    for member in (member for member in members if member.role != "let" or member.name in used):
        for step in (step for formula in _formulas(member) for step in steps(formula)):
            if isinstance(step, Special) and step.form == "estimated":
                why = step.operands[1]
                if isinstance(why, Reference):
                    why = next(named.formula for named in members if named.name == why.name) or why
                yield prose(wording(why))
    yield from (prose(note.text) for note in _notes(definition) if note.kind == "estimate")


def _formulas(member: Member) -> list[Formula]:
    return list(filter(None, (member.formula, member.curve.estimate if member.curve else None)))
