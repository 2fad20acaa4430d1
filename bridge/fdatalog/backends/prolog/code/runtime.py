"""Finds the hand-written Prolog, and the parts of it that generated clauses need."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import cache
from pathlib import Path

from .terms import Clause, Struct, walk

_PACKAGE = Path(__file__).resolve().parents[3]
# A wheel has the Prolog inside the package; a checkout has it at the top, where a pack needs it.
FOLDER = _PACKAGE / "prolog" if (_PACKAGE / "prolog").is_dir() else _PACKAGE.parents[1] / "prolog" / "fdatalog"


def path(part: str) -> Path:
    return FOLDER / "runtime" / f"{part}.pl"


@cache
def text(part: str) -> str:
    return path(part).read_text(encoding="utf-8")


@cache
def _homes() -> dict[str, str]:
    """For each predicate, the part that defines or declares it."""
    parts = sorted(file.stem for file in (FOLDER / "runtime").glob("*.pl"))
    defining = re.compile(r"^(?::- (?:dynamic|thread_local) )?(fdl_\w+)", re.M)
    return {name: part for part in parts for name in defining.findall(text(part))}


@cache
def _uses(part: str) -> frozenset[str]:
    code = re.sub(r"^%.*", "", text(part), flags=re.M)
    return frozenset(_homes()[name] for name in re.findall(r"\bfdl_\w+", code) if name in _homes())


def parts_for(clauses: Iterable[Clause], also: Iterable[str] = ()) -> list[str]:
    roots = (term for clause in clauses for term in (clause.head or "", *clause.body))
    found = {_homes()[t.name] for t in walk(roots) if isinstance(t, Struct) and t.name in _homes()}.union(also)
    while more := {used for part in found for used in _uses(part)} - found:
        found |= more
    return sorted(found)
