"""Shares the axes of one large spec among forked processes. The results are those of one process, in the same order."""

import gc
from collections.abc import Callable, Generator, Sequence
from contextlib import closing
from io import BytesIO
from pickle import HIGHEST_PROTOCOL, Pickler, Unpickler
from typing import Any, TypeVar

from drivespec.cli.pool import outcomes
from drivespec.model.machine import Axis

_Item = TypeVar("_Item")
_Result = TypeVar("_Result")

# The results of one batch share their texts, which saves memory. The smaller it is, the more evenly the workers end.
_LARGEST_BATCH = 10
_BATCHES_PER_WORKER = 32


def forked(work: Callable[[_Item], _Result], items: Sequence[_Item], workers: int) -> Generator[_Result, None, None]:
    """A batch whose worker died is done in this process."""
    inherited = _parts_of(items)

    def packed(batch: Sequence[_Item]) -> bytes:
        stream = BytesIO()
        _Packer(stream, inherited).dump([work(item) for item in batch])
        return stream.getvalue()

    size = min(len(items) // (workers * _BATCHES_PER_WORKER) + 1, _LARGEST_BATCH)
    batches = [items[start : start + size] for start in range(0, len(items), size)]
    with closing(outcomes(packed, packed, batches, workers, "fork")) as answers:
        for answer in answers:
            yield from _Unpacker(BytesIO(answer), inherited).load()


def _parts_of(items: Sequence[object]) -> dict[int, object]:
    """The objects that make up the machine, by their addresses, which a fork keeps.

    A result names them and carries no copy, for a device would bring along every family that it may be chosen from.
    """
    found: dict[int, object] = {}
    waiting, model = list(items), Axis.__module__.rpartition(".")[0]
    while waiting:
        part = waiting.pop()
        if isinstance(part, tuple | dict):
            waiting += part.values() if isinstance(part, dict) else part
        elif id(part) not in found and type(part).__module__.startswith(model):
            found[id(part)] = part
            waiting += gc.get_referents(part) if type(part).__module__ == Axis.__module__ else ()
    return found


def _inherited_part(address: int) -> object:
    """Stands in a pickle for the lookup that `_Unpacker` supplies."""
    raise LookupError(address)


class _Packer(Pickler):
    """It has no `persistent_id`, since a call for every number and text would take longer than all the rest."""

    def __init__(self, stream: BytesIO, inherited: dict[int, object]) -> None:
        def reduced(part: object) -> Any:
            return (_inherited_part, (id(part),)) if id(part) in inherited else part.__reduce_ex__(HIGHEST_PROTOCOL)

        self.dispatch_table = dict.fromkeys(map(type, inherited.values()), reduced)
        super().__init__(stream, HIGHEST_PROTOCOL)


class _Unpacker(Unpickler):
    def __init__(self, stream: BytesIO, inherited: dict[int, object]) -> None:
        super().__init__(stream)
        self._inherited = inherited

    def find_class(self, module: str, name: str) -> Any:
        return self._inherited.get if name == _inherited_part.__name__ else super().find_class(module, name)
