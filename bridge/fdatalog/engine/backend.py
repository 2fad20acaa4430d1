"""What the worker thread needs from a way of reaching Prolog."""

from __future__ import annotations

from typing import Any, Protocol

from ..errors import EngineError


class Lost(EngineError):
    """Prolog is gone, with all that it held."""


class Backend(Protocol):
    """Requests and replies are numbers, text and lists of them; prolog/fdatalog/host.pl says what they mean."""

    pid: int  # of the process that Prolog runs in

    def exchange(self, job: int, requests: list[Any]) -> list[Any]:
        """Runs on the worker thread only. May raise Lost."""

    def interrupt(self, job: int, insist: bool) -> None:
        """Runs on any other thread. With `insist`, asking nicely has not worked."""

    def disown(self) -> None:
        """Runs in a forked process, which must leave this Prolog to its parent."""
