"""Connects predicates to their stored facts, so that later passes see nothing but rules."""

from __future__ import annotations

from collections.abc import Iterable

from ..model.facts import FACT
from ..model.program import Program
from ..model.syntax import Rule, open_atom

STORED = "its facts"  # the origin of the rule that reads a predicate's facts


def read_stores(rules: Iterable[Rule], program: Program) -> list[Rule]:
    """Any predicate may be given facts later, so each gains `p(X) :- 'p/1 fact'(X).`"""
    heads = map(open_atom, program.sources())
    return [*(Rule(head, head.on(head.predicate.helper(FACT)), origin=STORED) for head in heads), *rules]
