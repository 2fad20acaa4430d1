"""Finds the files behind a pattern, and the columns that a predicate takes of a table."""

from __future__ import annotations

import glob
import os
from collections.abc import Collection
from pathlib import Path
from typing import Any

from ..errors import DataError
from ..extras import library
from ..model.diagnostics import Report
from ..model.inputs import Attached, TableOptions
from .files import choose_columns
from .records import Records


def is_path(source: str) -> bool:
    """Anything else is the name of a table."""
    ending = source.lower().removesuffix(".gz").rpartition(".")[2]
    is_named = "." in source and ending in ("parquet", "csv", "tsv", "json", "jsonl", "xlsx", "sqlite", "db")
    return is_named or any(char in source for char in f"/*{os.sep}") or os.path.exists(source)


def files_of(source: str) -> list[str]:
    """Of a file, a pattern or a folder of Parquet files. An address is left to the engine."""
    if "://" in source or os.path.isfile(source):
        return [source]
    if os.path.isdir(source):  # as for Spark and Arrow, a name that starts with _ or a dot is no data
        inside = (path.relative_to(source) for path in sorted(Path(source).rglob("*.parquet")))
        found = [os.path.join(source, p) for p in inside if not any(part[0] in "_." for part in p.parts)]
    else:
        found = sorted(glob.glob(source, recursive=True))
    if not (found := list(filter(os.path.isfile, found))):
        raise DataError(
            f"there is no Parquet file in {source}" if os.path.isdir(source) else f"there is no file {source}"
        )
    return found


def is_parquet(file: str) -> bool:
    if "://" in file or file.lower().endswith(".parquet"):
        return True
    with open(file, "rb") as stream:
        return stream.read(4) == b"PAR1"


def read_parquet(source: str) -> Any:
    """All of it, for a back end that cannot read it in place."""
    arrow, parquet = (library(name, "reading Parquet") for name in ("pyarrow", "pyarrow.parquet"))
    try:
        if os.path.isdir(source) and files_of(source):
            return parquet.read_table(source)
        tables = [parquet.read_table(file, partitioning=None) for file in files_of(source)]
        return arrow.concat_tables(tables, promote_options="permissive")
    except (arrow.ArrowException, OSError) as error:
        raise DataError(f"{source} does not read as Parquet: {error}") from None


def with_columns(table: Attached, labels: list[str], arities: Collection[int], options: TableOptions) -> Attached:
    """The columns are chosen as for any data file."""
    labels = [label for label in labels if not label.startswith("__index_level_")]
    with (report := Report()):
        columns, degree = choose_columns(Records(table.source, labels, lambda _: [], ()), arities, options)
    report.finish(DataError)
    chosen = tuple(labels[n] for n in columns)
    return table._replace(columns=chosen, degree=None if degree is None else labels[degree], scale=options.scale)


def scaled(rows: Any, table: Attached) -> Any:
    """With a last column that has the degrees."""
    compute, stated = library("pyarrow.compute", "reading Parquet"), rows[table.degree]
    if not any(word in str(stated.type) for word in ("int", "float", "double", "decimal")):
        raise DataError(f"{table.source}: the degrees in the column {table.degree} must be numbers")
    return rows.append_column("", compute.divide(stated.cast("string").cast("float64"), float(table.scale)))
