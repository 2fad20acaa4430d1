"""Finds what a program's comments say of it and of its predicates, for a compiled module's PlDoc."""

from __future__ import annotations

import re
import textwrap

from ...model.diagnostics import Span
from ...model.program import Program
from ...model.syntax import Predicate

_COMMENT = re.compile(r"(?:[ \t]*%.*\n)+|[ \t]*/\*(?:(?!\*/).)*(?:\n(?:(?!\*/).)*)*\*/[ \t]*\n")
_LONGEST = 100  # lines that are looked back through


def _text(comment: str) -> str:
    is_block = comment.lstrip().startswith("/*")
    bare = comment.strip()[2:-2].strip("*") if is_block else re.sub(r"^[ \t]*%+!?", "", comment, flags=re.M)
    return textwrap.dedent(bare).strip()


def _opening(program: Program) -> re.Match[str] | None:
    """The comment that the main file starts with, unless it stands directly above a clause."""
    text = program.opening.source.text
    match = _COMMENT.match(text, len(text) - len(text.lstrip("\n")))
    return match if match and re.match(r"\s*:-|[ \t]*\n|\Z", text[match.end() : match.end() + 200]) else None


def about_program(program: Program) -> str:
    return _text(match[0]) if (match := _opening(program)) else ""


def about(predicate: Predicate, program: Program) -> str:
    """The comments directly above its declaration, its first fact and each of its rules."""
    places = [program.declarations.get(predicate), program.facts.first_place(predicate)]
    places += [rule.span for rule in program.rules if rule.head.predicate == predicate]
    found = (_above(place, program) for place in places if place is not None)
    return "\n\n".join(dict.fromkeys(filter(None, found)))


def _above(place: Span, program: Program) -> str:
    starts, opening = place.source.line_starts, _opening(program)
    end = starts[place.line - 1]
    if place.source.text[end : place.start].strip().endswith("."):  # the comment is that earlier clause's
        return ""
    if opening and place.source is program.opening.source and opening.end() == end:
        return ""
    for start in starts[max(0, place.line - 1 - _LONGEST) : place.line - 1]:
        if match := _COMMENT.fullmatch(place.source.text, start, end):
            return _text(match[0])
    return ""
