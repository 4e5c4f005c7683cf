"""The Python API. Faults in a spec or its files come back as diagnostics, never as exceptions."""

from collections.abc import Iterable, Mapping
from functools import cache
from os import PathLike
from pathlib import Path

from attrs import evolve

from drivespec.blocks.imports import SourceError
from drivespec.compilation import Compilation
from drivespec.diagnostics import Diagnostic, Problem, Span
from drivespec.host.installation import StdlibSources, remember
from drivespec.host.sources import DiskSources, MemorySources
from drivespec.library.standard import Library
from drivespec.pipeline import DEFAULTS, Options, compile_spec
from drivespec.syntax.table import keep_table_with

_Path = str | PathLike[str]

keep_table_with(remember)


@cache
def standard_library() -> Library:
    """The one library of this process. It reads each of its files when first needed."""
    return Library(StdlibSources(), remember)


def compile_file(
    path: _Path, *, include: Iterable[_Path] = (), overrides: Mapping[str, str] | None = None
) -> Compilation:
    """Compiles the spec at `path`, and writes nothing but the cache of parser and library.

    The spec may read `.drive` and `.csv` files in its project (its git root, else its folder) and in the `include`
    folders. File names in the result are relative to the spec's folder. A lock beside the spec is honoured.
    `overrides` replace inputs, as `--set` does: `{"hoist.payload.mass": "600 kg"}`.
    """
    folders = [include] if isinstance(include, str | PathLike) else include
    sources = DiskSources(Path(path), [Path(folder) for folder in folders])
    return compile_sources(sources, Options(overrides=overrides or {}))


def compile_text(text: str, *, name: str = "spec.drive", files: Mapping[str, str] | None = None) -> Compilation:
    """Compiles `text` as a spec called `name`, and reads none of the user's files.

    `files` holds what it may import: texts under their paths from the spec's folder.
    """
    sources = MemorySources(name, text, files or {})
    return compile_spec(sources.spec, sources, standard_library())


def compile_sources(sources: DiskSources, options: Options = DEFAULTS) -> Compilation:
    """Compiles with the spec's lock, if it has one."""
    try:
        source = sources.read_lock()
    except SourceError as error:
        fault = Diagnostic("error", error.code, error.message, Span(sources.lock, 1, 1, 1, 1), error.hint)
        return Compilation(sources.spec, diagnostics=(fault,), invalid=True)
    if source is None:
        return compile_unlocked(sources, options)

    from drivespec.review.lock_file import lock_warnings, read_lock

    texts = {sources.lock: source.text}
    try:
        entries = read_lock(source.text, sources.lock)
    except Problem as problem:
        faults = tuple(filter(None, [problem.diagnostic]))
        return Compilation(sources.spec, diagnostics=faults, texts=texts, invalid=True)
    locked = {path: entry.lock for path, entry in entries.items()}
    compilation = compile_unlocked(sources, evolve(options, locked=locked))
    if compilation.invalid:
        return compilation
    warnings = lock_warnings(entries, compilation, source.text, sources.lock)
    return evolve(compilation, diagnostics=(*compilation.diagnostics, *warnings), texts={**compilation.texts, **texts})


def compile_unlocked(sources: DiskSources, options: Options = DEFAULTS) -> Compilation:
    """Reads no lock file: only the locks in `options` count."""
    return compile_spec(sources.spec, sources, standard_library(), options)
