"""Aggregates: the table of their distinct tuples, and a GROUP BY or a window over that."""

from __future__ import annotations

from sqlglot import exp

from ....model.syntax import Aggregate, Atom, Variable
from ..terms.arithmetic import Number
from ..terms.cells import Cell, Kind, Table, constant, layout
from ..terms.degrees import ONE, reported
from ..terms.trees import NULL, Sql, all_of, call, case, cast, double, fail, grouped, ordered, select
from .block import Block, Solutions, united
from .context import Context
from .similar import Lower

_DEGREE = exp.column("d", "t")
_COUNT = call("count", exp.Star())


def join(aggregate: Aggregate, block: Block, context: Context, lower: Lower) -> Sql:
    own, body, size = aggregate.tuples.head.args, aggregate.tuples.body, aggregate.size
    # Starting from the groups at hand saves work, unless the tuples are a table already.
    is_whole = aggregate.function == "@cluster" or (isinstance(body, Atom) and not body.inputs)
    given = [n for n, term in enumerate(aggregate.group) if block.has(term) and (n in aggregate.inputs or not is_whole)]
    tuples = lower(body, own, block.keys((aggregate.group[n], own[n]) for n in given))
    table = tuples and _folded(aggregate, tuples, context)
    if not aggregate.has_zero or len(aggregate.inputs) < size:
        degree = block.join(table, aggregate.args)
        return degree if aggregate.function[0] == "@" else ONE
    value = constant(0)
    if table is not None:
        (found,), _ = block.look_up(table, aggregate.group)
        value = Cell(call("coalesce", found.sql, value.to(found.kind)), found.kind)
    block.require(block.equate(aggregate.args[-1], value))
    return ONE


def _folded(aggregate: Aggregate, tuples: Table, context: Context) -> Table:
    cells, size, name = tuples.cells("t"), aggregate.size, aggregate.function
    keys = [cell.sql for cell in cells[:size]]
    if name == "@best":
        return _best(aggregate, tuples)
    if name == "@cluster":
        return _clusters(tuples, context)
    values = [_value(aggregate, cells[size:])] if name[0] == "#" else []
    degree = ONE if values else _degree(name)
    query = select(layout([*keys, *(value.sql for value in values)], degree), tuples.source)
    return Table(grouped(query, keys, _COUNT > 0), (*tuples.columns[:size], *(value.column for value in values)))


def _degree(name: str) -> Sql:
    total, most = call("sum", _DEGREE), call("max", _DEGREE)
    if name == "@psum":  # the logarithm of a tiny lack would lose its digits, so a small sum goes by the series
        logarithms = call("sum", case((_DEGREE < 1, call("ln", ONE - _DEGREE))))
        small = total - (total * total - call("sum", _DEGREE * _DEGREE)) / double(2)
        plain = ((most >= 1, ONE), (_COUNT.eq(1), most), (total < double(1e-4), small))
        return case(*plain, otherwise=ONE - call("exp", logarithms))
    if name == "@prod":
        return case((_COUNT.eq(1), most), otherwise=call("exp", call("sum", call("ln", _DEGREE))))
    return call("least", ONE, total) if name == "@bsum" else call(name[1:], _DEGREE)


def _value(aggregate: Aggregate, terms: list[Cell]) -> Cell:
    name, place = aggregate.function, aggregate.span.location
    if name == "#count":
        return Cell(_COUNT, Kind.WHOLE)
    if name in ("#weight", "#degree"):
        return Cell(reported(_sum(_DEGREE) if name == "#weight" else call("max", _DEGREE)), Kind.FLOAT)
    first = terms[0]
    if name in ("#min", "#max"):
        if first.kind is not Kind.MIXED:
            return Cell(call(name[1:], first.sql), first.kind)
        number, word = call(name[1:], first.as_number.sql), call(name[1:], first.as_text)
        either = (number.is_(NULL), Cell(word, Kind.TEXT)), (word.is_(NULL), Cell(number, Kind.FLOAT))
        clash = fail(f"{place}: {name} cannot compare a number with the text ", word)
        return Cell(case(*((test, cell.to(Kind.MIXED)) for test, cell in either), otherwise=clash), Kind.MIXED)
    number_cell = first.as_number
    wrong = all_of(first.is_present, first.is_text) if first.kind >= Kind.TEXT else first.is_text
    value = case(
        (wrong, cast(fail(f"{place}: {name} needs numbers, not the text ", first.as_text), "DOUBLE")),
        otherwise=number_cell.sql,
    )
    if name == "#sum" and first.kind < Kind.FLOAT:
        return Cell(cast(call("sum", cast(value, "BIGINT")), "BIGINT"), Kind.WHOLE)
    value = cast(value, "DOUBLE")
    if name == "#centroid":
        return Cell(reported(_sum(value * _DEGREE) / _sum(_DEGREE)), Kind.FLOAT)
    return Cell(_sum(value, cast(_COUNT, "DOUBLE") if name == "#avg" else ONE), Kind.FLOAT)


def _sum(value: Sql, divisor: Sql = ONE) -> Sql:
    """Adds whole millionths, and what is left of each value, as integers.

    That is exact for decimals such as prices. It also gives the same float in any order of the rows, on which a part
    that starts from the values of another relies.
    """
    millionths = call("round", value * double(1e6))
    rest = call("round", (value - millionths / double(1e6)) * double(1e24))
    high, low = (cast(call("sum", cast(x, "DECIMAL(38, 0)", or_null=True)), "DOUBLE") for x in (millionths, rest))
    largest = call("max", call("abs", value))
    noisy = Number(high / (divisor * double(1e6)) + low / (divisor * double(1e24)), False, True, largest / divisor)
    fits = largest.between(double(1e-8), double(1e13))
    exact = case((low.eq(0), high / (divisor * double(1e6))), otherwise=noisy.settled.sql)
    return case((fits, exact), otherwise=call("sum", value) / divisor)


def _best(aggregate: Aggregate, tuples: Table) -> Table:
    """A tuple's rank is 1 more than the number that beat it, as their degrees are reported."""
    cells, own = tuples.cells("t"), aggregate.tuples.head.args
    count = cells[own.index(aggregate.count)] if aggregate.count in own else constant(aggregate.count)  # type: ignore[arg-type]
    most = count.as_number.sql
    if isinstance(aggregate.count, Variable):
        wrong = fail(
            f"{aggregate.span.location}: @best cannot keep this number of tuples: ",
            call("coalesce", cast(count.sql, "VARCHAR"), constant("#missing").sql),
        )
        most = case((all_of(most > 0, most.eq(call("floor", most))), most), otherwise=cast(wrong, "INT"))
    keys = [cell.sql for cell in cells[: aggregate.size]]
    rank = exp.Window(this=call("rank"), partition_by=keys, order=ordered((), reported(_DEGREE)), over="OVER")
    columns = layout((cell.sql for cell in cells), _DEGREE)
    ranked = select([*columns, ("place", rank)], tuples.source)
    return Table(select(columns, ranked, exp.column("place", "t") <= most), tuples.columns)


def _clusters(tuples: Table, context: Context) -> Table:
    block, names = Block(), [Variable(str(n)) for n in range(len(tuples.columns))]
    block.join(tuples, names)
    block.present(names[-1])
    *group, a, b = map(block.cell, names)
    ends = [Solutions(block, [*group, x, y], ONE) for x, y in ((a, b), (b, a))]
    links = united(ends)
    assert links is not None
    found = context.clusters(links)
    *group, member, name = found.cells("t")
    if member.kind is not Kind.MIXED:
        return found
    keys = [cell.sql for cell in (*group, name)]  # the least text of a mixed column is not its least value
    least = exp.Window(
        this=call("first_value", member.sql), partition_by=keys, order=ordered(member.order), over="OVER"
    )
    return Table(select(layout([*keys[:-1], member.sql, least], ONE), found.source), found.columns)
