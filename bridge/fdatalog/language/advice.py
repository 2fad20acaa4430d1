"""Warnings about programs that are valid, but probably not what was meant."""

from __future__ import annotations

from collections.abc import Iterable

from ..model.diagnostics import Report, Span, nearest
from ..model.facts import FACT
from ..model.program import Program
from ..model.syntax import Atom, Formula, Predicate, atoms
from ..values import Term, show

_USE_MATCH = "in decode mode similarity widens only the answers; for joins, choose :- similarity(match)."


def warn_undefined(formulas: Iterable[Formula], program: Program, report: Report, are_goals: bool = False) -> None:
    known = {*program.defined(), *program.externals}
    borrows = program.background.mode == "match" or (are_goals and program.background.mode == "decode")
    warned: set[Predicate] = set()
    for formula in formulas:
        for atom, _ in atoms(formula):
            predicate = atom.predicate
            if predicate in known or predicate in warned or predicate.role:
                continue
            warned.add(predicate)
            similar = program.background.similar_names(predicate.name) if borrows else {}
            if not any(Predicate(name, predicate.arity) in known for name in similar):
                message = f"{predicate} has no clause and no declaration, so it never holds"
                report.warn("undefined-predicate", atom.span, message, _spelling(predicate, known, atom.span))


def _spelling(predicate: Predicate, known: set[Predicate], span: Span) -> str:
    if predicate in (Predicate("fail", 0), Predicate("false", 0)):
        return "write 0 for false"
    name = nearest(predicate.name, {p.name for p in known})
    if name is None and span.source.name.endswith(".pl"):
        return f"if it is Prolog's, declare it with :- prolog({predicate}). If its facts come later, with :- input."
    if name is None:
        return f"if its facts come later, declare it with :- input({predicate})."
    close = min((p for p in known if p.name == name), key=lambda p: (abs(p.arity - predicate.arity), p))
    return f"did you mean {close}?"


def warn_expecting_match(program: Program, report: Report) -> None:
    """Finds the body atoms that would hold more widely in match mode, in a way that looks intended."""
    if not program.decodes:
        return
    premises = [atom for rule in program.rules for atom, _ in atoms(rule.body) if not atom.predicate.role]
    defined, read = set(program.defined()), {atom.predicate for atom in premises}
    derived = {rule.head.predicate for rule in program.rules}
    for atom in premises:
        name, arity, _ = atom.predicate
        for other in (Predicate(similar, arity) for similar in program.background.similar_names(name)):
            if other in defined and (atom.predicate not in defined or other not in read | derived):
                message = f"{other} is similar to {atom.predicate}, but will not fire this rule"
                report.warn("unused-similarity", atom.span, message, _USE_MATCH)
        if atom.predicate not in derived:
            _warn_constants(atom, program, report)


def _warn_constants(atom: Atom, program: Program, report: Report) -> None:
    for position, arg in enumerate(atom.args):
        if isinstance(arg, str | int | float | Term) and len(similar := program.background.relation.similar(arg)) > 1:
            present = {row[position] for row in program.facts.rows(atom.predicate.helper(FACT))}
            other = next((term for term in similar if term in present), arg)
            if other != arg:
                message = f"{show(other)} is similar to {show(arg)}, but will not fire this rule"
                report.warn("unused-similarity", atom.span, message, _USE_MATCH)
