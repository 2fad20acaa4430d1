"""Forward chaining, round by round."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass

from .answering.ranking import ranked
from .answering.session import Run, Session
from .answers import Answers, Shape
from .backends.prolog.code.compiled import compile_program
from .backends.prolog.code.forward import chained
from .backends.prolog.code.terms import Clause, Prolog, Var, struct
from .backends.prolog.plan.layout import Strategy
from .errors import DataError
from .model.facts import FACT
from .model.syntax import Degree
from .values import Row, Rows


@dataclass(frozen=True)
class Round:
    """What one round changed: the atoms that are new, and those that it raised, with their degrees after it."""

    number: int
    added: Answers
    raised: Answers


def rounds(session: Session, run: Run) -> list[Round]:
    """Round 0 has the facts. A stratified program is chained one stratum after another."""
    program, scale = session.program, session.program.scale
    if session.compiled.layout.varying:
        raise DataError(f"under {program.semantics} this program has intervals, and rounds show single degrees only")
    compiled = session.compiled if program.chains_forward else compile_program(program, chains=True)
    changes: dict[int, dict[Row, tuple[Degree, Degree]]] = defaultdict(dict)
    for predicate in program.sources():
        if compiled.layout.strategy(predicate) is Strategy.STORE:
            for args, degree in program.facts.rows(predicate.helper(FACT)).items():
                changes[0][predicate.name, *args] = (scale.bottom, degree)
    for arity in sorted({predicate.arity for predicate in chained(compiled.layout)}):
        row: list[Prolog] = [Var(f"V{n}") for n in range(4 + arity)]
        goal = Clause(struct("fdl_goal", row), [struct("fdl_change", row)])
        for number, old, new, *atom in session.ask([goal], None, run, compiled=compiled):
            changes[number][*atom] = (changes[number].get((*atom,), (old,))[0], new)

    def answers(number: int, is_new: bool) -> Answers:
        rows: Rows = [
            (*atom, new)
            for atom, (old, new) in changes[number].items()
            if (old == scale.bottom) == is_new and scale.reported(old) != scale.reported(new)
        ]
        return Answers(Shape(of_atoms=True), ranked(rows, Shape(of_atoms=True), scale, None))

    found = [(answers(number, True), answers(number, False)) for number in sorted({0, *changes})]
    shown = [pair for number, pair in enumerate(found) if any(pair) or not number]  # a rise of mere noise is none
    return [Round(number, *pair) for number, pair in enumerate(shown)]
