"""The command, as `spanmark` and as `python -m spanmark`."""

import os
import signal
import sys

from ._native import run_command


def _restore_signals() -> None:
    """Python's handlers would run only once the command had ended."""
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    if sys.platform != "win32":
        signal.signal(signal.SIGXFSZ, signal.SIG_DFL)


def _open_closed_streams() -> None:
    """Otherwise a file that the command opens would take the place of a standard stream."""
    while (descriptor := os.open(os.devnull, os.O_RDWR)) <= 2:
        os.set_inheritable(descriptor, True)
    os.close(descriptor)


def main() -> int:
    """Runs the command in a process that is set up as a Rust program's is."""
    _restore_signals()
    _open_closed_streams()
    return run_command(["spanmark", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
