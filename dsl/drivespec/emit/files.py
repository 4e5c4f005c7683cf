"""The files of a build, collected piece by piece."""

import zlib
from collections.abc import Iterator, Mapping

PACKED_FROM = 4_000_000


class OutputFiles(Mapping[str, bytes]):
    """The contents by POSIX path, in the order in which they were completed.

    A thousand axes give some 150 MB, so what comes after the first few is kept compressed until it is read.
    """

    def __init__(self) -> None:
        self._pieces: dict[str, list[tuple[bytes, bool]]] = {}
        self._size = 0

    def append(self, name: str, piece: bytes) -> None:
        self._size += len(piece)
        is_packed = self._size > PACKED_FROM
        self._pieces[name] = pieces = self._pieces.pop(name, [])
        pieces.append((zlib.compress(piece, 1) if is_packed else piece, is_packed))

    def pieces(self, name: str) -> Iterator[bytes]:
        return (zlib.decompress(piece) if is_packed else piece for piece, is_packed in self._pieces[name])

    def __getitem__(self, name: str) -> bytes:
        return b"".join(self.pieces(name))

    def __contains__(self, name: object) -> bool:
        return name in self._pieces

    def __iter__(self) -> Iterator[str]:
        return iter(self._pieces)

    def __len__(self) -> int:
        return len(self._pieces)
