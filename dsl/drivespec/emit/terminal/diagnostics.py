"""Diagnostics with their source lines."""

from collections.abc import Callable, Iterable, Mapping
from functools import cache

from drivespec.diagnostics import Diagnostic, Span
from drivespec.emit.terminal.style import PLAIN, Style, Tone
from drivespec.syntax.formatter.columns import width

_TAB_COLUMNS = 4
# A longer line is cut to this many characters around the place.
_EXCERPT = 120
_LEAD_IN = 40


def render_diagnostics(
    diagnostics: Iterable[Diagnostic],
    texts: Mapping[str, str],
    style: Style = PLAIN,
    *,
    path_of: Callable[[str], str] = str,
    spec: str | None = None,
) -> str:
    """Each diagnostic, followed by an empty line.

    `path_of` turns a span's file into the path to show. A diagnostic that has no span points to the file `spec`.
    """
    page = _Page(texts, style, path_of)
    return "".join("\n".join(page.lines(diagnostic, spec)) + "\n\n" for diagnostic in diagnostics)


class _Page:
    def __init__(self, texts: Mapping[str, str], style: Style, path_of: Callable[[str], str]) -> None:
        self._show = style.show
        self._path_of = cache(path_of)
        self._source_lines = cache(lambda file: texts[file].split("\n") if file in texts else [])

    def lines(self, diagnostic: Diagnostic, spec: str | None) -> list[str]:
        show, severity, span = self._show, diagnostic.severity, diagnostic.span
        numbers = [label.span.line for label in diagnostic.labels] + [span.line if span else 0]
        gutter = " " * len(str(max(numbers)))
        lines = [show(f"{severity}[{diagnostic.code}]", severity) + show(f": {diagnostic.message}", "strong")]
        if span:
            lines += self._place(span, gutter, "-->", "^", severity, "")
        elif spec:
            lines.append(show(f"{gutter}--> ", "margin") + show(self._path_of(spec)))
        for label in diagnostic.labels:
            lines += self._place(label.span, gutter, ":::", "-", "margin", label.text)
        if diagnostic.hint:
            first, *rest = diagnostic.hint.rstrip().split("\n")
            lines.append(show(f"{gutter} = ", "margin") + show("hint: ", "strong") + show(first))
            # No border here, so that a block can be copied into the spec.
            lines += [show(f"{gutter}   {line}".rstrip()) for line in rest]
        return lines

    def _place(self, span: Span, gutter: str, arrow: str, mark: str, tone: Tone, text: str) -> list[str]:
        show = self._show
        head = show(f"{gutter}{arrow} ", "margin") + show(f"{self._path_of(span.file)}:{span.line}:{span.column}")
        source = self._source_lines(span.file)
        if not 1 <= span.line <= len(source):
            return [head + show(f": {text}" if text else "")]
        before, marked, line = (show(part.expandtabs(_TAB_COLUMNS)) for part in _excerpt(source[span.line - 1], span))
        underline = f"{mark * max(width(marked) - width(before), 1)} {text}".rstrip()
        return [
            head,
            (show(f"{span.line:>{len(gutter)}} |", "margin") + f" {line}").rstrip(),
            show(f"{gutter} |", "margin") + " " * (width(before) + 1) + show(underline, tone),
        ]


def _excerpt(line: str, span: Span) -> tuple[str, str, str]:
    """The line up to the span's start, up to its end, and as a whole."""
    start = min(max(span.column - 1, 0), len(line))
    end = max(span.end_column - 1 if span.end_line == span.line else len(line.rstrip()), start)
    left = max(min(start - _LEAD_IN, len(line) - _EXCERPT), 0)
    right = left + _EXCERPT
    opening, closing = "…" if left else "", "…" if right < len(line) else ""
    return opening + line[left:start], opening + line[left : min(end, right)], opening + line[left:right] + closing
