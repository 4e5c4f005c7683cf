"""Lets one process at a time write to a folder. The system frees the lock when its holder ends, even if killed."""

import os
import sys
import time
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from pathlib import Path
from typing import Any

WINDOWS_LOCK = ".drivec-writing"

_GENERIC_WRITE, _SHARED_WITH_NONE, _OPEN_ALWAYS, _DELETE_ON_CLOSE = 0x40000000, 0, 4, 0x04000000
_ACCESS_DENIED, _SHARING_VIOLATION = 5, 32
_PAUSE_SECONDS = 0.02
# Windows denies access to a file for the moment in which it is being deleted, and for ever in a protected folder.
_MOST_DENIALS = 50


def locked(folder: Path) -> AbstractContextManager[None]:
    """Waits for its turn. Raises OSError, which is FileNotFoundError if the folder has gone in the meantime."""
    if sys.platform == "win32":
        import ctypes
        from ctypes.wintypes import DWORD, HANDLE, LPCWSTR, LPVOID

        kernel = ctypes.WinDLL("kernel32", use_last_error=True)
        kernel.CreateFileW.argtypes = (LPCWSTR, DWORD, DWORD, LPVOID, DWORD, DWORD, HANDLE)
        kernel.CreateFileW.restype = ctypes.c_ssize_t
        kernel.CloseHandle.argtypes = (HANDLE,)
        return _holding_file(folder / WINDOWS_LOCK, kernel, ctypes)
    return _holding_folder(folder)


@contextmanager
def _holding_file(path: Path, kernel: Any, errors: Any) -> Iterator[None]:
    """Windows locks no folder, but it opens a file for one process alone and deletes it when that lets go."""
    how, denials = (_GENERIC_WRITE, _SHARED_WITH_NONE, None, _OPEN_ALWAYS, _DELETE_ON_CLOSE, None), 0
    if path.is_symlink():
        path.unlink()
    while (handle := kernel.CreateFileW(str(path), *how)) == -1:
        code = errors.get_last_error()
        denials = denials + 1 if code == _ACCESS_DENIED else 0
        if code not in (_ACCESS_DENIED, _SHARING_VIOLATION) or denials > _MOST_DENIALS:
            raise errors.WinError(code)
        time.sleep(_PAUSE_SECONDS)
    try:
        yield
    finally:
        kernel.CloseHandle(handle)


@contextmanager
def _holding_folder(folder: Path) -> Iterator[None]:
    import fcntl

    descriptor = os.open(folder, os.O_RDONLY)
    try:
        # Some network file systems have no locks, and can be written to all the same.
        with suppress(OSError):
            fcntl.flock(descriptor, fcntl.LOCK_EX)
        if not os.path.samestat(os.fstat(descriptor), folder.stat()):
            raise FileNotFoundError
        yield
    finally:
        os.close(descriptor)
