"""One open file, compiled as a spec from the files on disk and the unsaved texts that the editor holds."""

import traceback
from collections.abc import Iterable, Mapping
from functools import cached_property
from pathlib import Path

from attrs import frozen

from drivespec.api import compile_sources, standard_library
from drivespec.blocks.imports import STDLIB_PREFIX, Files, Source, Sources
from drivespec.bundled import bundled_folder
from drivespec.compilation import Compilation
from drivespec.diagnostics import Diagnostic, Report
from drivespec.host.decoding import from_text
from drivespec.host.installation import stdlib_path
from drivespec.host.project import real, system_name
from drivespec.host.sources import DiskSources, MemorySources, Tree
from drivespec.lsp.index import Index
from drivespec.lsp.pieces import parse_in_pieces
from drivespec.lsp.reuse import SizedAxes
from drivespec.own_fault import PLEASE_REPORT
from drivespec.pipeline import Options, compile_spec
from drivespec.spec.resolver import resolve


class BufferedTree(Tree):
    """`texts` go by real paths. `consulted` collects each path whose change could alter the result.

    What may be read is decided above this, by `DiskSources`, so an open file outside the project stays unread.
    """

    def __init__(self, texts: Mapping[Path, str]) -> None:
        self._texts = texts
        self.consulted: set[Path] = set()

    def exists(self, path: Path) -> bool:
        return self._text(path) is not None or super().exists(path)

    def is_folder(self, path: Path) -> bool:
        return self._text(path) is None and super().is_folder(path)

    def read(self, path: Path, *, whole: bool = False) -> bytes:
        text = self._text(path)
        return super().read(path, whole=whole) if text is None else text.encode("utf-8", "surrogatepass")

    def _text(self, path: Path) -> str | None:
        path = self.real(path)
        self.consulted.add(path)
        return self._texts.get(path)


def is_library_file(path: Path | None) -> bool:
    return path is not None and real(path).is_relative_to(real(bundled_folder("stdlib")))


class Analysis:
    """Holds until a path in `consulted` changes. A text that was never saved has no `path`, and reads no file."""

    def __init__(
        self, path: Path | None, text: str, buffers: Mapping[Path, str], include: Iterable[Path], sized: SizedAxes
    ) -> None:
        tree = BufferedTree(buffers)
        self.consulted = tree.consulted
        self.sources = DiskSources(path, include, tree) if path else MemorySources("untitled.drive", text, {})
        self.spec = self.sources.spec
        self._path, self.sized = path, sized
        self._paths: dict[str, Path | None] = {}

    @cached_property
    def compilation(self) -> Compilation:
        try:
            return self._compile()
        except Exception as error:
            # Else the editor would go on showing the verdicts of an earlier text.
            traceback.print_exc()
            message = f"the compiler failed unexpectedly ({type(error).__name__}), so nothing was checked"
            hint = f"This is a fault in drivespec. {PLEASE_REPORT} Send the spec and the server's log."
            return Compilation(
                self.spec, diagnostics=(Diagnostic("error", "internal-error", message, None, hint),), invalid=True
            )

    @cached_property
    def index(self) -> Index:
        return Index(self.sources, self.spec)

    def path_of(self, file: str) -> Path | None:
        """The real path of a file that spans name."""
        if file not in self._paths:
            if file.startswith(STDLIB_PREFIX):
                self._paths[file] = real(stdlib_path(file))
            else:
                self._paths[file] = self._path and real(self._path.parent / system_name(file))
        return self._paths[file]

    def name_of(self, path: Path) -> str | None:
        """What spans call a file, if the spec has read it."""
        return next((file for file in self.compilation.texts if self.path_of(file) == path), None)

    def mistakes_with(self, file: str, text: str) -> tuple[Diagnostic, ...]:
        """What would be said, short of sizing, if a file had another text."""
        report, files = Report(), Files(_Altered(self.sources, file, text))
        files.load(self.spec, report)
        resolve(files, self.spec, standard_library(), {}, report)
        return report.diagnostics

    def _compile(self) -> Compilation:
        if is_library_file(self._path):
            # As a spec it would define again what the library has, so only its syntax counts.
            report, files = Report(), Files(self.sources)
            files.load(self.spec, report)
            return Compilation(self.spec, diagnostics=report.diagnostics, texts=files.texts, invalid=report.has_errors)
        options = Options(brief=True, remedies=False, parser=parse_in_pieces, size_axis=self.sized.size_axis)
        if isinstance(self.sources, DiskSources):
            compilation = compile_sources(self.sources, options)
        else:
            compilation = compile_spec(self.spec, self.sources, standard_library(), options)
        if not compilation.invalid:
            self.sized.keep_only({axis.name for axis in compilation.machine.axes})
        return compilation


@frozen
class _Altered:
    sources: Sources
    file: str
    text: str

    def locate(self, importer: str, target: str) -> str:
        return self.sources.locate(importer, target)

    def read(self, file: str) -> Source:
        return from_text(file, self.text) if file == self.file else self.sources.read(file)
