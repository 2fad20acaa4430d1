"""`fdatalog compile`."""

from __future__ import annotations

import sys
from collections.abc import Iterable
from pathlib import Path

import click

from ..backends.prolog.export import RUNTIMES, for_library
from ..errors import DataError, Diagnostic, ProgramError
from ..tables.writing import refuse_own_file, replacing
from . import options, output
from .options import Recipe


@click.command("compile")
@options.with_recipe()
@click.option("-o", "--output", "target", type=click.Path(dir_okay=False, path_type=Path), help="Default: stdout.")
@click.option("--module", metavar="NAME", help="Default: the name of the output file, or of the program.")
@click.option("--prefix", default="", help="Put this before the name of each export.")
@click.option(
    "--runtime", type=click.Choice(RUNTIMES), default="copy", show_default=True, help="Copy it in, or use the pack's."
)
@click.option("--inline", is_flag=True, hidden=True)  # for library(fdatalog): PROGRAM's rules come on stdin
@click.option("--report-to-prolog", "to_prolog", is_flag=True, hidden=True)  # for library(fdatalog)
def command(
    recipe: Recipe, target: Path | None, module: str | None, prefix: str, runtime: str, inline: bool, to_prolog: bool
) -> None:
    """Write a Prolog module that needs no Python. Needs no Prolog."""
    tell = _tell_prolog if to_prolog else options.tell
    try:
        kb = recipe.load(tell, inline=sys.stdin.buffer.read().decode(errors="replace") if inline else None)
    except (ProgramError, DataError) as error:
        if to_prolog and error.diagnostics:
            _tell_prolog(error.diagnostics)
            raise click.exceptions.Exit(1) from None
        raise
    with kb._open() as session:
        refuse_own_file(target, program := session.program)
    text, found = kb._export(module or (target.stem if target else None), prefix, target and target.parent, runtime)
    tell(found)
    if target is None:
        output.write(text)
    else:
        _replace(target, text)
    if to_prolog:
        output.write(for_library(program=program))


def _tell_prolog(diagnostics: Iterable[Diagnostic]) -> None:
    for diagnostic in diagnostics:
        output.write(for_library([diagnostic]))


def _replace(target: Path, text: str) -> None:
    """Writes the file whole or not at all, and never over Prolog that someone wrote by hand."""
    if target.is_file() and (old := target.read_bytes()).strip() and b"Made by fdatalog." not in old:
        raise DataError(f"{target} exists, and fdatalog did not write it; remove it, or choose another output")
    with replacing(target) as new:
        new.write_bytes(text.encode())
