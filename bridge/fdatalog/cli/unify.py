"""`fdatalog unify`."""

from __future__ import annotations

import json
import re
import sys
from pathlib import Path
from typing import Any

import click

from .. import unify
from ..knowledge import load, loads
from ..model.printer import show_expression
from ..tables import display
from ..values import order_key, show
from . import output


@click.command("unify")
@click.argument("left")
@click.argument("right")
@click.option("--method", type=click.Choice(["weak", "clouds", "edit"]), default="weak", show_default=True)
@click.option("--program", type=click.Path(path_type=Path), help="Take the similarities from this program.")
@click.option("--similar", multiple=True, metavar="A~B=DEGREE", help="Declare a pair.")
@click.option("--similarities", multiple=True, metavar="FILE", help="Add a CSV file of pairs, or a matrix.")
@click.option("--at-least", type=click.FloatRange(0, 1), default=0.0, metavar="DEGREE")
@click.option("--max-steps", type=click.IntRange(1), default=unify._STEPS, show_default=True, metavar="N")
@click.option("--format", "form", type=click.Choice(["table", "csv", "json"]), default="table", show_default=True)
def command(
    left: str,
    right: str,
    method: str,
    program: Path | None,
    similar: tuple[str, ...],
    similarities: tuple[str, ...],
    form: str,
    **limits: Any,
) -> None:
    """Unify two terms, letting similar symbols match. Needs no Prolog."""
    if method == "edit":
        if program or similar or similarities:
            raise click.UsageError("the edit method compares spellings, and takes no similarities.")
        found = unify.edit(left, right, **limits)
    else:
        kb = load(program) if program else loads("")
        declared = "\n".join(re.sub(r"\.?\s*$", ".", pair, count=1) for pair in similar)
        kb.add_similarities(loads(declared, trusted=False).similarity.pairs())
        for file in similarities:
            kb.add_similarities(file)
        unifier = (unify.weak if method == "weak" else unify.clouds)(left, right, kb.similarity, **limits)
        found = [unifier] if unifier else []
    _write([_row(unifier, method) for unifier in found], form)


def _row(unifier: unify.Unifier, method: str) -> dict[str, Any]:
    row: dict[str, Any] = {"bindings": {name: show_expression(term) for name, term in unifier.bindings.items()}}
    if method == "clouds":
        row["clouds"] = [[show(symbol) for symbol in sorted(c.symbols, key=order_key)] for c in unifier.clouds]
    if method == "edit":
        row |= {"mismatches": unifier.mismatches, "length": unifier.length}
    return {**row, "degree": unifier.degree}


def _write(rows: list[dict[str, Any]], form: str) -> None:
    if form == "json":
        output.write(json.dumps(rows, ensure_ascii=False))
        return
    if not rows:
        print("no unifier", file=sys.stderr)
        return
    for row in rows:
        row["bindings"] = ", ".join(f"{name} = {term}" for name, term in row["bindings"].items()) or "none"
        if "clouds" in row:
            row["clouds"] = " ".join("{" + ", ".join(cloud) + "}" for cloud in row["clouds"]) or "none"
    columns, cells = list(rows[0]), [list(row.values()) for row in rows]
    output.write(display.csv_text(columns, cells) if form == "csv" else display.table(columns, cells))
