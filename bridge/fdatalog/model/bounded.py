"""Where a head's degree cannot exceed a premise's. Best-first search and pruning are sound only there."""

from __future__ import annotations

from collections.abc import Callable, Container, Iterator
from dataclasses import replace

from .syntax import Aggregate, And, Apply, Atom, Connective, Formula, Not, Or, Predicate, Rule, atoms


def is_bounded(formula: Formula) -> bool:
    """Whether each solution of a connective is at most each of the parts that it used."""
    return isinstance(formula, And | Or) or (isinstance(formula, Apply) and formula.function in ("prod", "luk", "very"))


def never_raises(rule: Rule) -> bool:
    """Whether the head gets at most the body's degree a.

    Reichenbach's 1 + (b - 1) / a is at most a when b <= 1 - a + a * a, and that is 0.75 at its least.
    """
    if rule.operator == "reichenbach":
        return isinstance(rule.level, float) and rule.level <= 0.75
    return rule.operator in ("godel", "lukasiewicz", "goguen", "gaines_rescher")


def why_unbounded(rule: Rule, premises: Container[Predicate]) -> str | None:
    """What in the rule can lift its head above an atom of one of these predicates, if anything."""

    def culprit(formula: Formula) -> str | None:
        if not any(atom.predicate in premises for atom, _ in atoms(formula)):
            return None
        if isinstance(formula, Aggregate):
            return culprit(formula.tuples.body) if formula.function == "@max" else formula.function
        if not isinstance(formula, Connective):
            return None
        if is_bounded(formula):
            return next(filter(None, map(culprit, formula.parts)), None)
        if isinstance(formula, Apply):
            return f"@{formula.function.rstrip('?')}"
        return "not" if isinstance(formula, Not) else "a test"

    if not never_raises(rule) and any(atom.predicate in premises for atom, _ in atoms(rule.body)):
        return rule.operator
    return culprit(rule.body)


def map_bounding_atoms(formula: Formula, change: Callable[[Atom], Formula]) -> Formula:
    """Changes the atoms whose degree the formula's cannot exceed."""
    if isinstance(formula, Atom):
        return change(formula)
    if isinstance(formula, Connective) and is_bounded(formula):
        return replace(formula, parts=tuple(map_bounding_atoms(part, change) for part in formula.parts))
    return formula


def bounding_atoms(formula: Formula) -> Iterator[Atom]:
    if isinstance(formula, Atom):
        yield formula
    elif isinstance(formula, Connective) and is_bounded(formula):
        for part in formula.parts:
            yield from bounding_atoms(part)
