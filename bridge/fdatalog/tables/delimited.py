"""Splits a CSV file into rows of text, whatever its delimiter."""

from __future__ import annotations

import csv
import io
import re

from ..model.diagnostics import Mistake, Report, Source
from ..model.inputs import TableOptions
from .delimiters import choose_delimiter
from .grid import Grid, folded

_NO_QUOTES = "if quotes are plain text in this file, say quotes(false)"


def read(source: Source, options: TableOptions, report: Report) -> Grid:
    """All the rows that are not blank, as they stand."""
    declared = re.match(r'"?sep=(.)"?\n', source.text)  # Excel's way to name the delimiter
    body = "\n" + source.text[declared.end() :] if declared else source.text
    has_quotes = options.quotes is not False
    first = folded(body[:1000].lstrip().partition("\n")[0])
    is_one_column = any(isinstance(name, str) and folded(name) == first for name in options.named)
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
