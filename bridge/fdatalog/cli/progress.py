"""A line on the terminal while something takes over a second."""

from __future__ import annotations

import os
import shutil
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

from ..backends.protocol import watcher
from ..errors import printable

_DELAY = 1.0


@contextmanager
def progress(doing: str) -> Iterator[None]:
    """Says nothing where stderr is a file or a pipe, and leaves nothing behind."""
    if not sys.stderr.isatty() or os.environ.get("TERM") == "dumb":
        yield
        return
    done, start, latest = threading.Event(), time.monotonic(), [""]

    def tick() -> None:
        line = ""
        while not done.wait(0.25 if line else _DELAY):
            said = f"{doing}... {time.monotonic() - start:.0f} s (Ctrl-C stops it){latest[0]}"
            line = said.ljust(len(line))[: shutil.get_terminal_size().columns - 1]
            print(line, end="\r", file=sys.stderr, flush=True)
        print(" " * len(line), end="\r" if line else "", file=sys.stderr, flush=True)

    ticker = threading.Thread(target=tick, daemon=True)
    ticker.start()
    watching = watcher.set(lambda news: latest.__setitem__(0, f"  {printable(news)}"))
    try:
        yield
    finally:
        watcher.reset(watching)
        done.set()
        ticker.join()
