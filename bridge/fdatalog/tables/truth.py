"""Reads what is known to be true of a goal. scores.py compares answers with it."""

from __future__ import annotations

import os
import re
import warnings
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, TypeAlias

from ..errors import DataError, ProgramWarning
from ..limits import Limits
from ..model.background import Background
from ..model.degrees import Scale
from ..model.diagnostics import Report, count, suggest
from ..model.inputs import TableOptions
from ..model.program import Program
from ..values import as_given, is_number, row_key, to_float, to_value
from . import files, frames, rows, text

Key: TypeAlias = tuple[Any, ...]  # a value for each of a truth's variables, as users get them
_LABELS = {"true": 1.0, "yes": 1.0, "false": 0.0, "no": 0.0}


@dataclass(frozen=True)
class Truth:
    """The ground truth for a goal.

    Each of the `rows` is a key and its degree. If `value` names a variable of the goal, each is a key and the number
    that this variable should have. A key has a value for each of the `variables`, which are the goal's others.

    A truth that `is_labelled` was given with degrees, and lists false rows too, with the degree 0.
    """

    variables: tuple[str, ...]
    rows: Sequence[tuple[Key, float]]
    is_labelled: bool = False
    known: str | None = None
    unordered: bool = False
    value: str | None = None

    def key(self, values: Key) -> Key:
        """The same for both directions of an unordered pair."""
        return min(values, values[::-1], key=lambda way: row_key(map(to_value, way))) if self.unordered else values

    @cached_property
    def degrees(self) -> dict[Key, float]:
        """The degree for each `key`. If a row is listed twice, the better degree counts."""
        return {self.key(values): degree for values, degree in sorted(self.rows, key=lambda row: row[1])}

    @property
    def has_labels(self) -> bool:
        """Whether it says only yes or no."""
        return self.value is None and set(self.degrees.values()) <= {0, 1}

    @cached_property
    def _known_values(self) -> set[Any]:
        at = self.variables.index(self.known or "")
        return {values[at] for values, _ in self.rows}

    def judges(self, values: Key) -> bool:
        """Whether this truth says that an answer with these values is true or false, and does not leave it open."""
        if self.known is not None:
            at = self.variables.index(self.known)
            return not self._known_values.isdisjoint(values if self.unordered else values[at : at + 1])
        return not self.is_labelled or self.key(values) in self.degrees


class _Labels(Scale):
    def check(self, given: object, what: str = "a degree") -> float | str:
        return _LABELS[label] if (label := str(given).lower()) in _LABELS else super().check(given, what)


def read_truth(given: Any, variables: Sequence[str], options: Mapping[str, Any], answers: Iterable[Key] = ()) -> Truth:
    """The options are those of `score`. Any `answers` only help to tell a file's header from a row."""
    table = dict(options)
    known, unordered, value = table.pop("known", None), table.pop("unordered", False), table.pop("value", None)
    has_degrees, others = table.get("degree") is not None, tuple(name for name in variables if name != value)
    for name in (known, value):
        if name is not None and name not in variables:
            raise DataError(f"the goal has no variable {name}; {suggest(str(name), variables)}")
    if value is not None and (has_degrees or known is not None):
        raise DataError("with value, only the truth's rows count and they have no degree; leave degree and known out")
    if unordered not in (True, False):
        raise DataError(f"unordered is true or false, not {unordered!r}")
    if unordered and len(others) != 2:
        raise DataError(f"unordered is for pairs, and the goal has {', '.join(variables)}")
    is_file = isinstance(given, str | os.PathLike)
    read = _of_file(Path(given), len(variables), table, answers) if is_file else _of_rows(given, table)
    found = [(as_given(row), float(degree)) for row, degree in read if degree or has_degrees]
    found = found if has_degrees else [(row, 1.0) for row, _ in found]  # a column that was not named only drops rows
    if not any(degree for _, degree in found):
        raise DataError("the truth has no rows" + " that are true" * bool(found))
    if (width := len(found[0][0])) != len(variables):
        message = f"the truth has {count(width, 'column')}, and the goal has {', '.join(variables)}"
        raise DataError(f"{message}; say columns={', or degree=' * (width > len(variables) and not has_degrees)}")
    if value is not None:
        at = variables.index(value)
        found = [((*row[:at], *row[at + 1 :]), as_number(row[at], f"the truth's {value}")) for row, _ in found]
    is_labelled = has_degrees and not all(degree for _, degree in found)
    return Truth(others, found, is_labelled, known, bool(unordered), value)


def as_number(given: Any, what: str) -> float:
    if not is_number(given) or not abs(number := to_float(given)) < 1e150:  # its square must be finite
        raise DataError(f"{what} must be a number, and less than 1e150 in size, not {given!r}")
    return number


def _of_file(path: Path, width: int, options: Mapping[str, Any], answers: Iterable[Key]) -> Iterable[tuple[Key, Any]]:
    report, said = Report(), TableOptions.given(options) or TableOptions()
    program = Program("", Limits(), Background(Limits()), scale=_Labels())
    with report:
        table = files.read_facts(path, [width], said, program, text.start_of(str(path)), report)
    known = {str(value) for row in answers for value in row[:-1]}
    for warning in report.finish(DataError):
        cells = re.split(r"\s*[,;\t|\"]\s*", warning.source_line)
        if "taken for a header" not in warning.message or not known.isdisjoint(cells):
            warnings.warn(str(warning), ProgramWarning, stacklevel=4)
    return zip(table.rows, table.degrees)


def _of_rows(given: Any, options: Mapping[str, Any]) -> Iterable[tuple[Key, Any]]:
    if unknown := options.keys() - {"columns", "degree"}:
        names = ", ".join(sorted(unknown))
        raise DataError(f"rows take the options columns, degree, known, unordered and value, not {names}")
    values, degrees, size, _ = rows.split(given, options.get("degree"), options.get("columns"))
    return zip(zip(*values), [1.0] * size if degrees is None else frames.each(_Labels().check, rows.as_list(degrees)))
