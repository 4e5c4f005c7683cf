"""Decimal commas in a finished sentence, where a point may also belong to a type number or a reference."""

import re

# Either what must stay (code, and a number after a word that makes it a name), or a free-standing decimal number.
_CANDIDATE = re.compile(
    r"`[^`]*`"
    r"|(?i:\b(?:types?|sizes?|tables?|diagrams?|section|fig\.|figure|pp?\.|no\.|DIN|EN|ISO|IEC|terminals?))"
    r" \d[\d.]*(?:(?:,| and| or| to|–|/) ?[\d.]+)*"
    r"|(?<![\w.:/])(?<!/ )(?P<whole>\d+)\.(?P<fraction>\d+)(?![._]?\d|\.?_)"
)
_UNIT = re.compile(
    r"(?:e-?\d+)? ?(?:[%°×]|/(?:h|min|s)\b"
    r"|(?:[kmM]?(?:Nm?|J|W|V|A)|V[AD]C|[cmµ]?m|kgm²|k?g|m?s|h|min|rpm|rev|rad|deg|bar|Hz|K|l|ohm|lbf?|psi|hp|ft)"
    r"(?![A-Za-z])|in(?=[\]/]))"
)
# A type number has three digits before its point, and no unit after it.
_LONGEST_BARE_WHOLE = 2


def with_decimal_commas(text: str) -> str:
    return _CANDIDATE.sub(_localised, text) if "." in text else text


def _localised(found: re.Match[str]) -> str:
    whole = found["whole"]
    if not whole or (whole.startswith("0") and whole != "0"):
        return found[0]
    is_figure = len(whole) <= _LONGEST_BARE_WHOLE or _UNIT.match(found.string, found.end())
    return f"{whole},{found['fraction']}" if is_figure else found[0]
