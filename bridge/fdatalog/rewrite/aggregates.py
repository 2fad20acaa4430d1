"""Gives each aggregate two predicates of its own, so that the rule around it is an ordinary one.

    risk(C) :- @psum{ S : signal(C, S), live(S) }.   becomes
    risk(C) :- 'risk aggregate 1'(C).
    'risk aggregate 1'(C) :- @psum{ S : 'risk tuples 1'(C, S) }.
    'risk tuples 1'(C, S) :- signal(C, S), live(S).

@max is no more than leaving the tuple out, so its rule needs no braces.
"""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Iterator
from dataclasses import replace

from ..model.diagnostics import Report
from ..model.facts import is_store
from ..model.program import Program
from ..model.strata import Graph
from ..model.syntax import (
    BINDING,
    Aggregate,
    Atom,
    Formula,
    Literal,
    Predicate,
    Rule,
    Variable,
    aggregates,
    atoms,
    map_atoms,
    map_literals,
)

AGGREGATE, TUPLES = "aggregate", "tuples"  # the starts of the two predicates' roles
WHOLE = "whole"  # the role of a copy that is complete before forward chaining begins


def is_helper(predicate: Predicate) -> bool:
    return predicate.role.startswith((AGGREGATE, TUPLES))


def with_helpers(rules: Iterable[Rule]) -> list[Rule]:
    numbers = itertools.count(1)
    return [new for rule in rules for new in helpers_for(rule, numbers)]


def helpers_for(rule: Rule, numbers: Iterator[int]) -> list[Rule]:
    """The rule, and then its helpers."""
    helpers: list[Rule] = []
    name, arity, _ = rule.head.predicate

    def change(literal: Literal, _: int) -> Formula:
        if not isinstance(literal, Aggregate):
            return literal
        own, size, suffix = literal.tuples.head.args, literal.size, f"{next(numbers)} of {arity}"
        tuples = Atom(own, Predicate(name, len(own), f"{TUPLES} {suffix}"), literal.inputs)
        args = own if literal.function in BINDING else (*own[:size], *[Variable("Value?")] * (len(literal.args) - size))
        head = Atom(args, Predicate(name, len(args), f"{AGGREGATE} {suffix}"), literal.inputs)
        body = tuples if literal.function == "@max" else replace(literal.over(tuples), args=args)
        helpers.append(Rule(head, body, span=rule.span, origin=f"{literal.function}{{}}"))
        helpers.append(
            Rule(tuples, literal.tuples.body, span=rule.span, origin=f"the tuples of {literal.function}{{}}")
        )
        return replace(
            head,
            args=literal.args,
            stands_for=replace(literal, tuples=originals[id(literal.written)].tuples),
            span=literal.span,
        )

    originals = {id(aggregate.written): aggregate for aggregate in aggregates(rule.body)}
    return [replace(rule, body=map_literals(rule.body, change)), *helpers] if originals else [rule]


def under_aggregates(graph: Graph) -> set[Predicate]:
    """All that an aggregate other than @max depends on."""
    bodies = (rule.body for rules in graph.rules.values() for rule in rules if isinstance(rule.body, Aggregate))
    return set(graph.read_by(atom.predicate for body in bodies for atom, _ in atoms(body)))


def with_whole_copies(rules: list[Rule], program: Program) -> list[Rule]:
    """For forward chaining, under which a predicate grows round by round: aggregates read copies that are complete.

    Under `deterministic` and `ordered` a copy has the same atoms only if no `not` below it reads what rules derive.
    """
    graph = Graph(rules)
    derived = {p for p, own in graph.rules.items() if not p.role and any(not _reads_store(rule) for rule in own)}
    copied = derived.intersection(graph.read_by(filter(is_helper, graph.rules)))

    def reading_copies(rule: Rule) -> Rule:
        return replace(
            rule, body=map_atoms(rule.body, lambda atom, _: _copy(atom) if atom.predicate in copied else atom)
        )

    copies = [replace(rule, head=_copy(rule.head)) for rule in rules if rule.head.predicate in copied]
    report = Report()
    for rule in copies if program.chains_forward else ():
        for atom in (atom for atom, negations in atoms(rule.body) if negations and atom.predicate in derived):
            message = (
                f"an aggregate reads {rule.head.predicate}, which under {program.semantics} depends on when this holds"
            )
            report.error("bad-aggregate", atom.span, message, "choose :- semantics(stratified).")
    report.finish()
    kept = (reading_copies(rule) if is_helper(rule.head.predicate) else rule for rule in rules)
    return [*kept, *map(reading_copies, copies)] if copied else rules


def _reads_store(rule: Rule) -> bool:
    return isinstance(rule.body, Atom) and is_store(rule.body.predicate)


def _copy(atom: Atom) -> Atom:
    return atom.on(atom.predicate.helper(WHOLE))
