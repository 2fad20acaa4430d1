"""In a lattice, makes a rule of each alternative at the top of a body."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace

from ..model.program import Program
from ..model.syntax import Or, Rule


def split_alternatives(rules: Iterable[Rule], program: Program) -> Iterator[Rule]:
    """`p :- a ; b.` becomes `p :- a.` and `p :- b.`, unless it has a level to be met with the join.

    In a lattice, `;` must join its parts before anything is met with them, which is slow.
    """
    for rule in rules:
        if program.lattice and isinstance(rule.body, Or) and rule.level in (None, program.scale.top):
            yield from split_alternatives((replace(rule, body=part) for part in rule.body.parts), program)
        else:
            yield rule
