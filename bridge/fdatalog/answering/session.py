"""Compiles a program when it needs to be, and asks Prolog for rows."""

from __future__ import annotations

import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from ..backends.prolog.code.compiled import Compiled, compile_program
from ..backends.prolog.code.goals import asking_about, compile_goal
from ..backends.prolog.code.rules import Generator
from ..backends.prolog.code.terms import Clause
from ..backends.prolog.engine import Restarted, engine
from ..backends.prolog.mirror import Mirror
from ..errors import LimitError
from ..limits import timed_out
from ..model.program import Program
from ..model.syntax import TRUE, Formula, Predicate, has_terms
from ..similarity.decoding import Cuts
from ..values import Row, Rows, in_bulk
from .runaway import suspects


class Clock:
    """A query's time, spent in Prolog and in Python alike. Waiting for another query and loading facts are free."""

    def __init__(self, seconds: float | None) -> None:
        self.left = seconds
        self._since = time.monotonic()

    def resume(self, spent: float = 0.0) -> None:
        self._since = time.monotonic() - spent

    def check(self) -> None:
        if self.left is not None:
            self.left -= time.monotonic() - self._since
            self.resume()
            if self.left <= 0:
                raise timed_out()


@dataclass(frozen=True)
class Run:
    """What holds for all of one query's calls to Prolog."""

    clock: Clock
    cuts: Cuts
    goal: Formula = TRUE  # the user's, whose constants join those that a variable which nothing binds ranges over


class Session:
    """Callers hold the knowledge base's lock."""

    def __init__(self, program: Program) -> None:
        self.program = program
        self._compiled: Compiled | None = None
        self._shape: object = None
        self._planned: dict[Predicate, int] = {}
        self._mirror: Mirror | None = None

    def close(self) -> None:
        if self._mirror is not None:
            self._mirror.close()

    def refresh(self) -> None:
        if self._mirror is not None:
            self._mirror.refresh()

    @property
    def compiled(self) -> Compiled:
        """Compiled anew when something that the code depends on has changed."""
        program, facts = self.program, self.program.facts
        pairs = program.background.version if program.background.mode == "match" else 0
        counts = (len(facts.predicates), len(facts.stores), len(program.rules))
        shape = (counts, facts.has_sets, pairs, program.meets_undefined)
        measured = self._compiled.layout.fanouts.samples if self._compiled else ()
        resized = any(_differ(size, len(facts.rows(s)), s in measured) for s, size in self._planned.items())
        if self._compiled is None or shape != self._shape or resized:
            self._compiled, self._shape = compile_program(program), shape
            self._planned = {store: len(facts.rows(store)) for store in self._compiled.layout.stores}
        return self._compiled

    def solve(
        self, formula: Formula, columns: Sequence[str], run: Run, floor: float = 0.0, top: int | None = None
    ) -> Rows:
        """A row (value, ..., degree) for each exact answer, in no order.

        Those under `floor`, or outside the best `top`, may be missing.
        """
        compiled = self.compiled
        code = compile_goal(compiled, formula, columns, floor, top)
        encode = compiled.has_terms or self.program.has_terms or has_terms(formula)
        rows = self.ask(code.clauses, code.generator, run, encode)
        return rows if code.is_distinct else self._best_rows(rows)

    def ask(
        self,
        clauses: list[Clause],
        generator: Generator | None,
        run: Run,
        encode: bool = True,
        compiled: Compiled | None = None,
    ) -> Rows:
        """The solutions of fdl_goal/1, which the clauses define.

        `encode` says that they may hold compound terms. `compiled` is code to run in place of the usual.
        """
        clock, compiled = run.clock, compiled or self.compiled
        clauses = [*asking_about(run.goal, compiled.layout), *clauses]
        while True:
            clock.check()
            current, mirror = engine(), self._mirror
            if mirror is None or mirror.engine is not current or mirror.generation != current.generation:
                if mirror is not None:
                    mirror.close.detach()
                mirror = self._mirror = Mirror(self.program, current)
            try:
                mirror.update(compiled, clauses)
                clock.resume()
                mirror.score(generator, clock.check)
                clock.check()
                with self._naming_suspects(run.goal):
                    rows, seconds = mirror.query(clauses, encode, run.cuts, clock.left)
            except Restarted:
                continue
            clock.resume(seconds)
            return rows

    @contextmanager
    def _naming_suspects(self, goal: Formula) -> Iterator[None]:
        try:
            yield
        except LimitError as error:
            if "hint:" not in str(error):
                error.args = ("\n  hint: ".join([str(error), *suspects(goal, self.program.rules)]),)
            raise

    @in_bulk()
    def _best_rows(self, rows: Rows) -> Rows:
        best: dict[Row, Any] = {}
        join = self.program.scale.join
        for row in rows:
            values = row[:-1]
            best[values] = join(best[values], row[-1]) if values in best else row[-1]
        return rows if len(best) == len(rows) else [(*values, degree) for values, degree in best.items()]


def _differ(planned: int, size: int, is_measured: bool) -> bool:
    """Whether a relation has grown or shrunk enough to plan anew. Doubling does, if its fan-out was measured."""
    return max(planned, size) > 64 + 16 * min(planned, size) or (is_measured and size > 4 + 2 * planned)
