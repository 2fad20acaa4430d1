"""Fills a table for each predicate that a goal needs, from the bottom up."""

from __future__ import annotations

from collections.abc import Callable, Collection, Container, Iterable, Sequence
from functools import partial
from typing import Any

from ...model.facts import is_store
from ...model.measures import Measure, corpus_of
from ...model.program import Program
from ...model.syntax import Atom, Predicate, Rule, open_atom
from ...similarity.decoding import Cuts
from ...similarity.scorers import Parts, Scorer, scorer
from ...values import MISSING, Row, Rows, Value
from ..functions import function_named
from . import recursion
from .lowering import faults
from .lowering.block import above, best, united
from .lowering.bodies import Lowering
from .plan.demand import ASKING, TOUCHED, demanded
from .plan.rules import Rules, prunable
from .terms.cells import Table
from .terms.trees import Sql, table
from .workspace import Workspace

GOAL = Predicate("goal", 0, "of the query")


class Evaluation:
    """The Context in which one goal's rules are lowered. Atoms that cannot lift it above the `floor` are left out."""

    def __init__(self, space: Workspace, rules: Rules, program: Program, cuts: Cuts, floor: float) -> None:
        self.space, self.program, self.cuts = space, program, cuts
        self.tables: dict[Predicate, Table | None] = {}
        self.growing: Container[Predicate] = ()
        self._rules, self._floor = rules, floor
        self._pruned: set[Predicate] = set()
        self._scorers: dict[Predicate | None, Scorer] = {}
        self._clusters: dict[Sql, Table] = {}

    def answers(self, goal: Rule, is_only: bool = False) -> Table | None:
        """The goal's own query, which is yet to be run. `is_only` says that no other will share its tables."""
        (rule,) = self._fill(goal, [goal.head.predicate], (), is_only)
        faults.check(rule, self)
        found = Lowering(self).table(rule.body, rule.head.args)
        return found and above(found, self._floor)

    def touched(self, goal: Rule, stores: Collection[Predicate]) -> dict[Predicate, Table | None]:
        """The facts of these stores that a top-down search for the goal reads."""
        self._fill(goal, [store.helper(TOUCHED) for store in stores], stores)
        return {store: self.table(store.helper(TOUCHED)) for store in stores}

    def _fill(
        self, goal: Rule, wanted: Iterable[Predicate], watched: Collection[Predicate], is_only: bool = False
    ) -> list[Rule]:
        rules = self._rules.factored
        graph, origins = demanded(goal, self._rules, watched)
        self._pruned = prunable(goal, rules)
        self._pruned |= {copy for copy, origin in origins.items() if origin in self._pruned}
        kept = {p: self.space.derived[key] for p in graph.rules if (key := (p, self.floor(p))) in self.space.derived}
        self.tables |= kept
        reads = {p: () if p in kept else read for p, read in graph.reads.items()}
        needed = [p for p in wanted if p in reads]
        for predicate in needed:
            needed += [read for read in reads[predicate] if read not in needed]
        body = graph.rules[goal.head.predicate][0].body
        last = body.predicate if isinstance(body, Atom) and is_only else None
        for component in graph.components:
            first = component[0]
            if first in needed and first in graph.rules and first not in self.tables and first != goal.head.predicate:
                own = {p: graph.rules[p] for p in component}
                is_view = first == last or (
                    own[first][0].origin == ASKING and not graph.reads[first]
                )  # it is read once, or has only constants
                self._derive(own, bool(graph.cycle(first)), is_view)
                self.space.derived |= {(p, self.floor(p)): self.tables[p] for p in own if p in rules.rules}
        return graph.rules[goal.head.predicate]

    def _derive(self, rules: dict[Predicate, list[Rule]], is_recursive: bool, is_view: bool) -> None:
        if is_recursive:
            recursion.solve(rules, self)
        else:
            ((predicate, own),) = rules.items()
            found = best(self.derived(own), self.floor(predicate))
            if found and not is_view:
                has_rows = self.space.create(name := self.space.name(predicate), found.source)
                found = found._replace(source=table(name)) if has_rows else None
            self.tables[predicate] = found
        for rule in (rule for own in rules.values() for rule in own if rule.origin != ASKING):
            faults.check(rule, self)

    def derived(self, rules: Iterable[Rule], like: Table | None = None) -> Table | None:
        """All that the rules give from the tables as they are, in the kinds of another table if there is one."""
        found = [one for rule in rules for one in Lowering(self).rule(rule)]
        return united(found, like and [column.kind for column in like.columns])

    def floor(self, predicate: Predicate) -> float:
        return self._floor if predicate in self._pruned else 0.0

    def table(self, predicate: Predicate) -> Table | None:
        if predicate in self.tables or not is_store(predicate) or predicate.role.endswith(TOUCHED):
            return self.tables.get(predicate)
        found = self.space.store(predicate, self.program)
        return above(found, floor) if found and (floor := self.floor(predicate)) else found

    def loaded(self, name: str, version: object, rows: Callable[[], dict[Row, Any]]) -> Table | None:
        return self.space.loaded(name, version, rows)

    def listed(self, values: Sequence[Value]) -> Table | None:
        return self.space.listed(values)

    def rows(self, table: Table | None, most: int | None = None) -> Rows:
        return self.space.rows(table, most)

    def python(self, name: str, function: Callable[..., Any], gives: str, *args: Sql) -> Sql:
        return self.space.python(name, function, gives, *args)

    def scorer(self, measure: Predicate | None) -> Scorer:
        if measure not in self._scorers:
            program = self.program
            own = (
                Measure("edit", program.background.floor or 0.0)
                if measure is None
                else program.externals[measure].measure
            )
            assert own is not None
            self._scorers[measure] = found = scorer(own, partial(function_named, program))
            if measure is not None and own.corpus and isinstance(found, Parts):
                texts = open_atom(corpus_of(measure))
                whole = Evaluation(self.space, self._rules, program, self.cuts, 0.0).answers(
                    Rule(texts.on(GOAL), texts)
                )
                found.weigh_by(text for text, _ in self.rows(whole) if text != MISSING)
        return self._scorers[measure]

    def clusters(self, links: Table) -> Table:
        if self.growing or links.source not in self._clusters:
            self._clusters[links.source] = recursion.clusters(links, self.space)
        return self._clusters[links.source]
