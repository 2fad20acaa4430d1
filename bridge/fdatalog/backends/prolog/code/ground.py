"""Components that tabling cannot evaluate, since `tnot/1` carries no degree.

Tabling finds the atoms that can be above 0 at all. For each that the goal reaches, fdl_instance/2 gives the bodies of
its ground rules, and runtime/solver.pl solves those one strongly connected component at a time.
"""

from __future__ import annotations

from collections.abc import Container, Iterator
from dataclasses import replace

from ....model.binding import NOTHING, is_conjunctive
from ....model.program import CONSTANT
from ....model.syntax import (
    TRUE,
    And,
    Apply,
    Atom,
    Connective,
    Crisp,
    Formula,
    Not,
    Or,
    Predicate,
    Rule,
    atoms,
    conjoin,
    open_atom,
)
from ..plan.layout import Layout, Strategy, is_upper
from ..plan.order import Planner, Scope
from .algebra import Goals
from .rules import Generator, comment
from .symbolic import Expressions, key
from .terms import DEGREE, Clause, Var, name_of, struct, terms


def _possible(predicate: Predicate) -> Predicate:
    return predicate.helper("possible")


def with_possible_rules(layout: Layout) -> list[Rule]:
    """`win(X) :- move(X, Y), not win(Y).` gains `'win possible'(X) :- move(X, Y).`"""
    return [*layout.rules, *_possible_rules(layout)]


def _possible_rules(layout: Layout) -> Iterator[Rule]:
    for predicate, rules in layout.graph.rules.items():
        if layout.strategy(predicate) is Strategy.SOLVE:
            origin, cycle = "the atoms that can hold", layout.graph.cycle(predicate)
            for rule in rules:
                body = Crisp((_hopeful(rule.body, cycle),))
                yield Rule(rule.head.on(_possible(predicate)), body, span=rule.span, origin=origin, part_of=rule.whole)
            if layout.program.semantics == "kripke_kleene" and is_upper(predicate):
                head = open_atom(_possible(predicate))
                yield Rule(head, conjoin(*(Atom((arg,), CONSTANT) for arg in head.args)), origin="the open world")


def _hopeful(formula: Formula, cycle: Container[Predicate]) -> Formula:
    """Above 0 wherever the formula can be, whatever the degrees in the cycle turn out to be."""
    if not any(atom.predicate in cycle for atom, _ in atoms(formula)):
        return formula
    if isinstance(formula, Atom):
        return formula.on(_possible(formula.predicate))
    assert isinstance(formula, Connective)
    if isinstance(formula, Not) or (isinstance(formula, Apply) and formula.needs == "none"):
        return TRUE
    parts = tuple(Crisp((_hopeful(part, cycle),)) for part in formula.parts)
    return And(parts) if is_conjunctive(formula) else Or(parts)


def reader(predicate: Predicate) -> Clause:
    atom = open_atom(predicate)
    goals = [
        struct(name_of(_possible(predicate)), *terms(atom.args), Var("_")),
        struct("fdl_solved", key(atom), DEGREE),
    ]
    return Clause(struct(name_of(predicate), *terms(atom.args), DEGREE), goals, "Solved from its fdl_instance/2.")


def instances(generator: Generator) -> Iterator[Clause]:
    layout = generator.layout
    solved = [predicate for predicate in layout.graph.rules if layout.strategy(predicate) is Strategy.SOLVE]
    for predicate in solved:
        bound = (
            "lower" if not is_upper(predicate) else "closed" if layout.program.semantics == "well_founded" else "open"
        )
        yield Clause(struct("fdl_component", name_of(predicate), name_of(min(layout.graph.cycle(predicate))), bound))
    for predicate in solved:
        yield from (_instance(generator, rule) for rule in layout.graph.rules[predicate])


def _instance(generator: Generator, rule: Rule) -> Clause:
    layout = generator.layout
    cycle = layout.graph.cycle(rule.head.predicate)

    def read(predicate: Predicate) -> Predicate | None:
        return _possible(predicate) if predicate in cycle else layout.callee(predicate)

    coder = generator.coder(rule, Expressions(layout.program, cycle), Planner(layout, frozenset()), read)
    coder = replace(coder, is_last=False)  # a guard in the cycle stays a symbol here
    out: Goals = []
    expression = generator.body(rule, coder, Scope(NOTHING, rule.head.variables, rule.head.variables), out)
    return Clause(struct("fdl_instance", key(rule.head), expression), out, comment(rule))
