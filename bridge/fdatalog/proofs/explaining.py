"""Asks the back end for the proof of a goal's best answer."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import replace

from ..answering.session import Session
from ..answers import Answer
from ..backends.protocol import Ground, Run, Tree
from ..limits import passed
from ..model.printer import show_formula
from ..model.program import Goal
from ..model.syntax import Atom, Comparison, Crisp, Formula, Predicate, Rule, Variable, conjoin, substitute
from ..rewrite.bounds import bound_of
from ..rewrite.decode import decoded
from ..rewrite.narrow import narrowed
from .building import Builder, leaves, with_alternatives
from .proof import Proof

_HEAD = Atom((), Predicate("goal", 0, "asked"))


def explain(session: Session, goal: Goal, answer: Answer, alternatives: int, run: Run) -> Proof:
    program, varying = session.program, session.rewritten.varying
    text = show_formula(substitute(goal.written, answer.bindings))
    formula = _instance(decoded(goal.formula, program), answer)
    lower, upper = (bound_of(formula, side, varying) for side in (False, True))
    origin = "decoding" if isinstance(goal.formula, Atom) else "goal"  # an atom that needs no decoding has one premise
    # The goal's own step is not shown if it only repeats its one atom, so then it does not count as a level.
    alternatives += bool(alternatives and isinstance(goal.formula, Atom))
    proofs = [
        _proof(session, Rule(_HEAD, narrowed(body, program), origin=origin), text, alternatives, run)
        for body in dict.fromkeys([lower, upper])
    ]
    if isinstance(goal.formula, Atom) and proofs[0].predicate is None:
        proofs = [replace(proof, predicate=answer.predicate, args=answer.args) for proof in proofs]
    return replace(proofs[0], upper=proofs[1]) if len(proofs) > 1 else proofs[0]


def _instance(formula: Formula, answer: Answer) -> Formula:
    """The goal with the answer's values. They go in by `=`, since a constant in @degree would go unchecked."""
    tests = (Comparison((Variable(name), value), "=") for name, value in answer.bindings.items())
    return conjoin(Crisp((conjoin(*tests),)), formula) if answer.bindings else formula


def _proof(session: Session, goal: Rule, text: str, depth: int, run: Run) -> Proof:
    """`depth` is the number of levels at which the other derivations are wanted too."""
    program, tracer, root = session.program, session.tracer, Ground(_HEAD.predicate, ())
    rows = session.solve(goal.body, [], run)
    if not rows:
        return Proof(text, program.scale.bottom, "missing")
    trace = tracer.trace(goal, run, bool(depth))
    atoms = {root: rows[0][-1]}
    ways: dict[Ground, list[Tree]] = defaultdict(list)
    frontier = dict(atoms)
    for _ in range(depth):
        found = trace.ways(frontier) if frontier else []
        for way in found:
            ways[way.detail[1]].append(way)
        read = {leaf.detail: leaf.degree for way in found for leaf in leaves(way) if leaf.kind == "pending"}
        frontier = {atom: degree for atom, degree in read.items() if atom not in atoms}
        atoms |= frontier
        if sum(map(len, ways.values())) > (limit := program.limits.expansion // 50):
            raise passed("expansion", f"there are over {limit:,} alternatives. Ask for fewer levels of them, or")
    found = trace.best(atoms)
    steps = [*found, *(way for some in ways.values() for way in some)]
    builder = Builder(program, [*session.rewritten.rules, goal], text, steps)
    best = dict(zip(atoms, builder.best(found)))
    return with_alternatives(best[root], root, depth, ways, best, builder)
