"""Works on specs or other tasks in several processes. The results are those of one process, in the same order."""

import gc
import os
import signal
import sys
from collections import deque
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import contextmanager, suppress
from multiprocessing import get_context
from multiprocessing.connection import Connection, wait
from multiprocessing.process import BaseProcess
from typing import TypeVar

from drivespec.cli.console import progress
from drivespec.host.signals import ENDING, interrupt_on_ending

_Task = TypeVar("_Task")
_Answer = TypeVar("_Answer")
Work = Callable[[_Task], _Answer]
# A second task waits at each worker, so that none idles until it is given the next.
_IN_HAND = 2
_INTERRUPTS = {signal.SIGINT, *ENDING}


def outcomes(
    work: Work[_Task, _Answer], lost: Work[_Task, _Answer], tasks: Sequence[_Task], count: int, start: str
) -> Generator[_Answer, None, None]:
    """`lost` answers for a task over which its worker died. What no worker can do is done in this process."""
    waiting = deque(range(len(tasks)))
    done: dict[int, _Answer | None] = {}
    with _workers(work, tasks, count, start) as pipes:
        held: dict[Connection, deque[int]] = {pipe: deque() for pipe in pipes}
        for index, task in enumerate(tasks):
            while held and index not in done:
                for pipe, own in held.items():
                    while waiting and len(own) < _IN_HAND:
                        own.append(waiting.popleft())
                        with suppress(OSError):
                            pipe.send(own[-1])
                ready = wait(list(held))
                for pipe in [pipe for pipe in held if pipe in ready]:
                    try:
                        answer = pipe.recv()
                    except (EOFError, OSError):
                        if unfinished := held.pop(pipe):
                            fatal = unfinished.popleft()
                            done[fatal] = lost(tasks[fatal])
                            waiting.extendleft(unfinished)
                    else:
                        done[held[pipe].popleft()] = answer
            yield done.pop(index, None) or work(task)


@contextmanager
def _workers(work: Work[_Task, _Answer], tasks: Sequence[_Task], count: int, start: str) -> Iterator[list[Connection]]:
    """As many as the system lets start. None outlives the block."""
    context = get_context(start)
    pipes: list[Connection] = []
    processes: list[BaseProcess] = []
    try:
        with suppress(OSError), _interrupts_held():
            for _ in range(count):
                ours, theirs = context.Pipe()
                inherited = [*pipes, ours] if start == "fork" else []
                process = context.Process(target=_serve, args=(work, tasks, theirs, inherited))  # type: ignore[attr-defined]
                with theirs:
                    process.start()
                processes.append(process)
                pipes.append(ours)
        yield pipes
    except BaseException:
        # Windows would kill a worker in the middle of writing. There it finishes its task.
        for process in processes if sys.platform != "win32" else ():
            process.terminate()
        raise
    finally:
        for pipe in pipes:
            pipe.close()
        for process in processes:
            process.join()


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """A worker inherits this, and so is not interrupted before it is ready for that."""
    _hold_interrupts(True)
    try:
        yield
    finally:
        _hold_interrupts(False)


def _hold_interrupts(held: bool) -> None:
    if sys.platform != "win32":
        signal.pthread_sigmask(signal.SIG_BLOCK if held else signal.SIG_UNBLOCK, _INTERRUPTS)


def _serve(work: Work[_Task, _Answer], tasks: Sequence[_Task], pipe: Connection, inherited: list[Connection]) -> None:
    """Ctrl-C is left to the parent, whose SIGTERM then makes this take back what it has half written."""
    try:
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        interrupt_on_ending()
        _hold_interrupts(False)
        progress.mute()
        # A collection would write to all that a fork inherits, and so copy its memory.
        gc.freeze()
        # Else a parent that is killed would not close the pipe.
        for other in inherited:
            other.close()
        while True:
            pipe.send(_attempt(work, tasks[pipe.recv()]))
    finally:
        # It ends with the pipe or an interrupt, and has nothing to say or to tidy.
        os._exit(0)


def _attempt(work: Work[_Task, _Answer], task: _Task) -> _Answer | None:
    """What raises is left to the parent, to raise there in its turn."""
    try:
        return work(task)
    except Exception:
        return None
