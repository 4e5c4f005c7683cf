"""The signals that end a run like Ctrl-C, with half-written output taken back."""

import signal

# A cancelled pipeline job, a closed terminal, and Ctrl-Break on Windows.
ENDING = tuple(getattr(signal, name) for name in ("SIGTERM", "SIGHUP", "SIGBREAK") if hasattr(signal, name))


def interrupt_on_ending() -> None:
    for number in ENDING:
        # `nohup` asks that the run go on.
        if number == signal.SIGTERM or signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, signal.default_int_handler)
