"""Finds the files behind a pattern, and the columns that a predicate takes of a table."""

from __future__ import annotations

import glob
import os
import re
from collections import Counter
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from ..errors import DataError
from ..extras import library
from ..model.diagnostics import Report
from ..model.inputs import Attached, TableOptions
from .files import choose_columns
from .records import Records

_WHOLE = re.compile("0|-?[1-9][0-9]{0,17}")


def is_path(source: str) -> bool:
    """Anything else is the name of a table."""
    ending = source.lower().removesuffix(".gz").rpartition(".")[2]
    is_named = "." in source and ending in ("parquet", "csv", "tsv", "json", "jsonl", "xlsx", "sqlite", "db")
    return is_named or any(char in source for char in f"/*{os.sep}") or os.path.exists(source)


def no_such_table(name: str) -> str:
    return f"there is no file {name}; to read a table of that name from Python, give a connection as the backend"


def files_of(source: str) -> list[str]:
    """Of a file, a pattern or a folder. An address is left to the engine."""
    if "://" in source or os.path.isfile(source):
        return [source]
    if os.path.isdir(source):  # as for Spark and Arrow, a name that starts with _ or a dot is no data
        inside = (path.relative_to(source) for path in sorted(Path(source).rglob("*")))
        found = [os.path.join(source, path) for path in inside if not any(part[0] in "_." for part in path.parts)]
    else:
        found = sorted(glob.glob(source, recursive=True))
    if not (found := list(filter(os.path.isfile, found))):
        raise DataError(f"there is no file {'in ' * os.path.isdir(source)}{source}")
    return found


def are_parquet(files: list[str]) -> bool:
    """Refuses a mixture, and what only looks as if it could be read."""
    others = []
    for file in (file for file in files if "://" not in file):
        with open(file, "rb") as stream:
            start = stream.read(12)
        if start[8:] == b"DUCK":
            raise DataError(f"{file} is a database; give a connection to it as the backend, and then a table's name")
        others += [] if start[:4] == b"PAR1" or file.lower().endswith(".parquet") else [file]
    if 0 < len(others) < len(files):
        raise DataError(f"{others[0]} is not Parquet, as the files beside it are; choose those by a pattern")
    return not others


def keys_in(path: str) -> dict[str, str | None]:
    """What folders such as year=2020 say of the rows in a file."""
    pairs = (part.partition("=") for part in Path(path).parts[:-1] if "=" in part)
    return {unquote(key): None if value == "__HIVE_DEFAULT_PARTITION__" else unquote(value) for key, _, value in pairs}


def partitions(source: str, files: list[str]) -> dict[str, bool]:
    """The columns that the folders below `source` give, and whether each holds whole numbers. 01 is a code."""
    if not os.path.isdir(source):
        return {}
    found = [keys_in(os.path.relpath(file, source)) for file in files]
    for file in (file for file, keys in zip(files, found) if keys.keys() != found[0].keys()):
        raise DataError(f"the folders above {files[0]} and {file} do not name the same columns")
    return {key: all(_WHOLE.fullmatch(keys[key] or "0") for keys in found) for key in sorted(found[0])}


def misread_columns(file: str) -> dict[str, str]:
    """The types of those that an engine takes for other numbers. It would also rename columns, which is an error."""
    with _reading(file):
        schema = library("pyarrow.parquet", "reading Parquet").read_schema(file)
    for label in (label for label, times in Counter(map(str.casefold, schema.names)).items() if times > 1):
        raise DataError(f"two columns of {file} are named {label}, but for letter case; read it with add_csv")
    return {field.name: str(field.type) for field in schema if str(field.type).startswith(("halffloat", "duration"))}


def read_parquet(source: str) -> Any:
    """All of it, for a back end that cannot read it in place."""
    arrow, parquet = (library(name, "reading Parquet") for name in ("pyarrow", "pyarrow.parquet"))
    keys, tables = partitions(source, files := files_of(source)), []
    with _reading(source):
        for file in files:
            rows = parquet.ParquetFile(file).read()
            for key, is_whole in keys.items():
                column = arrow.repeat(arrow.scalar(keys_in(file)[key], "string"), rows.num_rows)
                rows = rows.drop_columns([key] if key in rows.column_names else [])
                rows = rows.append_column(key, column.cast("int64") if is_whole else column)
            tables.append(rows)
        return arrow.concat_tables(tables, promote_options="permissive")


@contextmanager
def _reading(source: str) -> Iterator[None]:
    try:
        yield
    except (library("pyarrow", "reading Parquet").ArrowException, OSError) as error:
        raise DataError(f"{source} does not read as Parquet: {error}") from None


def name_parts(name: str) -> list[str]:
    """Of a table's name, such as sales.orders or "My Sales"."a.b"."""
    found = re.findall(r'"((?:[^"]|"")+)"|`([^`]+)`|([^.]+)', name)
    return [double.replace('""', '"') or back or bare for double, back, bare in found]


def with_columns(
    table: Attached, labels: list[str], arities: Collection[int], options: TableOptions, keys: Collection[str]
) -> Attached:
    """The columns are chosen as for any data file, but none of the folders' `keys` is guessed to be the degree."""
    labels = [label for label in labels if not label.startswith("__index_level_")]
    with (report := Report()):
        columns, degree = choose_columns(Records(table.source, labels, lambda _: [], ()), arities, options)
    report.finish(DataError)
    if degree is not None and options.degree is None and labels[degree] in keys and labels[degree] != "degree":
        raise DataError(
            f"{table.source}: with {labels[degree]} from its folders, this has one column more than the predicate; "
            "choose the arguments with columns([...])"
        )
    chosen = tuple(labels[n] for n in columns)
    return table._replace(columns=chosen, degree=None if degree is None else labels[degree], scale=options.scale)


def scaled(rows: Any, table: Attached) -> Any:
    """With a last column that has the degrees."""
    compute, stated = library("pyarrow.compute", "reading Parquet"), rows[table.degree]
    if not any(word in str(stated.type) for word in ("int", "float", "double", "decimal")):
        raise DataError(f"{table.source}: the degrees in the column {table.degree} must be numbers")
    return rows.append_column("", compute.divide(stated.cast("string").cast("float64"), float(table.scale)))
