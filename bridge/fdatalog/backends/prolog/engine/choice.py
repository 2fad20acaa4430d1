"""Which way to reach Prolog: janus if it works, else a child process. FDATALOG_ENGINE overrules that."""

from __future__ import annotations

import contextlib
import os
import sys
import threading

from ....errors import EngineError
from . import janus
from .connection import Connection
from .worker import Engine

_engines: dict[str, Engine] = {}
_starting = threading.Lock()
_is_janus_inherited = False


def engine() -> Engine:
    wanted = os.environ.get("FDATALOG_ENGINE", "")
    if wanted not in ("", "janus", "process"):
        raise EngineError(f"FDATALOG_ENGINE must be janus or process, not {wanted!r}")
    with _starting:
        if wanted not in _engines:
            way = wanted or ("janus" if janus.is_available() else "process")
            _engines[wanted] = _engines[way] = _engines.get(way) or _start(way, insists=bool(wanted))
        return _engines[wanted]


def _start(way: str, insists: bool) -> Engine:
    def connect(has_thread: bool) -> Connection:
        if way == "janus" and has_thread and not _is_janus_inherited:
            with contextlib.suppress(*([] if insists else [EngineError])):
                return janus.JanusConnection()
        from .child import ChildConnection

        return ChildConnection()

    if way == "janus" and not _is_janus_inherited and threading.current_thread() is threading.main_thread():
        with contextlib.suppress(EngineError):  # connecting meets the same error
            janus.load()  # so that the user's own janus calls find Prolog's main engine where they expect it
    return Engine(connect)


def _after_fork() -> None:
    """Threads do not survive a fork, and Prolog's locks and timers are then in no usable state."""
    global _starting, _is_janus_inherited
    for inherited in set(_engines.values()):
        inherited.disown()
    _engines.clear()
    _starting = threading.Lock()
    _is_janus_inherited = "janus_swi" in sys.modules


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)
