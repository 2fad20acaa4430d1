"""What the worker thread needs from a way of reaching Prolog."""

from __future__ import annotations

from typing import Any, Protocol


class Backend(Protocol):
    """Requests and replies are numbers, text and lists of them; prolog/fdatalog/host.pl says what they mean."""

    pid: int  # of the process that Prolog runs in

    def exchange(self, job: int, requests: list[Any]) -> list[Any]:
        """Runs on the worker thread only. Raises EngineError if Prolog is gone."""

    def interrupt(self, job: int, insist: bool) -> None:
        """Runs on any other thread. With `insist`, asking nicely has not worked."""
