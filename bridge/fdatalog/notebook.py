"""The `%%fdatalog` cell magic, which `%load_ext fdatalog` registers."""

from __future__ import annotations

import re
import shlex
import sys
from typing import Any

import click
from IPython.core.error import UsageError
from IPython.display import display

from .backends.choice import BACKENDS
from .errors import Error
from .knowledge import KnowledgeBase
from .loading import read_program
from .model.background import MODES
from .model.program import SEMANTICS


@click.command(add_help_option=False)
@click.argument("name", default="kb")
@click.option("--facts", multiple=True)
@click.option("--semantics", type=click.Choice(SEMANTICS))
@click.option("--similarity", type=click.Choice(MODES))
@click.option("--backend", type=click.Choice(BACKENDS), default="prolog")
@click.option("--top", type=click.IntRange(0))
def _flags(**given: Any) -> dict[str, Any]:
    return given


def register(shell: Any) -> None:
    def fdatalog(line: str, cell: str) -> None:
        """%%fdatalog [NAME] [--facts PREDICATE=VARIABLE[:DEGREE_COLUMN]] [--semantics S] [--similarity S] [--top N]
        [--backend B]

        Loads the cell as a program into the variable NAME (kb), and shows the answers to its ?- goals. Each run starts
        afresh.
        """
        try:
            given = _flags.main(_words(line), "%%fdatalog", standalone_mode=False)
            if not given["name"].isidentifier():
                raise UsageError(f"{given['name']} cannot name a variable")
            functions = {name: value for name, value in shell.user_ns.items() if callable(value)}
            program = read_program(cell, given["semantics"], given["similarity"], True, None, functions)
            kb = KnowledgeBase(program, given["backend"])
            for assignment in given["facts"]:
                _add_facts(kb, assignment, shell.user_ns)
            for warning in kb._warnings_left():
                print(warning, file=sys.stderr)
            shell.user_ns[given["name"]] = kb
            for goal in kb.goals:
                display(kb.query(goal, top=given["top"]))  # type: ignore[no-untyped-call]
        except (Error, click.ClickException) as error:
            raise UsageError(f"\n{error}") from None  # which IPython shows without a traceback

    shell.register_magic_function(fdatalog, "cell")


def _words(line: str) -> list[str]:
    try:
        return shlex.split(line)
    except ValueError as error:
        raise UsageError(f"cannot read the %%fdatalog line: {str(error).lower()}") from None


def _add_facts(kb: KnowledgeBase, assignment: str, variables: dict[str, Any]) -> None:
    predicate, _, source = assignment.partition("=")
    variable, _, column = (source or predicate).partition(":")
    if variable not in variables:
        raise UsageError(f"--facts {assignment}: there is no variable {variable}")
    degree = int(column) if re.fullmatch("-?[0-9]+", column) else column or None
    kb.add_facts(predicate, variables[variable], degree=degree)
