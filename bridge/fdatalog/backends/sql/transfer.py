"""Rows between Python and an engine, and a user's table as rows of values."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any

import pyarrow
from sqlglot import exp

from ...errors import DataError
from ...model.inputs import Attached
from ...tables.columnar import values_of
from ...values import MISSING, STRUCTURES, Row, Rows, in_bulk, show
from .engines.base import Field
from .terms.cells import EXACT, Cell, Column, Kind, Table, kind_of, layout, respelled, tag, untag
from .terms.degrees import ONE
from .terms.trees import NULL, Sql, all_of, any_of, call, case, cast, double, fail, negated, select, table, text

_ARROW = ("int32", "int32", "int64", "float64", "string", "string")  # for each Kind


@in_bulk()
def to_arrow(rows: Mapping[Row, Any], what: str) -> tuple[Any, tuple[Column, ...]]:
    found = [_column([row[n] for row in rows], what) for n in range(len(next(iter(rows))))]
    arrays = {f"a{n}": array for n, (array, _) in enumerate(found)}
    return pyarrow.table({**arrays, "d": pyarrow.array(rows.values(), "float64")}), tuple(c for _, c in found)


def _column(values: list[Any], what: str) -> tuple[Any, Column]:
    types = set(map(type, values))
    if not types.isdisjoint(STRUCTURES):
        term = show(next(value for value in values if isinstance(value, STRUCTURES)))
        raise DataError(f"{what} holds the compound term {term}, which only the Prolog back end takes")
    present = [value for value in values if value != MISSING] if str in types and MISSING in values else values
    types = types if present is values else set(map(type, present))
    if types <= {str}:
        kind = Kind.TEXT if types else Kind.NONE
    elif str in types:
        kind = Kind.MIXED
    else:
        wholes = present if types == {int} else [value for value in present if type(value) is int]
        largest = max(map(abs, wholes), default=0)
        kind = Kind.FLOAT if float in types else kind_of(largest)
        if kind >= Kind.FLOAT and largest > EXACT:
            kind = Kind.MIXED
    if kind is Kind.MIXED or present is not values:
        values = list(map(tag, values)) if kind is Kind.MIXED else [None if v == MISSING else v for v in values]
    return pyarrow.array(values, _ARROW[kind]), Column(kind, len(present) < len(values))


def loaded(name: str, columns: tuple[Column, ...]) -> Table:
    found = Table(table(name), columns)
    if all(column.kind is not Kind.MIXED for column in columns):
        return found
    cells = (respelled(cell) if cell.kind is Kind.MIXED else cell.sql for cell in found.cells("t"))
    return Table(select(layout(cells, exp.column("d", "t")), found.source), columns)


@in_bulk()
def from_arrow(rows: Any, columns: Sequence[Column]) -> Rows:
    values = (
        list(map(untag, array.to_pylist())) if column.kind is Kind.MIXED else values_of(array)
        for array, column in zip(rows.columns, columns)
    )
    return list(zip(*values, rows.columns[-1].to_pylist()))


def attached(name: str, given: Attached, fields: dict[str, Field], first: Callable[[Table], Rows]) -> Table:
    """The view `name` of a user's table, with its values as `add_facts` would take them.

    The degrees are checked here, and not in each round that reads them. `first` fetches a table's first row.
    """

    def column(label: str) -> Cell:
        if (field := fields.get(label)) is None:
            raise DataError(f"{given.source} has no column {label} any more")
        too_long = partial(fail, f"data: {given.source}: SQL cannot keep all the digits in the column {label}: ")
        if (cell := _cell(exp.column(f"c{field.position}", "t"), field.type, too_long)) is None:
            raise DataError(f"{given.source}: SQL cannot take the column {label}, of the type {field.type}")
        return cell

    values, source = list(map(column, given.columns)), table(name)
    rows, shape = (cell.sql for cell in values), tuple(cell.column for cell in values)
    if given.degree is None:
        return Table(select(layout(rows, ONE), source), shape, is_distinct=False)
    stated = column(given.degree)
    if not stated.kind.is_number:
        raise DataError(f"{given.source}: the degrees in the column {given.degree} must be numbers")
    field = fields[given.degree]  # an engine can push a filter on the plain column into its scan
    number = exp.column(f"c{field.position}", "t") if field.type == "DOUBLE" else cast(stated.sql, "DOUBLE")
    is_wrong = any_of(number.is_(NULL), call("isnan", number), number < 0, number > double(given.scale * (1 + 1e-12)))
    for wrong, _ in first(Table(select(layout([number], ONE), source, is_wrong), (Column(Kind.FLOAT, True),))):
        wanted = f"a degree must be a number from 0 to {given.scale}"
        raise DataError(f"{given.source}: in {given.degree}, {wanted}, not {show(wrong)}")
    degree = call("least", number if given.scale == 1 else number / double(given.scale), ONE)
    return Table(select(layout(rows, degree), source, number > 0), shape, is_distinct=False)


def _cell(value: Sql, kind: str, too_long: Callable[[Sql], Sql]) -> Cell | None:
    """`kind` is the name of a type in either engine."""
    if re.fullmatch(r"U?(TINY|SMALL)INT|INT(EGER)?", kind):
        return Cell(cast(value, "INT"), Kind.SMALL, True)
    if kind in ("BIGINT", "UINTEGER"):
        return Cell(cast(value, "BIGINT"), Kind.WHOLE, True)
    if re.fullmatch(r"UBIGINT|U?HUGEINT|DECIMAL\(\d+, ?0\)", kind):
        whole = cast(value, "BIGINT", or_null=True)
        is_lost = all_of(whole.is_(NULL), negated(value.is_(NULL)))
        return Cell(case((is_lost, cast(too_long(value), "BIGINT")), otherwise=whole), Kind.WHOLE, True)
    if re.fullmatch(r"DOUBLE|FLOAT|DECIMAL.*", kind):  # a float of 32 bits stands for the decimal that it prints as
        number = value if kind == "DOUBLE" else cast(cast(value, "VARCHAR"), "DOUBLE")
        odd = (call("abs", number) >= EXACT, cast(too_long(value), "DOUBLE"))
        return Cell(
            case(odd if "DECIMAL" in kind else (call("isnan", number), NULL), otherwise=number), Kind.FLOAT, True
        )
    if kind == "TIME":
        time = cast(value, "VARCHAR")
        return Cell(
            case((call("length", time) > 8, call("rpad", time, 15, text("0"))), otherwise=time), Kind.TEXT, True
        )
    if re.fullmatch(r"(VARCHAR|STRING|CHAR|ENUM)[^][]*|BOOLEAN|DATE|UUID", kind, re.S):
        return Cell(cast(value, "VARCHAR"), Kind.TEXT, True)
    if re.fullmatch(r"TIMESTAMP[ A-Z_]*|ZONED", kind):
        is_zoned = "ZONE" in kind
        moment = call("make_timestamp", call("epoch_us", value)) if is_zoned else cast(value, "DATETIME")
        whole = call("strftime", moment, text("%Y-%m-%dT%H:%M:%S.%f"))
        if kind == "TIMESTAMP_NS":
            whole = call(
                "regexp_replace", call("strftime", value, text("%Y-%m-%dT%H:%M:%S.%n")), text("000$"), text("")
            )
        short = call("regexp_replace", whole, text("[.]000000$" if is_zoned else "(T00:00:00)?[.]000000$"), text(""))
        return Cell(exp.DPipe(this=short, expression=text("+00:00")) if is_zoned else short, Kind.TEXT, True)
    return Cell(cast(NULL, "INT"), Kind.NONE, True) if kind in ('"NULL"', "VOID") else None
