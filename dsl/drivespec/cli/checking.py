"""The work of `drivec check`, in each format."""

import json
from pathlib import Path

from attrs import frozen

from drivespec.cli.console import Outcome
from drivespec.cli.jobs import Job
from drivespec.compilation import Compilation


@frozen
class TextCheck(Job):
    def finish(self, spec: Path, compilation: Compilation) -> Outcome:
        return self.as_text(spec, compilation)


@frozen
class JsonCheck(Job):
    one_line: bool

    def finish(self, spec: Path, compilation: Compilation) -> Outcome:
        from drivespec.emit.json_result import result_json

        # Escaped to ASCII, so that the bytes are the same in every code page.
        text = json.dumps(result_json(compilation), indent=None if self.one_line else 2, allow_nan=False)
        return Outcome(self.status(compilation), text + "\n")
