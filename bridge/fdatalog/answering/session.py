"""Keeps a back end supplied with a program's rewritten rules."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from ..backends.protocol import Backend, Run, Tracer
from ..errors import Error, LimitError
from ..model.program import Program
from ..model.syntax import Formula, Predicate
from ..rewrite.narrow import narrowed
from ..rewrite.pipeline import Rewritten, rewrite, signature
from ..values import Rows
from .runaway import suspects


class Session:
    """Callers hold the knowledge base's lock."""

    def __init__(self, program: Program, backend: Backend) -> None:
        self.program = program
        self._backend = backend
        self._loaded: tuple[object, Rewritten] | None = None

    def close(self) -> None:
        self._backend.close()

    def refresh(self) -> None:
        self._backend.refresh()

    @property
    def rewritten(self) -> Rewritten:
        return self._up_to_date()

    def _up_to_date(self) -> Rewritten:
        if self._loaded is None or self._loaded[0] != signature(self.program):
            rewritten = rewrite(self.program)
            self._backend.load(rewritten)
            self._loaded = (signature(self.program), rewritten)
        return self._loaded[1]

    def solve(
        self, formula: Formula, columns: Sequence[str], run: Run, floor: float = 0.0, top: int | None = None
    ) -> Rows:
        """A row (value, ..., degree) for each exact answer, as `Backend.solve` gives them."""
        self._up_to_date()
        with self._naming_suspects(run.goal):
            return self._backend.solve(narrowed(formula, self.program), columns, run, floor, top)

    def describe(self, predicate: Predicate) -> str:
        self._up_to_date()
        return self._backend.describe(predicate)

    @property
    def tracer(self) -> Tracer:
        if not isinstance(self._backend, Tracer):
            raise Error("this back end cannot say how it derives an answer")
        self._up_to_date()
        return self._backend

    def rises(self, run: Run) -> Rows:
        with self._naming_suspects(run.goal):
            return self.tracer.rises(run)

    @contextmanager
    def _naming_suspects(self, goal: Formula) -> Iterator[None]:
        """Says which recursions may be why time or memory ran out."""
        try:
            yield
        except LimitError as error:
            if error._limit in ("time", "memory"):
                error.args = ("\n  hint: ".join([str(error), *suspects(goal, self.program.rules)]),)
            raise
