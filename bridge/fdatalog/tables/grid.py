"""Splits a CSV file into a header and columns of text, whatever its delimiter, title or blank rows."""

from __future__ import annotations

import csv
import io
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from ..model.diagnostics import Mistake, Report, Source, Span, count, suggest
from ..model.inputs import Column, TableOptions
from . import text
from .delimiters import choose_delimiter

_NO_QUOTES = "if quotes are plain text in this file, say quotes(false)"
_LOOKAHEAD = 50
_NUMBER_LIKE = re.compile(r"[-+−]?[0-9.,]*[0-9](?:[eE][-+]?[0-9]+)?\s*%?")


def _folded(name: str) -> str:
    return re.sub(r"[\s_]+", " ", name).strip().casefold()


@dataclass
class Grid:
    """`rows` are all equally wide. `lines` has the line where each starts."""

    source: Source
    delimiter: str
    rows: list[list[str]]
    lines: list[int]
    header: list[str] | None = None
    header_line: int = 1

    @property
    def width(self) -> int:
        return len(self.header or (self.rows[0] if self.rows else ()))

    @property
    def top(self) -> Span:
        return self.source.line_span(self.header_line if self.header or not self.lines else self.lines[0])

    def cells(self, column: int) -> list[str]:
        return [row[column].strip() for row in self.rows]

    def label(self, column: int) -> str:
        """A column as an option would name it."""
        return (self.header[column] if self.header else "") or str(column + 1)

    def span(self, row: int, column: int) -> Span:
        line = self.source.line_span(self.lines[row])
        cell = self.rows[row][column].strip()
        start = line.text.find(cell, sum(len(before) + 1 for before in self.rows[row][:column]))
        return line if start < 0 else Span(self.source, line.start + start, line.start + start + len(cell))

    def find(self, column: Column) -> int:
        if isinstance(column, int):
            if column > self.width:
                raise Mistake("bad-table", self.top, f"there is no column {column}: the file has {self.width}")
            return column - 1
        if self.header is None:
            raise Mistake("bad-table", self.top, f"column {column} is named, but header(false) says there is no header")
        found = [n for n, name in enumerate(self.header) if name == column]
        found = found or [n for n, name in enumerate(self.header) if _folded(name) == _folded(column)]
        if len(found) > 1:
            raise Mistake("ambiguous-table", self.top, f"two columns are named {column}", "give a position instead")
        if not found:
            raise Mistake("bad-table", self.top, f"there is no column named {column}", suggest(column, self.header))
        return found[0]


def read(path: Path, options: TableOptions, where: Span, report: Report) -> Grid:
    """All the rows that are not blank, as they stand. `shape` then finds the header."""
    source = text.decode(
        str(path), text.read_bytes(path, where), options.encoding, "an option such as encoding(cp1252)"
    )
    declared = re.match(r'"?sep=(.)"?\n', source.text)  # Excel's way to name the delimiter
    body = "\n" + source.text[declared.end() :] if declared else source.text
    has_quotes = options.quotes is not False
    first = _folded(body[:1000].lstrip().partition("\n")[0])
    is_one_column = any(isinstance(name, str) and _folded(name) == first for name in options.named)
    delimiter = options.delimiter or (declared[1] if declared else "," if is_one_column else None)
    delimiter = delimiter or choose_delimiter(source, has_quotes, report)
    grid = Grid(source, delimiter, [], [])
    reader = csv.reader(
        io.StringIO(_unpadded(body, delimiter) if has_quotes else body),
        delimiter=delimiter,
        quotechar='"' if has_quotes else None,
        strict=True,
    )
    line, usual_limit = 1, csv.field_size_limit(max(csv.field_size_limit(), len(body)))
    try:
        for row in reader:
            if row and (row[0].strip() or "".join(row).strip()):
                grid.rows.append(row)
                grid.lines.append(line)
                if reader.line_num > line and options.quotes is None:
                    _warn_joined_rows(grid, reader.line_num, report)
            line = reader.line_num + 1
    except csv.Error:
        hint = 'a quoted cell ends with ", and a " inside it is written ""'
        hint += f"; {_NO_QUOTES}" if delimiter == "\t" else ""
        raise Mistake("bad-table", source.line_span(line), "the quotes in this row do not pair up", hint) from None
    finally:
        csv.field_size_limit(usual_limit)
    return grid


def _warn_joined_rows(grid: Grid, last: int, report: Report) -> None:
    """The latest row runs on to line `last`. If each of its lines is as wide as a row, its quotes may be plain text."""
    lines = [grid.source.line_span(line) for line in range(grid.lines[-1], last + 1)]
    widths = {line.text.count(grid.delimiter) + 1 for line in lines if line.text.strip()}
    if len(widths) == 1 and widths <= {len(grid.rows[0]), len(grid.rows[-1])}:
        message = f"a quote makes one row of this line and those up to line {last}, though each looks like a row"
        report.warn("ambiguous-table", lines[0], message, f"{_NO_QUOTES}; quotes(true) says that they are meant")


def _unpadded(body: str, delimiter: str) -> str:
    """Drops the spaces between a quoted cell and its delimiters, which the csv module would take for text."""
    if delimiter == " " or (' "' not in body and '" ' not in body):
        return body
    edge = re.escape(delimiter)
    return re.sub(rf'(?<![^{edge}\n]) *("(?:[^"]|"")*+") *(?![^{edge}\n])', r"\1", body)


def shape(grid: Grid, options: TableOptions, report: Report) -> None:
    """Takes the title and the header off the rows, and refuses rows of another width."""
    if not grid.rows:
        return
    names = {_folded(column) for column in options.named if isinstance(column, str)}
    start = _title_rows(grid, names)
    header = options.header if options.header is not None else bool(names) or _has_header(grid, start, report)
    if header:
        drop_title(grid, start, report)
        grid.header, grid.header_line = [name.strip() for name in grid.rows[0]], grid.lines[0]
        del grid.rows[0], grid.lines[0]
    _even_out(grid)


def drop_title(grid: Grid, rows: int, report: Report) -> None:
    for line in grid.lines[:rows]:
        report.warn("skipped-row", grid.source.line_span(line), "this row is above the header, and was not read")
    del grid.rows[:rows], grid.lines[:rows]


def _filled(row: Sequence[str]) -> int:
    return sum(1 for cell in row if cell.strip())


def _title_rows(grid: Grid, names: set[str]) -> int:
    first = grid.rows[:_LOOKAHEAD]
    named = [len(names.intersection(map(_folded, row))) for row in first]
    if max(named):
        return named.index(max(named))
    width = Counter(map(len, reversed(first))).most_common(1)[0][0]
    return next((n for n, row in enumerate(first) if len(row) >= width and _filled(row) > 1), 0)


def _has_header(grid: Grid, start: int, report: Report) -> bool:
    """A header is a row without numbers. A name above a column of numbers makes that certain; else it is said."""
    first, *rest = grid.rows[start : start + _LOOKAHEAD]
    if any(_NUMBER_LIKE.fullmatch(cell.strip()) for cell in first):
        return False
    certain = any(
        name.strip() and _NUMBER_LIKE.fullmatch(cell.strip()) for row in rest for name, cell in zip(first, row)
    )
    if not certain:
        span = grid.source.line_span(grid.lines[start])
        report.warn("skipped-row", span, "this row was taken for a header", "say header(true) or header(false)")
    return True


def _even_out(grid: Grid) -> None:
    """Spreadsheets pad rows with empty cells; those go. Any other difference in width is an error."""
    everything = [grid.header, *grid.rows] if grid.header else grid.rows
    width = len(everything[0])
    while width > 1 and not any(len(row) >= width and row[width - 1].strip() for row in everything):
        width -= 1
    if set(map(len, everything)) == {width}:
        return
    if grid.header:
        del grid.header[width:]
    for row, line in zip(grid.rows, grid.lines):
        if len(row) < width or _filled(row[width:]):
            like = "the header" if grid.header else "the first row"
            hint = f"a cell that holds {grid.delimiter!r} needs double quotes around it" if len(row) > width else None
            message = f"this row has {count(len(row), 'cell')}, and {like} has {width}"
            raise Mistake("bad-table", grid.source.line_span(line), message, hint)
        del row[width:]
