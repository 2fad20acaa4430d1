"""Compiles rules when they need to be, and asks Prolog for rows."""

from __future__ import annotations

import itertools
import math
from collections.abc import Sequence
from functools import partial
from typing import Any
from weakref import WeakValueDictionary

from ...errors import DataError, EvaluationError
from ...model.facts import FACT
from ...model.program import Program
from ...model.roles import Role
from ...model.syntax import Degree, Formula, Predicate, Rule
from ...model.value_cycles import Optimum
from ...rewrite.pipeline import Rewritten
from ...values import Row, Rows, in_bulk
from ..protocol import Finding, Ground, Live, Run, Trace
from .calls import Calls
from .code import forward, ground
from .code.compiled import Compiled, compile_program
from .code.terms import Clause, name_of
from .engine import Engine, Restarted, pool
from .findings import Inquiry
from .live import ALL, Maintained
from .mirror import Mirror
from .plan.aggregates import is_helper
from .plan.layout import Strategy
from .plan.live import Watched, redone, why_not_live
from .plan.order import scoring
from .requests import Goals, Request, request
from .trace import PrologTrace, parts_of


class PrologBackend:
    """A Backend and a Tracer. Prolog starts at the first query."""

    _rewritten: Rewritten

    def __init__(self) -> None:
        self._code: Compiled | None = None
        self._planned: dict[Predicate, int] = {}  # the size of each store when the code was planned
        self._latest: tuple[object, Compiled] | None = None  # the last code, and its inputs other than parameters
        self._goals: Goals | None = None
        self._mirror: Mirror | None = None
        self._watches: dict[int, Maintained] = {}
        self._alive: WeakValueDictionary[int, Live] = WeakValueDictionary()  # the watches that are still in use
        self._calls: Calls | None = None

    def load(self, rewritten: Rewritten) -> None:
        self._rewritten, self._code = rewritten, None

    def check(self, program: Program) -> None:
        """It takes every program."""

    def refresh(self, calls_too: bool = True) -> None:
        if self._calls is not None and calls_too:
            self._calls.forget()
        if self._mirror is not None:
            self._mirror.refresh()

    def close(self) -> None:
        if self._mirror is not None:
            self._mirror.close()

    def solve(self, formula: Formula, columns: Sequence[str], run: Run, floor: float, top: int | None) -> Rows:
        compiled = self._compiled()
        if self._goals is None or self._goals.compiled is not compiled:
            self._goals = Goals(compiled)
        asked = self._goals.request(formula, columns, floor, top, run.goal)
        rows = self._send(compiled, run, asked)
        return rows if asked.is_distinct else self._best_rows(rows)

    def describe(self, predicate: Predicate) -> str:
        layout, upper = self._compiled().layout, predicate.helper(Role.UPPER)
        shown = upper if layout.strategy(upper) is Strategy.SOLVE else predicate
        way = "best value first" if isinstance(layout.value_cycle(shown), Optimum) else layout.strategy(shown).value
        return "; ".join([f"{way}: {layout.reasons.get(shown)}", *dict.fromkeys(scoring(predicate, layout))])

    def describe_watch(self, formula: Formula) -> str:
        layout = self._compiled().layout
        if reason := why_not_live(layout):
            return f"asks again, since {reason}"
        return "; derives again ".join(["incremental", *redone(self._rewritten, layout, formula)])

    def live(self, formula: Formula, columns: Sequence[str], floor: float) -> Live | None:
        if why_not_live(self._compiled().layout):
            return None
        number = next(n for n in itertools.count(1) if n not in self._watches)
        watch = Maintained(Watched(formula, columns, floor), number, self._rewritten.program.facts.log())

        def update(run: Run, is_anew: bool) -> tuple[Rows, bool]:
            watch.is_in_sync &= not is_anew
            rows = self._send(compiled := self._compiled(), run, watch.request(compiled), watch)
            watch.is_in_sync = True
            return (rows[1:], True) if rows and rows[0][-1] == ALL else (rows, False)

        self._alive[number], self._watches[number] = update, watch
        return update

    def trace(self, goal: Rule, run: Run, has_alternatives: bool) -> Trace:
        compiled = self._compiled()
        return PrologTrace(compiled, goal, has_alternatives, partial(self._ask, compiled, run))

    def findings(self, goal: Formula, needed: Degree | None, run: Run) -> list[Finding]:
        inquiry = Inquiry(compiled := self._compiled())
        return inquiry.findings(self._ask(compiled, run, inquiry.clauses(goal, needed)))

    def rises(self, run: Run) -> Rows:
        program = self._rewritten.program
        compiled = self._compiled()
        if not program.chains_forward:
            if any(compiled.layout.graph.cycle(p) for p in compiled.layout.graph.rules if is_helper(p)):
                raise DataError("this program is recursive through an aggregate, which forward chaining cannot follow")
            compiled = compile_program(self._rewritten, chains=True)
        stored = (p for p in program.sources() if compiled.layout.strategy(p) is Strategy.STORE)
        facts = ((p.name, *fact) for p in stored for fact in program.facts.rows(p.helper(FACT)).items())
        rows: Rows = [(0, program.scale.bottom, degree, name, *args) for name, args, degree in facts]
        return rows + [row for goal in forward.rises(compiled.layout) for row in self._ask(compiled, run, [goal])]

    def tightenings(self, rewritten: Rewritten, run: Run) -> list[tuple[int, Ground, Degree]]:
        compiled, named = compile_program(rewritten), {name_of(p): p for p in rewritten.tied}
        rows = self._ask(compiled, run, [ground.tightenings(rewritten.tied)])
        found = ((n, *parts_of(key), d) for n, key, d in rows)
        return [(n, Ground(named[name], args), degree) for n, name, args, degree in found if name in named]

    def _compiled(self) -> Compiled:
        """The code for the rules. It is planned anew when a relation has grown or shrunk enough to change the plan."""
        facts = self._rewritten.program.facts
        measured = self._code.layout.fanouts.samples if self._code else ()
        if not self._code or any(_differ(size, len(facts.rows(s)), s in measured) for s, size in self._planned.items()):
            program, self._code = self._rewritten.program, compile_program(self._rewritten)
            self._planned = {store: len(facts.rows(store)) for store in self._code.layout.stores}
            basis = (program.lineage, program.meets_undefined, dict(facts.versions))
            if self._latest and self._latest[0] == basis and program.background.mode != "match":
                self._code.take_from(self._latest[1])
            self._latest = (basis, self._code)
        return self._code

    def _ask(self, compiled: Compiled, run: Run, clauses: list[Clause]) -> Rows:
        """The solutions of fdl_goal/1, which the clauses define."""
        return self._send(compiled, run, request(clauses, compiled, run.goal))

    def _send(self, compiled: Compiled, run: Run, asked: Request, watch: Maintained | None = None) -> Rows:
        clock = run.clock
        program, _ = compiled.layout.program, compiled.shared  # compiling counts towards the time; waiting does not
        encode = asked.has_terms or compiled.has_terms or program.has_terms
        self._calls = self._calls or Calls(program)
        if self._calls.begin():
            self.refresh(calls_too=False)
        # If its engine is busy, a knowledge base waits about as long as sending its facts to another would take.
        # One with Prolog code never moves, since that code may hold state of its own.
        is_pinned = program.consults or any(external.kind == "prolog" for external in program.externals.values())
        patience = math.inf if is_pinned else 0.02 + 2e-6 * sum(map(len, program.facts.stores.values()))
        while True:
            clock.check()
            with pool().holding(self._mirror.engine if self._mirror else None, patience) as engine:
                mirror = self._on(engine, program, self._calls)
                try:
                    mirror.update(compiled, asked.parts)
                    for number in [number for number in self._watches if number not in self._alive]:
                        self._watches[number].drop(mirror)
                        del self._watches[number]
                    if watch is not None:
                        watch.prepare(mirror)
                    clock.resume()
                    rows, seconds = mirror.query(asked.text, encode, run.cuts, clock.left)
                except Restarted:
                    continue
                except EvaluationError as error:
                    blamed = self._calls.blamed(error)
                    raise blamed from blamed.__cause__
            clock.resume(seconds)
            return rows

    def _on(self, engine: Engine, program: Program, calls: Calls) -> Mirror:
        """The knowledge base's module in this engine. A new one is made if the engine is another, or has restarted."""
        mirror = self._mirror
        if mirror is None or mirror.engine is not engine or mirror.generation != engine.generation:
            if mirror is not None:
                mirror.close()
            mirror = self._mirror = Mirror(program, engine, calls)
        return mirror

    @in_bulk()
    def _best_rows(self, rows: Rows) -> Rows:
        best: dict[Row, Any] = {}
        join = self._rewritten.program.scale.join
        for row in rows:
            values = row[:-1]
            best[values] = join(best[values], row[-1]) if values in best else row[-1]
        return rows if len(best) == len(rows) else [(*values, degree) for values, degree in best.items()]


def _differ(planned: int, size: int, is_measured: bool) -> bool:
    """Whether a relation has grown or shrunk sixteenfold, or doubled if its fan-out was measured."""
    return max(planned, size) > 64 + 16 * min(planned, size) or (is_measured and size > 4 + 2 * planned)
