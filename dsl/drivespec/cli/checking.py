"""The work of `drivec check`, in each format."""

import json
from functools import partial
from importlib import import_module
from pathlib import Path

from attrs import field

from drivespec.cli.console import Outcome
from drivespec.cli.jobs import Job
from drivespec.cli.paths import repository_path
from drivespec.compilation import Compilation
from drivespec.records import frozen
from drivespec.review.formats.findings import Checked


@frozen
class TextCheck(Job):
    keeps_nothing = True

    def finish(self, spec: Path, compilation: Compilation) -> Outcome:
        return self.as_text(spec, compilation)


@frozen
class JsonCheck(Job):
    keeps_nothing = True

    one_line: bool

    def finish(self, spec: Path, compilation: Compilation) -> Outcome:
        from drivespec.emit.json_result import result_json

        # Escaped to ASCII, so that the bytes are the same in every code page.
        text = json.dumps(result_json(compilation), indent=None if self.one_line else 2, allow_nan=False)
        return Outcome(self.status(compilation), text + "\n")


@frozen
class PipelineCheck(Job):
    """Collects the results, since each of these formats is one document for all specs."""

    results: list[Checked] = field(factory=list, init=False)

    def finish(self, spec: Path, compilation: Compilation) -> Outcome:
        self.results.append(Checked(compilation, partial(repository_path, spec), self.strict))
        return Outcome(self.status(compilation))

    def document(self, output_format: str) -> str:
        return str(import_module(f"drivespec.review.formats.{output_format}").render(self.results))
