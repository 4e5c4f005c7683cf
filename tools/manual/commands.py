"""The command line and the diagnostics."""

import inspect
from collections.abc import Iterator

import click

from drivespec.cli.commands import drivec
from drivespec.diagnostics.codes import GROUPS, Entry
from manual.markup import Block, code, paragraphs, prose, table


def commands() -> str:
    return paragraphs(*_described(click.Context(drivec, info_name="drivec")))


def _described(context: click.Context) -> Iterator[str]:
    group = context.command
    assert isinstance(group, click.Group)
    for name in group.list_commands(context):
        command = group.get_command(context, name)
        assert command is not None
        inner = click.Context(command, parent=context, info_name=name)
        yield from _described(inner) if isinstance(command, click.Group) else _command(inner)


def _command(context: click.Context) -> Iterator[str]:
    command = context.command
    path = " ".join(reversed(list(_names(context))))
    yield f"## {path}"
    yield str(Block("text", {}, " ".join([path, *command.collect_usage_pieces(context)])))
    for paragraph in inspect.cleandoc(command.help or "").split("\n\n"):
        # click keeps the lines of a paragraph that begins with a backspace.
        yield str(Block("text", {}, paragraph[2:])) if paragraph.startswith("\b") else prose(paragraph)
    records = (parameter.get_help_record(context) for parameter in command.params)
    yield table(
        ("Option", "Meaning"), ((code(record[0]), prose(record[1])) for record in records if record and record[1])
    )


def _names(context: click.Context | None) -> Iterator[str]:
    while context:
        yield context.info_name or ""
        context = context.parent


def diagnostics() -> str:
    return paragraphs(*(_group(title, entries) for title, entries in GROUPS.items()))


def _group(title: str, entries: dict[str, Entry]) -> str:
    ordered = sorted(entries.items())
    overview = table(("Code", "In short"), ((f"[`{name}`](#{name})", prose(entry.title)) for name, entry in ordered))
    return paragraphs(f"## {title}", overview, *(_entry(name, entry) for name, entry in ordered))


def _entry(name: str, entry: Entry) -> str:
    example = str(Block("drive", {"gets": name}, entry.example)) if entry.example else ""
    return paragraphs(f"### {name}", f"**{prose(entry.title)}.** {prose(entry.meaning)}", prose(entry.remedy), example)
