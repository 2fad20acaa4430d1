"""Forward chaining, round by round."""

from __future__ import annotations

from collections import defaultdict

from ..answers import Answers, Shape
from ..backends.protocol import Run
from ..errors import DataError
from ..model.syntax import Degree
from ..rounds import Round
from ..values import Row, Rows
from .ranking import ranked
from .session import Session


def rounds(session: Session, run: Run) -> list[Round]:
    """Round 0 has the facts. A stratified program is chained one stratum after another."""
    program, scale = session.program, session.program.scale
    if session.rewritten.varying:
        raise DataError(f"under {program.semantics} this program has intervals, and rounds show single degrees only")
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
