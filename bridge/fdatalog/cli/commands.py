"""The commands, and how their errors become exit statuses."""

from __future__ import annotations

import io
import os
import sys
import warnings
from typing import Any

import click

from ..errors import Error, ProgramWarning
from . import compile, options, output, unify
from .options import Recipe
from .summary import summary


@click.group(context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110})
@click.version_option(package_name="fdatalog", message="fdatalog %(version)s")
def cli() -> None:
    """Fuzzy Datalog: facts and rules that hold to a degree."""


@cli.command()
@options.with_recipe()
@click.argument("goal", required=False)
@options.bind
@click.option("--related", is_flag=True, help="Also give every atom that is similar to an exact answer.")
@options.ranking
def query(recipe: Recipe, goal: str | None, form: str, bind: dict[str, Any], **given: Any) -> None:
    """Answer GOAL, or else the program's own ?- goals."""
    kb = recipe.load()
    goals = kb.goals if goal is None else [goal]
    if not goals:
        raise click.UsageError(f"{recipe.program} has no ?- goal, so give one.")
    results = [(text, kb.query(text, bind=bind, **given)) for text in goals]
    if goal is not None or (len(results) == 1 and form != "table"):
        output.write_answers(results[0][1], form)
    else:
        output.write_several(results, form)


@cli.command()
@options.with_recipe()
@click.option("--rounds", is_flag=True, help="Show what each round of forward chaining adds or raises.")
@options.ranking
def model(recipe: Recipe, form: str, rounds: bool, **given: Any) -> None:
    """List every atom that holds."""
    if not rounds:
        output.write_answers(recipe.load().consequences(**given), form)
        return
    if (given.pop("at_least"), given.pop("top")) != (None, None):
        raise click.UsageError("--rounds shows every change, and takes neither --at-least nor --top.")
    rows = [
        (one.number, change, *row)
        for one in recipe.load().rounds(**given)
        for change, answers in (("added", one.added), ("raised", one.raised))
        for row in answers.to_rows()
    ]
    output.write_rows(("round", "change", "atom", "degree"), rows, form)


@cli.command()
@options.with_recipe()
def check(recipe: Recipe) -> None:
    """Report errors, warnings and strata. Needs no Prolog."""
    with recipe.load()._open() as session:
        output.write(summary(session.compiled))


cli.add_command(compile.command)
cli.add_command(unify.command)


def _show_warning(message: Warning | str, *_: object, **__: object) -> None:
    click.echo(message, err=True)


def run(arguments: list[str] | None = None) -> int:
    """Runs a command, and gives its exit status."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("default", ProgramWarning)
            warnings.showwarning = _show_warning
            status = cli.main(arguments, "fdatalog", standalone_mode=False)
        sys.stdout.flush()
    except click.ClickException as error:
        error.show()
        return error.exit_code
    except (click.Abort, KeyboardInterrupt):
        return 130
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or Python's last flush fails again
        return 0
    except (Error, OSError) as error:
        click.echo(error if getattr(error, "diagnostics", ()) else f"error: {error}", err=True)
        return 1
    return status or 0


def main() -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding=None if sys.stdout.isatty() else "utf-8", errors="backslashreplace")
    sys.exit(run())
