"""Turns a file's bytes into the text that its author saw, or refuses them."""

import codecs
import re

from drivespec.blocks.imports import Source, SourceError
from drivespec.diagnostics import Diagnostic, Span
from drivespec.patterns import regex

MAX_FILE_BYTES = 4_000_000

_SAVE_AS_UTF8 = "Save it as plain text in UTF-8."
# UTF-32 comes first, as its little-endian mark starts with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "UTF-32-LE"),
    (codecs.BOM_UTF32_BE, "UTF-32-BE"),
    (codecs.BOM_UTF16_LE, "UTF-16-LE"),
    (codecs.BOM_UTF16_BE, "UTF-16-BE"),
    (codecs.BOM_UTF8, "UTF-8"),
)
_DOCUMENTS = (
    (b"%PDF-", "a PDF document"),
    (b"PK\x03\x04", "a ZIP archive or an Office document"),
    (b"\xd0\xcf\x11\xe0", "an Office document"),
    (b"{\\rtf", "a Rich Text document"),
)
# Latin and Greek letters and signs in UTF-8. Other valid sequences also arise by chance in Windows-1252: `ß“`.
_UTF8_CHARACTER = rb"[\xc2\xc3\xce\xcf][\x80-\xbf]|\xe2[\x80-\x89][\x80-\xbf]"
# A doubled carriage return is what converting line ends twice leaves behind.
_LINE_END = regex("\r{1,2}\n|[\r\x0b\x85\u2028\u2029]")
_NEVER_IN_TEXT = regex("[\x00\ud800-\udfff]")


def decode(file: str, data: bytes) -> Source:
    """Reads UTF-8, UTF-16, UTF-32 or Windows-1252. Raises SourceError."""
    _refuse_oversize(file, len(data))
    for start, kind in _DOCUMENTS:
        if data.startswith(start):
            raise SourceError("binary-file", f"`{file}` is {kind}, not plain text", _SAVE_AS_UTF8)
    if is_lfs_pointer(data):
        hint = "Fetch it with `git lfs pull`."
        raise SourceError("unreadable-file", f"`{file}` is only a Git LFS pointer to its content", hint)
    if encoding := _evident_encoding(data):
        try:
            return from_text(file, data.decode(encoding))
        except UnicodeDecodeError as error:
            raise _damaged(file, data[: error.start].decode(encoding), f"is not valid {encoding}") from None
    if b"\0" in data:
        raise _binary(file)
    try:
        return from_text(file, data.decode("utf-8"))
    except UnicodeDecodeError as error:
        if re.search(_UTF8_CHARACTER, data):
            raise _damaged(file, data[: error.start].decode("utf-8"), "mixes UTF-8 with another encoding") from None
    return _from_windows_1252(file, data)


def is_lfs_pointer(data: bytes) -> bool:
    return data.startswith(b"version https://git-lfs.github.com/spec/")


def from_text(file: str, text: str) -> Source:
    """Drops the byte-order and DOS end-of-file marks, and makes every line end `\\n`. Raises SourceError."""
    _refuse_oversize(file, len(text))
    if _NEVER_IN_TEXT.search(text):
        raise _binary(file)
    return Source(_unify_line_ends(text.lstrip("\ufeff").removesuffix("\x1a")))


def encode_like(original: bytes, text: str) -> bytes:
    """`text` in the encoding of a file that `decode` has read, with its byte-order mark and its usual line end."""
    encoding = _evident_encoding(original) or "utf-8"
    try:
        before = original.decode(encoding)
    except UnicodeDecodeError:
        encoding = "cp1252"
        before = original.decode(encoding)
    crlf = before.count("\r\n")
    counts = {"\n": before.count("\n") - crlf, "\r\n": crlf, "\r": before.count("\r") - crlf}
    mark = "\ufeff" if before.startswith("\ufeff") else ""
    return (mark + text.replace("\n", max(counts, key=counts.__getitem__))).encode(encoding)


def _unify_line_ends(text: str) -> str:
    return _LINE_END.sub("\n", text)


def _evident_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # A spec is mostly ASCII, so in UTF-16 without a mark most high bytes are zero and hardly a low one.
    even, odd = data[0::2].count(0), data[1::2].count(0)
    if len(data) % 2 == 0 and max(even, odd) > len(data) / 4 and min(even, odd) <= len(data) / 100:
        return "UTF-16-LE" if odd > even else "UTF-16-BE"
    return None


def _from_windows_1252(file: str, data: bytes) -> Source:
    try:
        text = from_text(file, data.decode("cp1252")).text
    except UnicodeDecodeError as error:
        raise _damaged(file, data[: error.start].decode("cp1252"), "is neither UTF-8 nor Windows-1252") from None
    first = next(index for index, character in enumerate(text) if not character.isascii())
    line, column = text.count("\n", 0, first) + 1, first - text.rfind("\n", 0, first)
    guess = Diagnostic(
        "note",
        "legacy-encoding",
        f"the file is not UTF-8, so it was read as Windows-1252, where this is `{text[first]}`",
        Span(file, line, column, line, column + 1),
        "Save it as UTF-8, so that it reads the same everywhere.",
    )
    return Source(text, (guess,))


def _refuse_oversize(file: str, size: int) -> None:
    if size > MAX_FILE_BYTES:
        raise SourceError(
            "file-too-large",
            f"`{file}` is larger than the limit of {MAX_FILE_BYTES // 1_000_000} MB",
            "Check that it is the right file, or split it into several.",
        )


def _binary(file: str) -> SourceError:
    return SourceError("binary-file", f"`{file}` holds binary data, not plain text", _SAVE_AS_UTF8)


def _damaged(file: str, readable: str, fault: str) -> SourceError:
    line = _unify_line_ends(readable).count("\n") + 1
    return SourceError(
        "bad-encoding",
        f"`{file}` {fault}: line {line} cannot be read",
        f"Type the special characters of line {line} again, and save the file as UTF-8.",
    )
