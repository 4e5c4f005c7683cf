"""Groups the tokens of a file without syntax errors into statements, with their comments and blank lines."""

from drivespec.records import Factory, define
from drivespec.syntax.tokens import COMMENT, END, NEWLINE, Token

NESTING = {"(": 1, "[": 1, ")": -1, "]": -1}
_ENDS_STATEMENT = (NEWLINE, COMMENT, END, ",", ";", "{", "}")


@define
class Body:
    """`comment` follows the opening brace."""

    entries: list["Entry"] = Factory(list)
    comment: str = ""
    on_one_line: bool = False


@define
class Entry:
    """A statement, or without tokens a comment on its own line. `tokens` hold the line ends inside brackets."""

    tokens: list[Token] = Factory(list)
    body: Body | None = None
    comment: str = ""
    after_blank: bool = False


def outline(tokens: list[Token]) -> list[Entry]:
    return _Reader(tokens).entries(Body(), opened_in=0)


class _Reader:
    def __init__(self, tokens: list[Token]) -> None:
        self._tokens = tokens
        self._index = 0

    def entries(self, body: Body, opened_in: int) -> list[Entry]:
        """Reads on to the closing brace or the end."""
        entries, last_line = body.entries, opened_in
        while (token := self._tokens[self._index]).kind not in ("}", END):
            line = token.span.line
            after_blank = bool(entries) and line > last_line + 1
            if token.kind not in _ENDS_STATEMENT:
                entries.append(self._statement(after_blank))
                last_line = self._tokens[self._index - 1].span.line
                continue
            self._index += 1
            if token.kind == COMMENT:
                if line != last_line:
                    entries.append(Entry(after_blank=after_blank))
                (entries[-1] if entries else body).comment = token.text.rstrip()
                last_line = line
        return entries

    def _statement(self, after_blank: bool) -> Entry:
        tokens, start, depth = self._tokens, self._index, 0
        while depth or tokens[self._index].kind not in _ENDS_STATEMENT:
            depth += NESTING.get(tokens[self._index].kind, 0)
            self._index += 1
        return Entry(tokens[start : self._index], self._body(), after_blank=after_blank)

    def _body(self) -> Body | None:
        tokens, brace = self._tokens, self._index
        while tokens[brace].kind in (NEWLINE, COMMENT):
            brace += 1
        if tokens[brace].kind != "{":
            return None
        # The brace moves up to its head, so comments between the two move into the block.
        between = [Entry(comment=token.text.rstrip()) for token in tokens[self._index : brace] if token.kind == COMMENT]
        self._index = brace + 1
        body = Body()
        self.entries(body, opened_in=tokens[brace].span.line)
        body.entries[:0] = between
        body.on_one_line = not between and tokens[brace].span.line == tokens[self._index].span.line
        self._index += 1
        return body
