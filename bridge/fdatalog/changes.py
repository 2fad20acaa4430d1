"""Changes to a program's facts. Each checks all of its input first, so it happens whole or not at all."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from .diagnostics import Report, count
from .errors import DataError, Diagnostic
from .language.checks import check_degree
from .language.program import Program
from .language.syntax import TRUE, Level, Predicate
from .tables import files, rows, text
from .tables.grid import TableOptions
from .values import Row, to_value


def _arities(program: Program, name: object) -> set[int]:
    """The arities that a name may have: those that the rules and declarations give it, or any."""
    if not isinstance(name, str):
        raise DataError(f"a predicate's name must be text, not {name!r}")
    to_value(name)
    return program.arities.get(name, set())


def _predicate(program: Program, name: str, arity: int) -> Predicate:
    predicate, known = Predicate(name, arity), _arities(program, name)
    if predicate in program.externals:
        raise DataError(f"{predicate} is Prolog's; its facts are changed in Prolog")
    if known and arity not in known:
        has = " and ".join(str(Predicate(name, n)) for n in sorted(known))
        hint = "; if one of them is the degree, say so with degree=" if arity - 1 in known else ""
        raise DataError(f"the program has {has}, but this gives {count(arity, 'argument')}{hint}")
    if arity >= 1000:
        raise DataError("a fact can have 999 arguments at most")
    return predicate


def add(program: Program, name: str, args: Sequence[object], degree: object) -> None:
    predicate = _predicate(program, name, len(args))
    level = program.scale.top if degree is None else check_degree(degree, program)
    program.facts.add(predicate, [tuple(map(to_value, args))], [level])


def add_rows(program: Program, name: str, given: Any, degree: object, columns: Sequence[object] | None) -> None:
    _arities(program, name)
    facts, degrees = rows.split(given, degree, columns)
    if facts:
        predicate = _predicate(program, name, len(facts[0]))
        program.facts.add(predicate, facts, _degrees(program, degrees) if degrees else [program.scale.top] * len(facts))


def _degrees(program: Program, given: list[Any]) -> list[Level]:
    # A sum is NaN if any term is, which min and max can miss.
    is_plain = not program.lattice and set(map(type, given)) == {float} and sum(given) >= 0
    if is_plain and min(given) > 0 and max(given) <= 1:
        return given
    return rows.each(lambda degree: check_degree(degree, program), given)


def add_file(program: Program, name: str, path: Path, options: TableOptions | None) -> tuple[Diagnostic, ...]:
    """Without options of its own, the file is read as the program's `input` declaration says. Gives the warnings."""
    arities, report = _arities(program, name), Report()
    declared = [options for predicate, options in program.inputs.items() if predicate.name == name]
    options = options or (declared[0] if len(declared) == 1 else TableOptions())
    with report:
        table = files.read_facts(path, arities, options, program.scale, text.start_of(str(path)), report)
    warnings = report.finish(DataError)
    if table.rows:
        program.facts.add(_predicate(program, name, table.arity), table.rows, table.degrees, table.origin)
    program.files.append(path.resolve())
    return warnings


def remove(program: Program, name: str, args: Sequence[object]) -> bool:
    predicate = _predicate(program, name, len(args))
    row: Row = tuple(map(to_value, args))
    # In match mode, a fact with an operator of its own is among the rules.
    kept = [r for r in program.rules if not (r.head.args == row and r.head.predicate == predicate and r.body == TRUE)]
    was_rule, program.rules = len(kept) < len(program.rules), kept
    return program.facts.remove(predicate, row) or was_rule
