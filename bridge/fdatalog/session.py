"""One knowledge base's module in Prolog: kept in step with the program, and asked for rows."""

from __future__ import annotations

import itertools
import time
import weakref
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from .compiler import printer, runtime
from .compiler.goals import compile_goal
from .compiler.pipeline import Compiled, compile_program
from .compiler.terms import Clause, name_of
from .engine import Engine, Restarted, engine
from .language.program import Program
from .language.syntax import Formula, Predicate, has_terms
from .limits import timed_out
from .values import Row, Term, flatten, unflatten

_CHUNK = 50_000  # rows in one request: enough to be fast, few enough to keep Prolog's stacks small and Ctrl-C quick
_SPARE_TABLES = 4 << 20  # bytes of tables that are kept whatever the queries' sizes


class Clock:
    """A query's time, spent in Prolog and in Python alike. Waiting for another query and loading facts are free."""

    def __init__(self, seconds: float | None) -> None:
        self.left = seconds
        self._since = time.monotonic()

    def resume(self) -> None:
        self._since = time.monotonic()

    def check(self) -> None:
        if self.left is not None:
            self.left -= time.monotonic() - self._since
            self.resume()
            if self.left <= 0:
                raise timed_out()


class Session:
    """Callers hold the knowledge base's lock.

    What Prolog is known to have is recorded only after it has answered, so an interrupted transfer is made again.
    """

    def __init__(self, program: Program) -> None:
        self.program = program
        self._compiled: Compiled | None = None
        self._shape: object = None
        self._planned: dict[Predicate, int] = {}
        self._engine: Engine | None = None
        self._generation = 0
        self._module = ""
        self._release: Any = None
        self._reset()

    def _reset(self) -> None:
        self._loaded: Compiled | None = None
        self._parts: set[str] = set()
        self._sent: dict[Predicate, int] = {}
        self._stale: set[str] = set()
        self._held = self._largest = 0

    def close(self) -> None:
        if self._release is not None:
            self._release()

    @property
    def compiled(self) -> Compiled:
        """Compiled anew when something that the code depends on has changed."""
        facts = self.program.facts
        shape = (len(facts.predicates), len(self.program.rules))
        resized = any(_differ(size, len(facts.rows(store))) for store, size in self._planned.items())
        if self._compiled is None or shape != self._shape or resized:
            self._compiled, self._shape = compile_program(self.program), shape
            self._planned = {store: len(facts.rows(store)) for store in self._compiled.layout.stores}
        return self._compiled

    def solve(self, formula: Formula, columns: Sequence[str], clock: Clock, floor: float = 0.0) -> list[list[Any]]:
        """A row [degree, value, ...] for each answer, in no order. Those under `floor` may be missing."""
        code = compile_goal(self.compiled, formula, columns, floor)
        rows = self.run(code.clauses, clock, formula)
        return rows if code.is_distinct else self._best_rows(rows)

    def run(self, clauses: list[Clause], clock: Clock, formula: Formula | None = None) -> list[list[Any]]:
        """The solutions of fdl_goal/1, which the clauses define."""
        clock.check()
        encode = self.compiled.has_terms or self.program.facts.has_terms or formula is None or has_terms(formula)
        while True:
            try:
                self._connect()
                before = self._prepare(runtime.parts_for(clauses))
                query = ["query", self._module, printer.clauses(clauses), int(encode), self.program.limits.memory]
                rows, grown, seconds = self._call([*before, query], clock.left)
                break
            except Restarted:
                continue
        self._stale.clear()
        self._held, self._largest = self._held + grown, max(self._largest, grown)
        if clock.left is not None:
            clock.left -= seconds
        clock.resume()
        return [[unflatten(v) if type(v) is list else v for v in row] for row in rows] if encode else rows

    def _best_rows(self, rows: list[list[Any]]) -> list[list[Any]]:
        best: dict[Row, list[Any]] = {}
        join = self.program.scale.join
        for row in rows:
            kept = best.setdefault(tuple(row[1:]), row)
            if kept is not row:
                kept[0] = join(kept[0], row[0])
        return list(best.values())

    def _call(self, requests: list[Any], timeout: float | None = None) -> Any:
        assert self._engine is not None
        return self._engine.call(self._generation, requests, timeout, self.program.limits.memory)

    def _connect(self) -> None:
        current = engine()
        if current is self._engine and current.generation == self._generation:
            return
        if self._release is not None:
            self._release.detach()
        self._reset()
        self._engine, self._generation, self._module = current, current.generation, current.new_module()
        self._release = weakref.finalize(self, current.release, self._module, self._generation)
        self._release.atexit = False

    def _prepare(self, parts: Iterable[str]) -> list[Any]:
        """Brings Prolog up to date, and gives the requests that must go right before the query."""
        compiled, module = self.compiled, self._module
        if self._loaded is not compiled:
            clauses = [*compiled.declarations(), *compiled.predicates, *compiled.definitions()]
            self._loaded = None
            self._call([["open", module]])
            self._load_parts(runtime.parts_for(clauses, ["tables", "degrees"]))
            self._call([["rules", module, printer.clauses(clauses)]])
            self._loaded = compiled
        self._load_parts(parts)
        for store in compiled.layout.stores:
            self._send_store(store)
        # Every goal leaves tables. Dropping them all when they outweigh the largest few keeps memory flat.
        if self._held > _SPARE_TABLES + 8 * self._largest:
            self._held = self._largest = 0
            self._call([["call", module, "fdl_forget_all"]])
        return [["call", module, "fdl_forget", sorted(self._stale)]] if self._stale else []

    def _load_parts(self, parts: Iterable[str]) -> None:
        missing = [part for part in parts if part not in self._parts]
        if missing:
            self._call([["parts", self._module, [str(runtime.path(part)) for part in missing]]])
            self._parts.update(missing)

    def _send_store(self, store: Predicate) -> None:
        facts, name = self.program.facts, name_of(store)
        version = facts.versions.get(store, 0)
        if self._sent.get(store, 0) == version:
            return
        self._stale.add(name)
        rows, changes = facts.rows(store), facts.take_changes(store)
        if changes is None or store not in self._sent:
            self._call([["clear", self._module, name, store.arity]])
        else:
            old = dict.fromkeys((row for row, was_sent in changes.items() if was_sent), 0)
            self._send_rows("remove", name, store.arity, old, facts.has_terms)
            rows = {row: rows[row] for row in changes if row in rows}
        self._send_rows("add", name, store.arity, rows, facts.has_terms)
        facts.mark_sent(store)
        self._sent[store] = version

    def _send_rows(self, action: str, name: str, arity: int, rows: Mapping[Row, Any], encode: bool) -> None:
        keys, degrees = iter(rows), iter(rows.values())
        while chunk := list(itertools.islice(degrees, _CHUNK)):
            values: list[Any] = list(itertools.chain.from_iterable(itertools.islice(keys, _CHUNK)))
            if encode:
                values = [flatten(value) if type(value) is Term else value for value in values]
            last = chunk if action == "add" else len(chunk)
            self._call([[action, self._module, name, arity, int(encode), values, last]])


def _differ(planned: int, size: int) -> bool:
    """Whether a relation has grown or shrunk enough to order bodies anew."""
    return max(planned, size) > 64 + 16 * min(planned, size)
