"""Prolog in this process. The only module that imports janus."""

from __future__ import annotations

import os
import sys
from typing import Any

from ..compiler.runtime import FOLDER
from ..errors import EngineError
from .locate import janus_extension, janus_home


def is_available() -> bool:
    """Whether janus is installed, and the Prolog library that it is linked with is still there."""
    try:
        if "janus_swi" not in sys.modules:
            janus_home()
    except OSError:
        return False
    return "janus_swi" in sys.modules or janus_extension() is not None


def load() -> Any:
    """Imports janus, which starts Prolog. The importing thread owns Prolog's main engine from then on."""
    home = None if "janus_swi" in sys.modules else janus_home()
    before = os.environ.get("SWI_HOME_DIR")
    if home is not None:
        os.environ["SWI_HOME_DIR"] = str(home)
    try:
        import janus_swi
    except (ImportError, RuntimeError) as error:
        raise EngineError(f"janus does not load ({error}); `fdatalog doctor` says how to mend that") from None
    finally:
        # Left set, it would kill any other swipl that this process starts.
        if before is not None:
            os.environ["SWI_HOME_DIR"] = before
        elif home is not None:
            del os.environ["SWI_HOME_DIR"]
    return janus_swi


class JanusBackend:
    """Made on the worker thread, which keeps one engine, since tables die with theirs.

    janus caches each query string for ever, so the strings are fixed and values go in as inputs.
    """

    def __init__(self) -> None:
        self.pid = os.getpid()
        self._janus = load()
        self._janus.attach_engine()
        start = "use_module(Host, []), thread_self(_T), thread_property(_T, id(Id))"
        self._thread = self._ask(start, {"Host": str(FOLDER / "host.pl")})["Id"]

    def _ask(self, query: str, inputs: dict[str, Any]) -> Any:
        try:
            return self._janus.query_once(query, inputs)
        except self._janus.PrologError as error:
            message = str(error)  # the error holds a raw pointer, and must not outlive this call
        if "fdl_interrupted" in message:  # the signal came just as the job ended
            return {"Reply": ["error", "interrupted", ""]}
        if "stack" in message.lower() or "memory" in message.lower():
            raise MemoryError(message)
        raise EngineError(f"Prolog failed: {message}")

    def exchange(self, job: int, requests: list[Any]) -> list[Any]:
        # A name that starts with _ is not sent back.
        inputs = {"_Job": job, "_Requests": requests}
        reply: list[Any] = self._ask("fdl_host:serve(_Job, _Requests, Reply)", inputs)["Reply"]
        return reply

    def interrupt(self, job: int, insist: bool) -> None:
        self._ask("thread_signal(Thread, fdl_host:interrupt(Job))", {"Thread": self._thread, "Job": job})

    def disown(self) -> None:
        """The fork has a copy of Prolog without its threads, and never calls it."""
