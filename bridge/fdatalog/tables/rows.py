"""Rows from Python: sequences, dicts, Arrow tables, and pandas or polars frames."""

from __future__ import annotations

import contextlib
import datetime
import importlib.util
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from operator import itemgetter
from typing import Any, NamedTuple, TypeVar

from ..errors import DataError
from ..extras import library
from ..model.diagnostics import count, suggest
from ..values import MISSING, STRUCTURES, Term, Value, from_float32, to_value, whole
from .text import composed

T = TypeVar("T")


class BadCell(DataError):
    def __init__(self, index: int, problem: str, column: str = "") -> None:
        super().__init__(f"the row at index {index}{column}: {problem}")
        self.index, self.problem = index, problem

    def __reduce__(self) -> tuple[Any, ...]:
        return DataError, (str(self),)


class Columns(NamedTuple):
    """`read` gives one column. It is a list, or NumPy's array of integers or doubles. The unchosen are never read."""

    labels: list[Any]
    width: int
    size: int
    read: Callable[[int], Any]


class Split(NamedTuple):
    """`values` are the checked columns of arguments. `degrees` is that column as it was given, if one is named."""

    values: list[list[Value]]
    degrees: Any
    size: int
    has_terms: bool


def split(given: Any, degree: object, columns: Sequence[object] | None) -> Split:
    labels, width, size, read = _columns(given)
    if not width:
        return Split([], None, 0, False)
    at = None if degree is None else _find(degree, labels, width)
    if isinstance(columns, str):
        raise DataError("columns must be a list of columns")
    chosen = [n for n in range(width) if n != at] if columns is None else [_find(c, labels, width) for c in columns]
    found, has_terms = [], False
    for n in chosen:
        try:
            found.append(values(column := read(n)))
            has_terms |= isinstance(column, list) and not set(map(type, found[-1])).isdisjoint(STRUCTURES)
        except BadCell as bad:
            raise DataError(str(BadCell(bad.index, bad.problem, f", column {labels[n] if labels else n}"))) from None
    return Split(found, None if at is None else read(at), size, has_terms)


def _columns(given: Any) -> Columns:
    if hasattr(given, "get_columns"):  # polars
        return Columns(given.columns, given.width, given.height, lambda n: _of_polars(given.to_series(n)))
    if hasattr(given, "iloc") and hasattr(given, "columns"):  # pandas
        return Columns(list(given.columns), given.shape[1], len(given), lambda n: _of_pandas(given.iloc[:, n]))
    if hasattr(given, "read_all"):  # a reader of Arrow's batches
        given = given.read_all()
    if hasattr(given, "num_columns"):  # Arrow
        return Columns(given.schema.names, given.num_columns, given.num_rows, lambda n: _of_arrow(given.column(n)))
    if names := getattr(getattr(given, "dtype", None), "names", None):  # NumPy's records
        return Columns(list(names), len(names), len(given), lambda n: _of_numpy(given[names[n]]))
    if isinstance(given, str | bytes | Mapping) or not isinstance(given, Iterable):
        raise DataError(f"rows must be a list of tuples or a DataFrame, not {type(given).__name__}")
    rows = given if isinstance(given, list) else list(given)
    if not rows:
        return Columns([], 0, 0, lambda _: [])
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
    return Columns(labels, width, len(rows), lambda n: list(map(itemgetter(n), rows)))


def _has_array(kind: object, gaps: int) -> bool:
    """Whether NumPy can hold the column exactly."""
    fits = str(kind).lower() in ("float64", "double") or (re.fullmatch(r"u?int\d\d?", str(kind), re.I) and not gaps)
    return bool(fits) and importlib.util.find_spec("numpy") is not None


def _of_polars(column: Any) -> Any:
    if _has_array(column.dtype, column.null_count()):
        return column.to_numpy()
    return _narrow(str(column.dtype), column.to_list())


def _of_pandas(column: Any) -> Any:
    if str(column.dtype).islower() and _has_array(column.dtype, 0):  # those with a capital may have gaps
        return column.to_numpy()
    if hasattr(column.array, "__arrow_array__") and "string" in repr(column.dtype).lower():
        return of_arrow(column.array.__arrow_array__()) if column.dtype.storage == "pyarrow" else column.tolist()
    if getattr(column.dtype, "kind", "") == "M":  # making each cell's object is slow, and dates repeat
        codes, distinct = column.factorize()
        return list(map([*map(to_value, distinct), MISSING].__getitem__, codes.tolist()))
    return _narrow(str(getattr(getattr(column.dtype, "categories", None), "dtype", column.dtype)), column.tolist())


def _of_numpy(column: Any) -> list[Any]:
    return list(column) if column.dtype.kind in "Mm" else _narrow(str(column.dtype), column.tolist())


def _of_arrow(column: Any) -> Any:
    return column.to_numpy(zero_copy_only=False) if _has_array(column.type, column.null_count) else of_arrow(column)


def of_arrow(column: Any) -> list[Any]:
    kind = str(getattr(column.type, "value_type", column.type) if hasattr(column.type, "index_type") else column.type)
    if "string" in kind and kind == str(column.type):  # texts repeat, and each is then made once
        coded = column.dictionary_encode()
        coded = coded.combine_chunks() if hasattr(coded, "chunks") else coded
        if 2 * len(coded.dictionary) < len(coded):
            distinct = [*coded.dictionary.to_pylist(), None]
            return list(map(distinct.__getitem__, coded.indices.fill_null(-1).to_pylist()))
    return _narrow("float32" if kind == "float" else kind, column.to_pylist())


def _narrow(kind: str, cells: list[Any]) -> list[Any]:
    """Undoes the widening of a column of narrow floats, so that its cells give the constants that they do alone."""
    if re.search(r"float32|^float\[", kind, re.I):
        return [from_float32(cell) if isinstance(cell, float) else cell for cell in cells]
    if re.search("float16|halffloat", kind, re.I):
        half = library("numpy", "a column of float16").float16
        return [half(cell) if isinstance(cell, float) else cell for cell in cells]
    return cells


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


def values(column: Any, lists: bool = False) -> list[Value]:
    """With `lists`, a cell may be a list, and texts are composed, as in any file."""
    if not isinstance(column, list):
        return _numbers(column)
    kinds = set(map(type, column))
    if kinds <= {int, Term} or (kinds == {str} and "".join(column).isascii()):
        return column
    if kinds <= {float, int, type(None)}:
        return [
            MISSING if cell is None or cell != cell else cell if cell % 1 or type(cell) is int else whole(cell)
            for cell in column
        ]
    convert = _from_file if lists else to_value
    if len(kinds - {type(None)}) == 1 and kinds <= {str, bool, datetime.date, datetime.datetime, type(None)}:
        with contextlib.suppress(DataError):
            return list(map({cell: convert(cell) for cell in set(column)}.__getitem__, column))
    return each(convert, column)


def _numbers(array: Any) -> list[Value]:
    found: list[Value] = array.tolist()
    if array.dtype.kind == "f":
        is_whole = array == array.round()
        if is_whole.all() and (abs(array) < 2**53).all():
            return _numbers(array.astype("int64"))
        for index in (is_whole | (array != array)).nonzero()[0].tolist():
            found[index] = to_value(found[index])
    return found


def as_list(column: Any) -> list[Any]:
    return column if isinstance(column, list) else column.tolist()


def _from_file(cell: Any) -> Value:
    if isinstance(cell, list):
        return Term.from_list(map(_from_file, cell))
    return to_value(composed(cell) if isinstance(cell, str) else cell)


def are_degrees(given: Any) -> bool:
    """Whether all are floats above 0, and at most 1. A sum is NaN if any term is, which min and max can miss."""
    if not isinstance(given, list):
        return bool(given.dtype.kind == "f" and ((given > 0) & (given <= 1)).all())
    return set(map(type, given)) == {float} and sum(given) >= 0 and min(given) > 0 and max(given) <= 1


def each(check: Callable[[Any], T], column: Sequence[Any]) -> list[T]:
    """Checks a column, naming the row where it fails."""
    checked: list[T] = []
    try:
        for given in column:
            checked.append(check(given))
    except DataError as error:
        raise BadCell(len(checked), str(error)) from None
    return checked
