"""Names the recursions that may be why a query has used up its time or its memory."""

from __future__ import annotations

from collections.abc import Iterator

from ..model.bounded import why_unbounded
from ..model.strata import Graph
from ..model.syntax import Atom, Comparison, Formula, Predicate, Rule, atoms, literals

_MOST = 3


def suspects(goal: Formula, rules: list[Rule]) -> list[str]:
    """A line for each recursion below the goal that need not end; below any goal, if this one has no atom."""
    graph = Graph(rules)
    asked = [atom.predicate for atom, _ in atoms(goal)] or graph.reads
    found: dict[Predicate, str] = {}
    for predicate in graph.read_by(asked):
        for rule in graph.rules.get(predicate, ()):
            for line in _why(rule, graph.cycle(predicate)):
                found.setdefault(predicate, f"{predicate} {line} ({rule.span.location})")
    return list(found.values())[:_MOST]


def _why(rule: Rule, cycle: frozenset[Predicate]) -> Iterator[str]:
    if any(atom.predicate in cycle for atom, _ in atoms(rule.body)):
        for part, _ in literals(rule.body):
            if (isinstance(part, Comparison) and part.operator == "is") or (isinstance(part, Atom) and part.inputs):
                yield f"may keep growing: {part.span.one_line} makes a new value in each round; bound it"
        if (reason := why_unbounded(rule, cycle)) and reason != "not":
            yield f"may keep rising: {reason} can give it a little more in each round"
