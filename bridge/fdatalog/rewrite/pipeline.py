"""The passes that every back end shares, in their order."""

from __future__ import annotations

from dataclasses import dataclass

from ..model.program import Program
from ..model.syntax import Predicate, Rule
from .aggregates import with_helpers, with_whole_copies
from .alternatives import split_alternatives
from .bounds import open_to_rounds, split_bounds
from .match import match_similar, why_pairs_are_fixed
from .narrow import narrow_similarity
from .stores import corpora, read_stores


@dataclass(frozen=True, eq=False)
class Rewritten:
    """Rules that read the program's facts from its stores, and in which similarity and intervals are spelled out.

    `varying` are the predicates whose two bounds can differ; each has a second predicate for the upper one.
    `tied` are the bounds that must be solved together, to be shown round by round.
    """

    program: Program
    rules: list[Rule]
    varying: frozenset[Predicate]
    stands_alone: bool = False
    tied: tuple[Predicate, ...] = ()


def rewrite(program: Program, stands_alone: bool = False, in_rounds: bool = False) -> Rewritten:
    """Rules that are to `stand alone` are not rewritten again when the facts change."""
    rules = with_helpers(split_alternatives(program.rules, program))
    rules = read_stores([*rules, *corpora(program)], program)
    rules = match_similar(rules, program, stands_alone and not why_pairs_are_fixed(program))
    rules = narrow_similarity(rules, program)
    rules = with_whole_copies(rules, program) if program.chains_forward else rules
    derived = open_to_rounds(rules) if in_rounds else []
    rules, varying = split_bounds(rules, program, stands_alone, derived)
    tied = (*derived, *(predicate.helper("upper") for predicate in derived))
    return Rewritten(program, rules, frozenset(varying), stands_alone, tied)


def signature(program: Program) -> object:
    """Changes whenever the program must be rewritten anew. Most changes of facts leave it as it is."""
    facts, background = program.facts, program.background
    counts = (len(facts.predicates), len(facts.stores), len(program.rules), program.edition)
    return counts, facts.has_sets, background.version if background.mode == "match" else 0, program.meets_undefined
