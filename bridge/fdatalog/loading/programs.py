"""Reads and checks a whole program. Needs no Prolog."""

from __future__ import annotations

import os
from pathlib import Path

from ..errors import DataError, ProgramError
from ..language import advice
from ..language.columns import warn_of_columns
from ..language.loader import Loader
from ..limits import Limits
from ..model.diagnostics import Report
from ..model.program import Program
from ..model.strata import Graph
from ..rewrite.match import match_similar
from ..rewrite.pipeline import rewrite
from ..tables import text
from ..values import in_bulk


def to_path(given: object) -> Path:
    if not isinstance(given, str | os.PathLike):
        raise DataError(f"a path must be text or a Path, not {type(given).__name__}")
    return Path(given)


@in_bulk()
def read_program(
    source: Path | str,
    semantics: str | None,
    similarity: str | None,
    trusted: bool,
    limits: Limits | None,
    typed: str = "",
    inline: str | None = None,
) -> Program:
    """`source` is a file, or the program's text; `typed` is more of it, from the shell. `inline` stands in
    for the file's text: its fuzzy rules, each in its own line.

    Raises ProgramError with all that is wrong.
    """
    if not isinstance(limits, Limits | None):
        raise DataError("limits must be a fdatalog.Limits")
    report = Report()
    loader = Loader(str(source) if isinstance(source, Path) else "<text>", limits or Limits(), trusted, report)
    with report:
        if isinstance(source, Path) and inline is not None:
            loader.read(text.source(str(source), inline), source.parent)
        elif isinstance(source, Path):
            loader.read_file(source, text.start_of(str(source)))
        else:
            loader.read(text.source("<text>", source), Path())
    with report:
        loader.read(text.source("<typed>", typed), Path())
    program = loader.finish(semantics, similarity)
    is_whole = not report.failed  # else a predicate may seem undefined only because its clause was refused
    check_strata(program, report)
    if is_whole:
        advice.warn_undefined((rule.body for rule in program.rules), program, report)
        advice.warn_undefined((goal.formula for goal in program.goals), program, report, are_goals=True)
        advice.warn_expecting_match(program, report)
        bodies = [*(rule.body for rule in program.rules), *(goal.formula for goal in program.goals)]
        warn_of_columns(bodies, program, report)
        for rule in program.rules:
            advice.warn_of_habits(rule, program, report)
        for goal in program.goals:
            advice.warn_of_habits_in(goal.formula, goal.written.span, program, report)
    program.warnings = report.finish()
    return program


def check_strata(program: Program, report: Report) -> None:
    if program.semantics == "stratified" or program.has_aggregates:
        graph = Graph(match_similar(program.rules, program))
        graph.report_aggregate_cycles(report, may_grow=not program.chains_forward)
        if program.semantics == "stratified":
            graph.report_negative_cycles(report)
        elif not report.failed:
            try:
                rewrite(program)  # which refuses the aggregates that this semantics gives no clear meaning
            except ProgramError as error:
                report.found += error.diagnostics
