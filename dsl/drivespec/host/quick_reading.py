"""Reads the program's own files with few system calls. Each build reads over 200 modules and 140 files beside them."""

import os
from collections.abc import Sequence
from importlib.machinery import ModuleSpec, SourceFileLoader


def content(path: str) -> bytes:
    file = os.open(path, os.O_RDONLY | getattr(os, "O_BINARY", 0))
    try:
        read = b""
        while more := os.read(file, 1 << 16):
            read += more
        return read
    finally:
        os.close(file)


class OwnModules:
    """For `sys.meta_path`. It leaves packages, and whatever is no plain source file, to Python's own finders."""

    def find_spec(self, name: str, path: Sequence[str] | None, target: object = None) -> ModuleSpec | None:
        if not (path and name.startswith("drivespec.")):
            return None
        file = f"{path[0]}{os.sep}{name.rpartition('.')[2]}.py"
        if not os.access(file, os.R_OK):
            return None
        spec = ModuleSpec(name, _Loader(name, file), origin=file)
        spec.has_location = True
        return spec


class _Loader(SourceFileLoader):
    def get_data(self, path: str) -> bytes:
        return content(path)
