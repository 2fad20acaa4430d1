"""From a checked goal to ranked answers."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from operator import itemgetter
from typing import Any

from .answers import Answers, Shape
from .degrees import Scale
from .language.program import Goal
from .language.syntax import Atom, Degree, Variable, open_atom
from .session import Clock, Session
from .values import Value, just_under, order_key, row_key

Rows = list[list[Any]]


@dataclass(frozen=True)
class Options:
    """A query's options, checked."""

    clock: Clock
    at_least: Degree | None = None
    top: int | None = None

    @property
    def floor(self) -> float:
        return just_under(self.at_least) if isinstance(self.at_least, float) else 0.0


def answer(session: Session, goal: Goal, given: Mapping[str, Value], options: Options) -> Answers:
    atom = goal.written if isinstance(goal.written, Atom) else None
    rows = session.solve(goal.formula, goal.columns, options.clock, options.floor)
    _sort_by_values(rows, len(goal.columns))
    return Answers(Shape(goal.columns, atom, given), _ranked(rows, session.program.scale, options))


def consequences(session: Session, options: Options) -> Answers:
    rows: Rows = []
    for predicate in session.program.sources():
        atom = open_atom(predicate)
        columns = [arg.name for arg in atom.args if isinstance(arg, Variable)]
        found = session.solve(atom, columns, options.clock, options.floor)
        rows += ([row[0], predicate.name, *row[1:]] for row in found)
    rows.sort(key=lambda row: (row[1], len(row), row_key(row[2:])))
    return Answers(Shape(of_atoms=True), _ranked(rows, session.program.scale, options))


def _sort_by_values(rows: Rows, width: int) -> None:
    """A stable sort for each column, last first: several times as fast as one sort by whole rows."""
    for column in range(width, 0, -1):
        kinds = set(map(type, map(itemgetter(column), rows)))
        if kinds <= {int, float} or kinds == {str}:
            rows.sort(key=itemgetter(column))
        else:
            rows.sort(key=lambda row: order_key(row[column]))


def _ranked(rows: Rows, scale: Scale, options: Options) -> Rows:
    """Best first, keeping the order within ties. Degrees are rounded first, so that noise breaks no tie."""
    reported = {degree: scale.reported(degree) for degree in set(map(itemgetter(0), rows))}
    for row in rows:
        row[0] = reported[row[0]]
    if options.at_least is not None:
        enough = {degree for degree in reported.values() if scale.reaches(degree, options.at_least)}
        rows = [row for row in rows if row[0] in enough]
    if type(scale) is Scale:
        rows.sort(key=itemgetter(0), reverse=True)
    else:
        rows.sort(key=lambda row: (scale.rank(row[0]), row[0]))
    return rows[: options.top]
