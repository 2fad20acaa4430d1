"""Turns a column of text into values or degrees. A whole column has one type."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Sequence
from decimal import Decimal

from ..errors import DataError
from ..model.degrees import Lattice, Scale
from ..model.diagnostics import Mistake, Report
from ..model.inputs import TableOptions
from ..model.syntax import Degree
from ..values import Value, read_number, show
from .grid import Grid

# A leading zero or plus sign marks a code or a phone number, which would not survive as a number.
_NUMBER = re.compile(r"[-−]?(?:(?:0|[1-9][0-9]*)(?:[.,][0-9]+)?|[.,][0-9]+)(?:[eE][-+]?[0-9]+)?")
_INTEGERS = re.compile(r"(?:(?:0|-?[1-9][0-9]{0,99}+)(?:,|\Z))++(?<!,)")
_CODE = re.compile(r"[0+][0-9]+")
_GROUPED = re.compile(r"[-−]?[1-9][0-9]{0,2}[.,][0-9]{3}")  # 1,234 may be a thousand and more, or one and a bit
_DEGREE = re.compile(r"\+?([0-9]*[.,]?[0-9]+(?:[eE][-+]?[0-9]{1,3})?)\s*(%?)")


def as_number(cell: str) -> int | float | None:
    if cell.isascii() and cell.isdigit():
        return None if cell[0] == "0" and len(cell) > 1 else read_number(cell)
    if not _NUMBER.fullmatch(cell):
        return None
    value = read_number(cell.lstrip("-−").replace(",", "."))
    return None if value == math.inf else -value if cell[0] in "-−" else value


def values(grid: Grid, column: int, options: TableOptions, report: Report) -> Sequence[Value]:
    cells = grid.cells(column)
    is_text = column in map(grid.find, options.text)
    if not is_text and _INTEGERS.fullmatch(joined := ",".join(cells)) and joined.count(",") == len(cells) - 1:
        return list(map(int, cells))
    distinct = {cell: cell for cell in cells}
    if is_text:
        return [distinct[cell] for cell in cells]
    label = grid.label(column)
    keep_text = f"text([{label if label.isdigit() else show(label)}]) reads the column as text"
    numbers = {cell: as_number(_ungrouped(cell, options.decimal)) for cell in distinct}
    others = [cell for cell, value in numbers.items() if value is None]
    if not others:
        _check_decimal_mark(grid, column, cells, options, keep_text)
        return [numbers[cell] for cell in cells]  # type: ignore[misc]
    where = grid.span(cells.index(others[0]), column)
    if others == [""] and len(numbers) > 1:
        raise Mistake(
            "bad-table", where, f"column {label} holds numbers, but is empty here", f"fill it in; {keep_text}"
        )
    if 2 * len(others) <= len(numbers) and not _are_codes(others, numbers):
        message = f"column {label} was read as text, its numbers too, because of {others[0]!r}"
        report.warn("mixed-column", where, message, f"mend the cell; {keep_text} without this warning")
    return [distinct[cell] for cell in cells]


def _are_codes(others: list[str], cells: Iterable[str]) -> bool:
    """+3 is no phone number where there is a -3 too."""
    is_signed = any(cell[:1] in ("-", "−") for cell in cells)
    return any(_CODE.fullmatch(cell) and not (is_signed and cell[0] == "+") for cell in others)


def _ungrouped(cell: str, decimal: str | None) -> str:
    """A no-break space can only group thousands. So can a point or a comma, once the other is said to be decimal."""
    if not cell.isascii():
        cell = re.sub(r"(?<=[0-9])[\u00a0\u202f](?=[0-9]{3}(?![0-9]))", "", cell)
    group = {".": ",", ",": ".", None: ""}[decimal]
    if not group or group not in cell:
        return cell
    grouped = re.fullmatch(rf"[-−]?[1-9][0-9]{{0,2}}(?:[{group}][0-9]{{3}})+(?:[{decimal}][0-9]+)?", cell)
    return cell.replace(group, "") if grouped else ""


def _check_decimal_mark(grid: Grid, column: int, cells: list[str], options: TableOptions, keep_text: str) -> None:
    if options.decimal:
        return
    everything = "".join(cells)
    marked = {mark: [cell for cell in cells if mark in cell] for mark in ",." if mark in everything}
    # Semicolons come from the places that write 1.234 for a thousand and more.
    doubtful = [found for mark, found in marked.items() if mark == "," or grid.delimiter == ";"]
    if len(marked) == 2:
        cell, problem = min(marked.values(), key=len)[0], "has both decimal points and decimal commas"
    elif doubtful and all(map(_GROUPED.fullmatch, doubtful[0])):
        cell, problem = doubtful[0][0], f"holds {doubtful[0][0]}, where the mark may be decimal or may group thousands"
    else:
        return
    hint = f"say decimal(',') or decimal('.'); {keep_text}"
    where = grid.span(cells.index(cell), column)
    raise Mistake("ambiguous-table", where, f"column {grid.label(column)} {problem}", hint)


def degrees(grid: Grid, column: int, options: TableOptions, scale: Scale, empty: Degree | None = None) -> list[Degree]:
    """Takes 0.8, 0,8 and 80%. An empty cell is an error, unless `empty` says what it means."""
    cells = grid.cells(column)
    found: dict[str, Degree] = {} if empty is None else {"": empty}
    for cell in dict.fromkeys(cells):
        if cell in found:
            continue
        match = None if isinstance(scale, Lattice) else _DEGREE.fullmatch(cell)
        given: float | str = cell
        if match:
            given = float(Decimal(match[1].replace(",", ".")) / Decimal(100 if match[2] else repr(options.scale)))
        try:
            found[cell] = scale.check(given)
        except DataError as error:
            hint = "for degrees out of 10 or 100, say scale(10) or scale(100)" if match else None
            message = f"{str(error).rpartition(', not ')[0]}, not {cell!r}"
            raise Mistake("bad-table", grid.span(cells.index(cell), column), message, hint) from None
    return [found[cell] for cell in cells]
