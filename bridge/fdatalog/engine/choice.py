"""Which way to reach Prolog: janus if it works, else a child process. FDATALOG_ENGINE overrules that."""

from __future__ import annotations

import os
import sys
import threading

from ..errors import EngineError
from . import janus
from .worker import Engine

_engines: dict[str, Engine] = {}
_starting = threading.Lock()
_is_janus_inherited = False


def engine() -> Engine:
    wanted = os.environ.get("FDATALOG_ENGINE", "")
    with _starting:
        if wanted not in _engines:
            way = wanted or ("janus" if janus.is_available() else "process")
            _engines[wanted] = _engines[way] = _engines.get(way) or _start(way)
        return _engines[wanted]


def _start(way: str) -> Engine:
    if way not in ("janus", "process"):
        raise EngineError(f"FDATALOG_ENGINE must be janus or process, not {way!r}")
    if way == "process" or _is_janus_inherited:
        from .child import ChildBackend

        return Engine(ChildBackend)
    if threading.current_thread() is threading.main_thread():
        janus.load()  # so that the user's own janus calls find Prolog's main engine where they expect it
    return Engine(janus.JanusBackend)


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
