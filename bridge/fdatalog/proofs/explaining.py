"""Asks Prolog for the proof of a goal's best answer."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import replace
from typing import Any

from ..answering.session import Run, Session
from ..answers import Answer
from ..backends.prolog.code import tracing
from ..backends.prolog.code.rules import Generator
from ..backends.prolog.code.terms import Clause, Prolog, Var, name_of, struct
from ..limits import passed
from ..model.printer import show_formula
from ..model.program import Goal
from ..model.syntax import Atom, Comparison, Crisp, Formula, Predicate, Rule, Variable, conjoin, substitute
from ..rewrite.bounds import bound_of
from ..rewrite.decode import decoded
from ..rewrite.narrow import narrowed
from ..values import Value
from .building import Builder, Tree, leaves, trees, with_alternatives
from .proof import Proof

_HEAD = Atom((), Predicate("goal", 0, "asked"))


def explain(session: Session, goal: Goal, answer: Answer, alternatives: int, run: Run) -> Proof:
    program, varying = session.program, session.compiled.layout.varying
    text = show_formula(substitute(goal.written, answer.bindings))
    formula = _instance(decoded(goal.formula, program), answer)
    lower, upper = (bound_of(formula, side, varying) for side in (False, True))
    origin = "decoding" if isinstance(goal.formula, Atom) else "goal"  # an atom that needs no decoding has one premise
    # The goal's own step is not shown if it only repeats its one atom, so then it does not count as a level.
    alternatives += bool(alternatives and isinstance(goal.formula, Atom))
    proofs = [
        _Explainer(session, Rule(_HEAD, narrowed(body, program), origin=origin), text, alternatives, run).proof()
        for body in dict.fromkeys([lower, upper])
    ]
    if isinstance(goal.formula, Atom) and proofs[0].predicate is None:
        proofs = [replace(proof, predicate=answer.predicate, args=answer.args) for proof in proofs]
    return replace(proofs[0], upper=proofs[1]) if len(proofs) > 1 else proofs[0]


def _instance(formula: Formula, answer: Answer) -> Formula:
    """The goal with the answer's values. They go in by `=`, since a constant in @degree would go unchecked."""
    tests = (Comparison((Variable(name), value), "=") for name, value in answer.bindings.items())
    return conjoin(Crisp((conjoin(*tests),)), formula) if answer.bindings else formula


class _Explainer:
    def __init__(self, session: Session, goal: Rule, text: str, depth: int, run: Run) -> None:
        compiled = session.compiled
        self._session, self._goal, self._text, self._run = session, goal, text, run
        self._rules = [*compiled.traced, goal]
        self._generator = Generator(compiled.layout, compiled.generator.sources, site_sign=-1)
        traces = tracing.traces(self._generator, enumerate(self._rules), merges=not depth)
        self._clauses, self._depth = [*tracing.history(compiled.layout), *traces], depth

    def _ask(self, how: str, atoms: dict[Value, Any]) -> list[Tree]:
        row: list[Prolog] = [Var(name) for name in ("Kind", "Degree", "Count", "Detail")]
        call = struct(how, [struct("-", key, degree) for key, degree in atoms.items()], row)
        clauses = [Clause(struct("fdl_goal", row), [call]), *self._clauses]
        return trees(self._session.ask(clauses, self._generator, self._run))

    def proof(self) -> Proof:
        program, root, depth = self._session.program, name_of(_HEAD.predicate), self._depth
        rows = self._session.solve(self._goal.body, [], self._run)
        if not rows:
            return Proof(self._text, program.scale.bottom, "missing")
        atoms: dict[Value, Any] = {root: rows[0][-1]}
        ways: dict[Value, list[Tree]] = defaultdict(list)
        frontier = dict(atoms)
        for _ in range(depth):
            found = self._ask("fdl_alternative_row", frontier) if frontier else []
            for way in found:
                ways[way.detail.args[1]].append(way)
            read = {leaf.detail: leaf.degree for way in found for leaf in leaves(way) if leaf.kind == "pending"}
            frontier = {key: degree for key, degree in read.items() if key not in atoms}
            atoms |= frontier
            if sum(map(len, ways.values())) > (limit := program.limits.expansion // 50):
                raise passed("expansion", f"there are over {limit:,} alternatives. Ask for fewer levels of them, or")
        found = self._ask("fdl_proof_row", atoms)
        builder = Builder(program, self._rules, self._text, [*found, *(way for some in ways.values() for way in some)])
        best = dict(zip(atoms, builder.best(found)))
        return with_alternatives(best[root], root, depth, ways, best, builder)
