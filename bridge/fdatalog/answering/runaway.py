"""Names the recursions that may be why a query has used up its time or its memory."""

from __future__ import annotations

from collections.abc import Iterator

from ..model.bounded import why_unbounded
from ..model.printer import show_expression
from ..model.strata import Graph
from ..model.syntax import Atom, Comparison, Compound, Formula, Predicate, Rule, atoms, literals, names_in
from ..model.traits import is_ordering
from ..model.value_cycles import Optimum, value_cycles
from ..values import LIST

_MOST = 3


def suspects(goal: Formula, rules: list[Rule]) -> list[str]:
    """A line for each recursion below the goal that need not end; below any goal, if this one has no atom."""
    graph = Graph(rules)
    asked = [atom.predicate for atom, _ in atoms(goal)] or graph.reads
    found: dict[Predicate, str] = {}
    cycles = value_cycles(graph)
    for predicate in graph.read_by(asked):
        if isinstance(cycles.get(predicate), Optimum):
            found[predicate] = (
                f"{predicate} searches from every source, unless the goal gives the end that it passes on"
            )
        for rule in graph.rules.get(predicate, ()) if predicate not in cycles else ():
            for line in _why(rule, graph.cycle(predicate)):
                found.setdefault(predicate, f"{predicate} {line} ({rule.span.location})")
    return list(found.values())[:_MOST]


def _why(rule: Rule, cycle: frozenset[Predicate]) -> Iterator[str]:
    """The likeliest reason comes first."""
    recursive = [arg for atom, _ in atoms(rule.body) if atom.predicate in cycle for arg in atom.args]
    parts = [part for part, negations in literals(rule.body) if not negations]
    tests = [part for part in parts if isinstance(part, Comparison)]
    for term in (*rule.head.args, *(arg for test in tests if test.operator == "=" for arg in test.args)):
        if isinstance(term, Compound) and term not in recursive and names_in(term) & names_in(*recursive):
            made = f"{show_expression(term)} makes a new {'list' if term.name == LIST else 'term'}"
            yield f"may keep growing: {made} for each derivation; leave it out, or limit its size"
    for part in parts if recursive else ():
        is_call = isinstance(part, Atom) and 0 < len(part.inputs) < len(part.args)
        if is_call or (isinstance(part, Comparison) and part.operator == "is"):
            bounds = (t for t in tests if is_ordering(t) and t.variables & part.variables)
            remedy = next((f"is {bound.span.one_line} tight enough?" for bound in bounds), "bound it")
            yield f"may keep growing: {part.span.one_line} makes a new value in each round; {remedy}"
    if (reason := why_unbounded(rule, cycle)) and reason != "not":
        yield f"may keep rising: {reason} can give it a little more in each round"
