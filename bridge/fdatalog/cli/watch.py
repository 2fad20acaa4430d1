"""`fdatalog watch`: changes of facts come in on stdin, and changes of answers go out."""

from __future__ import annotations

import codecs
import sys
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import click

from ..changes import Changes
from ..errors import DataError, Error
from ..knowledge import KnowledgeBase
from ..language.columns import warn_of_columns
from ..language.typed import read_fact
from ..model.diagnostics import Report
from ..model.syntax import Interval
from ..tables import display
from . import options, output
from .options import Recipe
from .progress import progress


@click.command("watch")
@options.with_recipe()
@click.argument("goal")
@options.bind
@options.at_least
@options.timeout
@click.option("--format", "form", type=click.Choice(["table", "csv", "json"]), default="table", show_default=True)
def command(recipe: Recipe, goal: str, form: str, **given: Any) -> None:
    """Read lines such as `+ e(a, b).` and `- e(a, b).`, and print how GOAL's answers change."""
    kb, has_failed = recipe.load(), False
    with progress("Answering"):
        watch = kb.watch(goal, **given)
    if form == "csv":
        output.write(display.csv_text(watch.changes().columns, []))
        sys.stdout.flush()
    for number, line in enumerate(_lines(), 1):
        try:
            with kb._open() as session, session.program.trying(keep=True):  # a line that fails is undone
                changes = watch.changes() if _apply(kb, line, number) else None
            _write(changes, form)
        except Error as error:
            has_failed = True
            output.complain(error if getattr(error, "diagnostics", ()) else Error(f"line {number}: {error}"))
    click.get_current_context().exit(has_failed)


def _lines() -> Iterator[bytes]:
    first = sys.stdin.buffer.readline()
    yield first.removeprefix(codecs.BOM_UTF8)
    yield from sys.stdin.buffer


def _apply(kb: KnowledgeBase, line: bytes, number: int) -> bool:
    """False for a blank line or a comment."""
    try:
        text = line.decode().rstrip()
    except UnicodeDecodeError:
        raise DataError("this is not UTF-8") from None
    sign = text.lstrip()[:1]
    if sign in ("", "%"):
        return False
    fact = read_fact(text.replace(sign, " ", 1), "<stdin>", number) if sign in "+-" else None
    if fact is None:
        raise DataError("write + or - and one fact, as in + 0.8 :: rated(ann, bob, 2).")
    name, level = fact.head.predicate.name, fact.level
    if sign == "+":
        with kb._open() as session:
            warn_of_columns([fact.head], session.program, report := Report())
        options.tell(replace(warning, line=number) for warning in report.finish())
        kb.add(name, *fact.head.args, degree=(*level,) if isinstance(level, Interval) else level)
    elif not kb.remove(name, *fact.head.args):
        click.echo(f"warning: line {number}: there is no such fact", err=True)
    return True


def _write(changes: Changes | None, form: str) -> None:
    if changes and form == "table":
        output.write(str(changes))
    elif changes and form == "json":
        output.write(display.json_text(changes.columns, changes.to_rows(), as_lines=True))
    elif changes:
        header = display.csv_text(changes.columns, [])
        output.write(display.csv_text(changes.columns, changes.to_rows()).removeprefix(header))
    sys.stdout.flush()
