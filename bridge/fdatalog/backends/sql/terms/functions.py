"""The functions of values. Those on which engines and Unicode's versions differ are Python's own."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple, Protocol

from sqlglot import exp

from ....model.measures import fold
from ....model.syntax import Arithmetic, Expression
from ....values import show, to_value
from .arithmetic import Calculator, Number
from .cells import EXACT, Cell, Kind
from .trees import NULL, Sql, all_of, call, case, cast, negated, text

_SPACE = "".join(filter(str.isspace, map(chr, range(0x3001))))
_SPELLINGS: dict[str, Callable[[str], str]] = {"#lower": str.lower, "#upper": str.upper, "#fold": fold}


class Python(Protocol):
    def __call__(self, name: str, function: Callable[..., Any], gives: str, *args: Sql) -> Sql:
        """A call of a function that takes a list of texts for each argument, and `gives` a list of this SQL type."""


class Series(NamedTuple):
    """A value for each item of a list."""

    items: Sql
    value: Callable[[Sql], Cell]


def _each(function: Callable[[str], str], values: list[str | None]) -> list[str | None]:
    return [None if value is None else function(value) for value in values]


def _shown(number: str) -> str:
    """As Prolog prints it."""
    digits, _, exponent = show(to_value(float(number))).partition("e")
    return f"{digits}{'.0' * ('.' not in digits)}e{int(exponent)}" if exponent else digits


def spelled(cell: Cell, python: Python) -> Sql:
    """A text as it is, and a number as it is written."""
    if cell.kind is Kind.MIXED:
        is_float = call("substr", cell.sql, 1, 1).eq(text("f"))
        return case((is_float, spelled(cell.as_number, python)), otherwise=call("substr", cell.sql, 2))
    plain = cell.sql if cell.kind is Kind.TEXT else cast(cell.sql, "VARCHAR")
    return python("text", partial(_each, _shown), "VARCHAR", plain) if cell.kind is Kind.FLOAT else plain


def computed(expression: Expression, calculator: Calculator, python: Python) -> Cell | Series:
    """The right side of `is`."""
    if not isinstance(expression, Arithmetic) or expression.operator[0] != "#":
        number = calculator.number(expression).settled
        return calculator.result(number.wide, Kind.WHOLE if number.is_whole else Kind.FLOAT)
    name, args = expression.operator, expression.args
    if name == "#range":
        return _range(calculator, *args)
    cells = [calculator.cell(arg) for arg in args]
    if name in ("#text", "#concat"):
        joined = call("concat", *(spelled(cell, python) for cell in cells))
        return calculator.result(case((calculator.has_inputs, joined)), Kind.TEXT)
    if name == "#number":
        return _number(cells[0], calculator)
    for cell in cells[: 1 if name == "#substring" else None]:
        calculator.refuse(negated(cell.is_text), "needs text")
    given = cells[0].as_text
    if name in _SPELLINGS:
        return calculator.result(python(name[1:], partial(_each, _SPELLINGS[name]), "VARCHAR", given), Kind.TEXT)
    if name == "#word":
        words = call("regexp_extract_all", given, text(f"[^{_SPACE}]+"), 0)
        return Series(_or_missing(words, calculator), lambda word: calculator.result(word, Kind.TEXT))
    if name in ("#days", "#year", "#month"):
        return calculator.result(cast(_of_date(name, given, calculator), "INT"), Kind.SMALL)
    if name == "#length":
        return calculator.result(cast(call("length", given), "INT"), Kind.SMALL)
    if name == "#trim":
        return calculator.result(call("trim", given, text(_SPACE)), Kind.TEXT)
    if name == "#replace":
        calculator.refuse(cells[1].as_text.eq(text("")), "needs a text that is not empty")
        return calculator.result(call("replace", *(cell.as_text for cell in cells)), Kind.TEXT)
    start, length = (_count(cell, least, calculator) for cell, least in zip(cells[1:], (1, 0)))
    return calculator.result(case((calculator.has_inputs, call("substr", given, start, length))), Kind.TEXT)


def _or_missing(items: Sql, calculator: Calculator) -> Sql:
    return case((calculator.has_inputs, items), otherwise=call("list_value", NULL))


def _count(cell: Cell, least: int, calculator: Calculator) -> Sql:
    number = cell.as_number.sql
    fits = call("coalesce", all_of(number >= least, number.eq(call("floor", number))), exp.false())
    calculator.refuse(negated(fits), f"needs {'a position from 1' if least else 'a length from 0'}")
    return cast(call("least", call("greatest", number, least), 2**30), "INT")


def _number(cell: Cell, calculator: Calculator) -> Cell:
    if cell.kind < Kind.TEXT:
        return cell
    written = call("trim", cell.as_text, text(_SPACE))
    is_numeral = call("regexp_matches", written, text(r"^[-+]?([0-9]+[.]?[0-9]*|[.][0-9]+)([eE][-+]?[0-9]+)?\z"))
    read = cast(written, "DOUBLE", or_null=True)
    fits = call("coalesce", all_of(is_numeral, call("isfinite", read)), exp.false())
    calculator.refuse(all_of(cell.is_text, negated(fits)), "needs the text of a number")
    is_long = all_of(call("abs", read) >= EXACT, call("regexp_matches", written, text("[0-9]{16}")))
    calculator.refuse(is_long, "has more digits than SQL keeps")
    return calculator.result(call("coalesce", cast(cell.as_number.sql, "DOUBLE"), read), Kind.FLOAT)


def _of_date(name: str, given: Sql, calculator: Calculator) -> Sql:
    has_form = call("regexp_matches", given, text(r"^[0-9]{4}-[0-9]{2}-[0-9]{2}(\z|[T ])"))
    date = case((has_form, cast(call("substr", given, 1, 10), "DATE", or_null=True)))
    calculator.refuse(date.is_(NULL), "needs a date such as '2026-03-01'")
    return (
        call("date_diff", text("day"), cast(text("1970-01-01"), "DATE"), date)
        if name == "#days"
        else call(name[1:], date)
    )


def _range(calculator: Calculator, low: Expression, high: Expression, step: Expression = 1) -> Series:
    first, each = calculator.number(low), calculator.number(step)
    last = calculator.number(Arithmetic("//", (Arithmetic("-", (high, low)), step))).sql

    def value(count: Sql) -> Cell:
        if first.is_whole and each.is_whole:
            return calculator.result(first.sql + count * each.wide, Kind.WHOLE)
        way = cast(count, "DOUBLE") * each.real
        number = Number(first.real + way, False, True, first.size + call("abs", way))
        return calculator.result(number.settled.sql, Kind.FLOAT)

    return Series(_or_missing(case((last >= 0, call("generate_series", 0, last))), calculator), value)
