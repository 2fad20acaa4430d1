"""Forward chaining and the interval semantics, round by round."""

from __future__ import annotations

import itertools
from collections import defaultdict

from ..answers import Answers, Shape
from ..backends.protocol import Run
from ..model.syntax import Degree, open_atom
from ..rewrite.bounds import bound_of, is_upper
from ..rewrite.pipeline import rewrite
from ..rounds import Round
from ..values import Row, Rows
from .ranking import ranked
from .session import Session


def rounds(session: Session, run: Run) -> list[Round]:
    """Round 0 has the facts. A stratified program is chained one stratum after another."""
    scale = session.program.scale
    if session.rewritten.varying:
        return session.as_one_query(lambda: _tightenings(session, run))
    changes: dict[int, dict[Row, tuple[Degree, Degree]]] = defaultdict(dict)
    for number, old, new, *atom in session.rises(run):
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


def _tightenings(session: Session, run: Run) -> list[Round]:
    program, scale, shape = session.program, session.program.scale, Shape(of_atoms=True, has_upper=True)
    rewritten = rewrite(program, in_rounds=True)
    changes: dict[int, list[tuple[Row, bool, Degree]]] = defaultdict(list)
    for number, (predicate, args), degree in session.tracer.tightenings(rewritten, run):
        changes[number].append(((predicate.name, *args), is_upper(predicate), degree))
    firm = map(open_atom, set(program.sources()) - set(rewritten.tied))
    for atom, upper in itertools.product(firm, (False, True)):
        formula = bound_of(atom, upper, session.rewritten.varying)
        for *values, degree in session.solve(formula, [str(arg) for arg in atom.args], run):
            changes[0].append(((atom.predicate.name, *values), upper, degree))
    bounds: dict[Row, list[Degree]] = defaultdict(lambda: [scale.bottom] * 2)
    found: list[Round] = []
    nothing = Answers(shape, [])
    for number in sorted({0, *changes}):
        moved = set()
        for row, upper, degree in changes[number]:
            moved |= {row} if bounds[row][upper] != scale.reported(degree) else set()
            bounds[row][upper] = scale.reported(degree)
        shown = Answers(shape, ranked([(*r, (*bounds[r],)) for r in moved], shape, scale, None))
        if shown or not number:  # a move of mere noise is none
            found.append(Round(len(found), nothing, nothing, shown) if number else Round(0, shown, nothing, nothing))
    return found
