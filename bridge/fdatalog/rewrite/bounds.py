"""The interval semantics: a predicate whose bounds can differ becomes two, and `not` reads the other one.

    p :- q, not r.   becomes   p :- q, not 'r upper'.   'p upper' :- 'q upper', not r.

What then has no cycle through `not` is evaluated as any stratified program. The rest is left to the back end.
"""

from __future__ import annotations

from collections.abc import Container, Iterable, Iterator
from dataclasses import replace

from ..model.diagnostics import Report
from ..model.facts import FACT, UPPER, ZERO, is_store
from ..model.program import ASKED, CONSTANT, KNOWN, Program
from ..model.strata import Graph
from ..model.syntax import (
    Atom,
    Crisp,
    Formula,
    Grade,
    Interval,
    OneOf,
    Or,
    Predicate,
    Rule,
    Variable,
    aggregates,
    atoms,
    literals,
    map_atoms,
    open_atom,
)
from ..values import Term, Value, order_key
from .aggregates import under_aggregates
from .stores import STORED


def is_upper(predicate: Predicate) -> bool:
    return predicate.role.endswith("upper")


def open_to_rounds(rules: list[Rule]) -> list[Predicate]:
    """The predicates that start out unknown. Facts do not, and nor does what an aggregate needs whole."""
    firm = under_aggregates(Graph(rules))
    heads = (rule.head.predicate for rule in rules if rule.origin != STORED)
    return [predicate for predicate in dict.fromkeys(heads) if not predicate.role and predicate not in firm]


def split_bounds(
    rules: list[Rule], program: Program, stands_alone: bool, also: Iterable[Predicate] = ()
) -> tuple[list[Rule], set[Predicate]]:
    """The new rules, and the predicates that were split. A module that stands alone may be given intervals later."""
    if not program.has_intervals:
        return rules, set()
    graph = Graph(rules)
    seeds = {rule.head.predicate for rule in rules if isinstance(rule.level, Interval)}.union(also)
    firm = under_aggregates(graph)
    for predicate in graph.reads:
        if is_store(predicate):
            may_come = stands_alone and predicate.plain in program.inputs and predicate not in firm
            seeds |= {predicate} if may_come or predicate.plain.helper(UPPER) in program.facts.stores else set()
    if stands_alone or program.meets_undefined:
        seeds.update(
            p
            for p, external in program.externals.items()
            if p not in firm and not external.measure and (stands_alone or external.kind == "prolog")
        )
    for component in graph.components:
        if graph.cycle(component[0]) and (program.semantics == "kripke_kleene" or graph.negates_itself(component[0])):
            seeds.update(component)
    varying = graph.readers(seeds)
    split = [
        replace(
            rule,
            head=rule.head.on(rule.head.predicate.helper("upper")) if upper else rule.head,
            body=bound_of(rule.body, upper, varying),
            level=rule.level[upper] if isinstance(rule.level, Interval) else rule.level,
        )
        for upper in (False, True)
        for rule in rules
        if not upper or rule.head.predicate in varying
    ]
    return [*split, *_constants(program, varying)], varying


def bound_of(formula: Formula, upper: bool, varying: Container[Predicate]) -> Formula:
    """The formula for one bound. Each `not` turns to the other."""

    def read(atom: Atom, negations: int) -> Formula:
        if atom.predicate not in varying or upper == bool(negations % 2):
            return atom
        other = atom.on(atom.predicate.helper("upper"))
        return Or((atom, other)) if is_store(atom.predicate) else other  # only upper bounds that differ are stored

    report = Report()
    for aggregate in aggregates(formula):
        if aggregate.function != "@max" and any(atom.predicate in varying for atom, _ in atoms(aggregate)):
            message = (
                f"the tuples of {aggregate.function}{{}} may have a lower and an upper bound, so it has no one result"
            )
            hint = "bounds can differ above an interval, a cycle through not, and under kripke_kleene any recursion"
            report.error("bad-aggregate", aggregate.span, message, hint)
    report.finish()
    return map_atoms(formula, read)


def _constants(program: Program, varying: Container[Predicate]) -> Iterator[Rule]:
    """Rules for the constants that unbound variables range over. They read the stores, and so follow changes."""
    value = Variable("Constant")
    head = Atom((value,), KNOWN)
    for source in (KNOWN, ASKED):
        yield Rule(head.on(CONSTANT), head.on(source), origin="the program's constants, and the goal's")
    written: set[Value] = set()
    for rule in program.rules:
        parts = (rule.head, *(literal for literal, _ in literals(rule.body) if not isinstance(literal, Grade)))
        written.update(arg for part in parts for arg in part.args if isinstance(arg, str | int | float | Term))
    if program.background.mode == "match":
        written.update(set(program.background.terms()) - {predicate.name for predicate in program.sources()})
    yield Rule(head, OneOf((value,), tuple(sorted(written, key=order_key))), origin="the constants in the rules")
    for predicate in program.sources():
        for role in (FACT, ZERO, UPPER) if predicate.helper(FACT) in varying else (FACT, ZERO):
            atom = open_atom(predicate.helper(role))
            for position in range(predicate.arity):
                column = replace(atom, args=(*atom.args[:position], value, *atom.args[position + 1 :]))
                yield Rule(head, Crisp((column,)), origin=f"the constants in {predicate}")
