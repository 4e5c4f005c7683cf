"""The LALR table that Lark makes of the grammar, as plain data."""

from collections.abc import Callable
from functools import cache
from typing import Any, NamedTuple

from drivespec.bundled import bundled_folder


class Table(NamedTuple):
    """Holds only lists, dicts, text and numbers, so that it can be stored as JSON and used without Lark.

    An action `n >= 0` shifts to state `n`; any other reduces by rule `~n`. A rule is its symbol, its length and
    its builder method, if it has one. `starts` gives each start symbol's first and last state.
    """

    actions: list[dict[str, int]]
    rules: list[tuple[str, int, str]]
    starts: dict[str, tuple[int, int]]


Remember = Callable[[str, Callable[[], Any]], Any]
"""Gives what was stored under a name, else makes it."""


def make_anew(name: str, make: Callable[[], Any]) -> Any:
    return make()


_remember: Remember = make_anew


def keep_table_with(remember: Remember) -> None:
    global _remember
    _remember = remember


@cache
def parse_table() -> Table:
    table: Table = _remember(
        "parser", lambda: build_table((bundled_folder("grammar") / "drive.lark").read_text("utf-8"))
    )
    return table


def build_table(grammar: str) -> Table:
    from lark import Lark
    from lark.parsers.lalr_analysis import Shift

    lark = Lark(grammar, parser="lalr", lexer="basic", start=["file", "formula"])
    analysis = lark.parse_interactive("", start="file").parser_state.parse_conf.parse_table
    spelling = {terminal.name: terminal.pattern.value for terminal in lark.terminals}
    numbers = {rule: number for number, rule in enumerate(lark.rules)}
    actions = [
        {
            spelling.get(symbol, str(symbol)): target if action is Shift else ~numbers[target]
            for symbol, (action, target) in analysis.states[state].items()
        }
        for state in range(len(analysis.states))
    ]
    rules = [(str(rule.origin.name), len(rule.expansion), str(rule.alias or "")) for rule in lark.rules]
    return Table(
        actions, rules, {name: (state, analysis.end_states[name]) for name, state in analysis.start_states.items()}
    )
