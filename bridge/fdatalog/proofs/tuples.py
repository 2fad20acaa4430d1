"""Asks what an aggregate rests on."""

from __future__ import annotations

from typing import NamedTuple

from ..answering.session import Session
from ..backends.protocol import Run
from ..model.printer import show_formula
from ..model.syntax import Aggregate, Comparison, Crisp, Degree, Formula, Variable, conjoin, is_constant, substitute
from ..rewrite.bounds import bound_of
from ..values import Row, row_key, show


class Found(NamedTuple):
    values: Row
    degree: Degree

    def __str__(self) -> str:
        return show(self.values[0]) if len(self.values) == 1 else f"({', '.join(map(show, self.values))})"


def body_of(aggregate: Aggregate, session: Session, values: Row = (), upper: bool = False) -> Formula:
    """The aggregate's body, for as much of its group as has values, and for one tuple if `values` are given."""
    pairs = zip(aggregate.tuples.head.args, (*aggregate.group, *values))
    tests = [Comparison((own, value), "=") for own, value in pairs if is_constant(value)]
    return conjoin(Crisp((conjoin(*tests),)), bound_of(aggregate.tuples.body, upper, session.rewritten.varying))


def text_of(aggregate: Aggregate, values: Row) -> str:
    pairs = zip(aggregate.tuples.head.args, (*aggregate.group, *values))
    return show_formula(
        substitute(aggregate.tuples.body, {own.name: v for own, v in pairs if isinstance(own, Variable)})
    )


def strongest(aggregate: Aggregate, session: Session, run: Run, upper: bool = False) -> list[Found]:
    """The tuples of a group whose values are all given, best first."""
    terms, scale = aggregate.tuples.head.args[aggregate.size :], session.program.scale
    columns = [Variable(f"Tuple?{n}") for n in range(len(terms))]
    naming = Crisp((conjoin(*(Comparison(pair, "=") for pair in zip(columns, terms))),))
    rows = session.solve(conjoin(body_of(aggregate, session, (), upper), naming), [c.name for c in columns], run)
    found = (Found(row[:-1], scale.reported(row[-1])) for row in rows)
    return sorted(found, key=lambda one: (scale.rank(one.degree), row_key(one.values)))
