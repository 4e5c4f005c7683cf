"""Changes real specs in the ways that keep most of them readable, so that the later stages are reached too."""

import re
from pathlib import Path

_ROOT = Path(__file__).parents[2]
_WORD = re.compile(r"[^\W\d][\w.]*|\d+(?:\.\d+)?|\S")
_NUMBER = re.compile(r"(?<![\w.])\d+(?:\.\d+)?")
NUMBERS = ["0", "-1", "1", "0.5", "1e-100", "1e-14", "1e-9", "1e-3", "90", "1e4", "1e9", "1e14", "1e100", "1,400"]
_PIECES = [*'{}()[]=,;:+-*/^<|"#.\n²×%', "if", "let", "true", "none", "[]", '""', "(1, 2)", "max(", "°C", "\u202e"]


def real_specs():
    files = [*_ROOT.glob("tests/acceptance/cases/*.drive"), *_ROOT.glob("tests/engine/mistakes/*.drive")]
    files += [*_ROOT.glob("examples/*.drive"), _ROOT / "tests/fuzz/table.drive"]
    return [re.sub(r"(?m)^#.*\n", "", file.read_text(encoding="utf-8")) for file in sorted(files)]


def _replaced(text, pattern, random, choices):
    found = list(pattern.finditer(text))
    if not found:
        return text
    match = random.choice(found)
    return text[: match.start()] + random.choice(choices) + text[match.end() :]


def with_extreme_numbers(text, random):
    for _ in range(random.choice((1, 1, 2, 3, 5))):
        text = _replaced(text, _NUMBER, random, NUMBERS)
    return text


def mutated(text, other, random):
    """`other` is a second spec, which lends words and lines."""
    for _ in range(random.choice((1, 1, 2, 4))):
        lines = text.split("\n")
        at = random.randrange(len(lines))
        match random.randrange(6):
            case 0:
                text = _replaced(text, _WORD, random, ["", *_PIECES])
            case 1:
                text = _replaced(text, _WORD, random, _WORD.findall(other) or [""])
            case 2:
                text = with_extreme_numbers(text, random)
            case 3:
                text = "\n".join(lines[:at] + lines[at + 1 :])
            case 4:
                text = "\n".join([*lines[:at], random.choice(other.split("\n")), *lines[at:]])
            case _:
                lines.insert(random.randrange(len(lines)), lines.pop(at))
                text = "\n".join(lines)
    return text
