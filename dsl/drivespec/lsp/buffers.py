"""The files on disk, with the editor's unsaved texts laid over them."""

from collections.abc import Mapping
from pathlib import Path

from drivespec.host.sources import Tree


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
