"""Rows from Python: sequences, dicts, and pandas or polars frames."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from operator import itemgetter
from typing import Any, TypeVar

from ..errors import DataError
from ..model.diagnostics import count, suggest
from ..values import Row, Term, Value, from_float32, to_value

T = TypeVar("T")


def split(given: Any, degree: object, columns: Sequence[object] | None) -> tuple[list[Row], list[Any] | None]:
    """The checked arguments of each row, and the column `degree` as it was given, if one is named."""
    labels, data = _columns(given)
    if not data:
        return [], None
    at = None if degree is None else _find(degree, labels, len(data))
    if isinstance(columns, str):
        raise DataError("columns must be a list of columns")
    chosen = [n for n in range(len(data)) if n != at]
    if columns is not None:
        chosen = [_find(column, labels, len(data)) for column in columns]
    rows = list(zip(*(_values(data[n]) for n in chosen))) or [()] * len(data[0])
    return rows, None if at is None else data[at]


def _columns(given: Any) -> tuple[list[Any], list[list[Any]]]:
    if hasattr(given, "get_columns"):  # polars
        return list(given.columns), [_scalars(column, column.to_list()) for column in given.get_columns()]
    if hasattr(given, "iloc") and hasattr(given, "columns"):  # pandas
        series = [given.iloc[:, n] for n in range(given.shape[1])]
        return list(given.columns), [_scalars(column, column.tolist()) for column in series]
    if names := getattr(getattr(given, "dtype", None), "names", None):  # NumPy's records
        return list(names), [_scalars(given[name], given[name].tolist()) for name in names]
    if isinstance(given, str | bytes | Mapping) or not isinstance(given, Iterable):
        raise DataError(f"rows must be a list of tuples or a DataFrame, not {type(given).__name__}")
    rows = given if isinstance(given, list) else list(given)
    if not rows:
        return [], []
    labels = list(getattr(rows[0], "_fields", ()))
    if isinstance(rows[0], Mapping):
        labels = list(rows[0])
        rows = each(lambda row: _by_label(row, labels), rows)
    elif not set(map(type, rows)) <= {tuple, list}:
        rows = [(row,) if isinstance(row, str | bytes) or not isinstance(row, Iterable) else tuple(row) for row in rows]
    width = len(rows[0])
    if len(set(map(len, rows))) > 1:
        index = next(n for n, row in enumerate(rows) if len(row) != width)
        raise DataError(f"the row at index {index} has {count(len(rows[index]), 'value')}, and the first has {width}")
    return labels, [list(map(itemgetter(n), rows)) for n in range(width)]


def _scalars(column: Any, values: list[Any]) -> list[Any]:
    """Undoes the widening of a column of narrow floats, so that its cells give the constants that they do alone."""
    kind = str(getattr(getattr(column.dtype, "categories", None), "dtype", column.dtype)).lower()
    if re.search(r"float32|^float\[", kind):
        return [from_float32(value) if isinstance(value, float) else value for value in values]
    return list(column.to_numpy()) if re.search("float16|halffloat", kind) else values


def _by_label(row: Any, labels: list[Any]) -> tuple[Any, ...]:
    if not isinstance(row, Mapping) or row.keys() != set(labels):
        raise DataError("it does not have the same keys as the first")
    return tuple(row[label] for label in labels)


def _find(column: object, labels: list[Any], width: int) -> int:
    if labels.count(column) > 1:
        raise DataError(f"two columns are labelled {column!r}; give an index instead")
    if column in labels and not isinstance(column, float):
        return labels.index(column)
    if isinstance(column, int) and not isinstance(column, bool) and -width <= column < width:
        return column % width
    hint = suggest(str(column), map(str, labels)) if labels else f"give an index from 0 to {width - 1}"
    raise DataError(f"the rows have no column {column!r}; {hint}")


def _values(column: list[Any]) -> list[Value]:
    kinds = set(map(type, column))
    if kinds <= {int, Term} or (kinds == {str} and "".join(column).isascii()):
        return column
    return each(to_value, column)


def each(check: Callable[[Any], T], column: Sequence[Any]) -> list[T]:
    """Checks a column, naming the row where it fails."""
    checked: list[T] = []
    try:
        for given in column:
            checked.append(check(given))
    except DataError as error:
        raise DataError(f"the row at index {len(checked)}: {error}") from None
    return checked
