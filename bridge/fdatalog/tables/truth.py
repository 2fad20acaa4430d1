"""Reads the rows that answers are scored against."""

from __future__ import annotations

import os
import re
import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from ..errors import DataError, ProgramWarning
from ..limits import Limits
from ..model.background import Background
from ..model.diagnostics import Report, count
from ..model.inputs import TableOptions
from ..model.program import Program
from ..values import Rows, as_given
from . import files, rows, text


def read_truth(given: Any, variables: Sequence[str], answers: Rows, options: Mapping[str, Any]) -> set[tuple[Any, ...]]:
    if isinstance(given, str | os.PathLike):
        report, path = Report(), Path(given)
        program, said = Program("", Limits(), Background(Limits())), TableOptions.given(options) or TableOptions()
        with report:
            table = files.read_facts(path, [len(variables)], said, program, text.start_of(str(path)), report)
        known = {str(value) for row in answers for value in row[:-1]}
        for warning in report.finish(DataError):
            if "taken for a header" in warning.message and known.isdisjoint(
                re.split(r"\s*[,;\t|\"]\s*", warning.source_line)
            ):
                continue  # no answer has any of its cells
            warnings.warn(str(warning), ProgramWarning, stacklevel=3)
        truth = {as_given(row) for row, degree in zip(table.rows, table.degrees) if degree}
    else:
        if unknown := options.keys() - {"columns"}:
            raise DataError(f"rows take the option columns, not {', '.join(sorted(unknown))}")
        truth = set(map(as_given, zip(*rows.split(given, None, options.get("columns")).values)))
    if not truth:
        raise DataError("the truth has no rows")
    if (width := len(next(iter(truth)))) != len(variables):
        raise DataError(
            f"the truth has {count(width, 'column')}, and the goal has {', '.join(variables)}; say columns="
        )
    for n, name in enumerate(variables):
        if answers and {row[n] for row in truth}.isdisjoint(row[n] for row in answers):
            ours, theirs = answers[0][n], min((row[n] for row in truth), key=repr)
            message = f"no value of {name}, such as {ours!r}, is in the truth's column {n + 1}, which has {theirs!r}"
            is_mixed = isinstance(ours, str) != isinstance(theirs, str) and str(ours).isdigit() == str(theirs).isdigit()
            hint = "one is text, and the other a number" if is_mixed else "are the columns in the goal's order?"
            warnings.warn(f"{message}; {hint}", ProgramWarning, stacklevel=3)
    return truth
