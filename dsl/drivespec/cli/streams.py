"""Standard output and error that survive a closed pipe, a full disk and a narrow code page."""

import errno
import io
import os
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout, suppress
from typing import TextIO, cast

from drivespec.patterns import regex

# The reader has gone, as after `| head`. Windows reports that as an invalid argument.
_READER_GONE = (errno.EPIPE, errno.EINVAL, errno.EBADF)
# The runners of GitHub and Azure obey these in a job's log: the first two anywhere, and `::` at the start of a line.
_RUNNER_COMMAND = regex(r"(?<=#)#(?=(?:vso)?\[)|^([^\S\n]*:):(?=\w)", re.MULTILINE)


class RunnerCommands(str):
    """Text that is meant for the runner to obey."""

    __slots__ = ()


def json_text(data: object, indent: int | None) -> str:
    """In ASCII, so that the bytes are the same in every code page, and with nothing that a stream would defuse."""
    import json

    return json.dumps(data, indent=indent, allow_nan=False).replace("##", "#\\u0023") + "\n"


class GuardedStream:
    """Drops what cannot be written, so that a build runs to its end and its exit status stays true.

    `failure` is set where text was lost that someone wanted. A blank defuses what a spec could tell a CI runner.
    """

    def __init__(self, stream: TextIO | None) -> None:
        self._stream = _prepared(stream)
        self.failure: OSError | None = None

    def __getattr__(self, name: str) -> object:
        return getattr(self._stream, name)

    def write(self, text: str) -> int:
        with self._guard():
            self._stream.write(text if isinstance(text, RunnerCommands) else _RUNNER_COMMAND.sub(r"\1 ", text))
        return len(text)

    def flush(self) -> None:
        with self._guard():
            self._stream.flush()

    @contextmanager
    def _guard(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            if error.errno not in _READER_GONE:
                self.failure = error
            # Python flushes once more at exit, and would complain.
            with suppress(OSError), open(os.devnull, "wb") as nowhere:  # noqa: PTH123
                os.dup2(nowhere.fileno(), self._stream.fileno())


def _prepared(stream: TextIO | None) -> TextIO:
    if not isinstance(stream, io.TextIOWrapper):
        return stream or io.StringIO()
    if isinstance(stream.buffer, io.FileIO):
        # Under PYTHONUNBUFFERED, a write that a full disk cuts short would raise nothing.
        buffered = io.BufferedWriter(io.FileIO(stream.fileno(), "w", closefd=False))
        stream = io.TextIOWrapper(buffered, stream.encoding, line_buffering=True)
    stream.reconfigure(errors="backslashreplace")
    return stream


@contextmanager
def guarded_streams() -> Iterator[tuple[GuardedStream, GuardedStream]]:
    out, err = GuardedStream(sys.stdout), GuardedStream(sys.stderr)
    with redirect_stdout(cast(TextIO, out)), redirect_stderr(cast(TextIO, err)):
        yield out, err
