"""Compiles a goal to clauses for fdl_goal/1, whose solutions are rows: [Degree, Value, ...]."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ..language.binding import NOTHING
from ..language.syntax import Atom, Formula, Predicate, Rule, Variable
from .algebra import Goals, algebra_for
from .flow import narrowed
from .order import Planner, Scope
from .pipeline import Compiled
from .rules import Generator, Site
from .terms import Clause, Var, struct


class GoalCode(NamedTuple):
    clauses: list[Clause]
    sites: dict[Site, int]
    is_distinct: bool  # whether each answer comes once, with its final degree


def compile_goal(compiled: Compiled, formula: Formula, columns: Sequence[str], floor: float = 0.0) -> GoalCode:
    """Answers under `floor` may be left out."""
    layout = compiled.layout
    formula = narrowed(formula, layout.program)
    generator = Generator(layout, compiled.generator.sources, site_sign=-1)
    rule = Rule(Atom(tuple(map(Variable, columns)), Predicate("goal", len(columns), "asked")), formula)
    algebra = algebra_for(layout.program)
    coder = generator.coder(rule, algebra, Planner(layout, frozenset()), floor=floor)
    out: Goals = []
    degree = algebra.settled(generator.body(rule, coder, Scope(NOTHING, NOTHING, rule.head.variables), out), out)
    clause = Clause(struct("fdl_goal", [degree, *map(Var, columns)]), out)
    is_distinct = isinstance(formula, Atom) and layout.answers_once(formula.predicate)
    return GoalCode([clause], generator.sites, is_distinct and formula.variables == rule.head.variables)
