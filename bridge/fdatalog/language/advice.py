"""Warnings about programs that are valid, but probably not what was meant."""

from __future__ import annotations

import re
from collections.abc import Iterable

from ..model.arithmetic import OPERATIONS, TRIGONOMETRY
from ..model.builtins import AGGREGATES, VALUE_FUNCTIONS
from ..model.diagnostics import Fix, Report, Span, nearest
from ..model.facts import FACT
from ..model.printer import show_expression, show_formula
from ..model.program import Program
from ..model.syntax import (
    TRUE,
    Aggregate,
    Apply,
    Atom,
    Comparison,
    Compound,
    Expression,
    Formula,
    Predicate,
    Rule,
    Similar,
    Variable,
    aggregates,
    atoms,
    literals,
    names_in,
    subformulas,
)
from ..model.value_cycles import reads
from ..values import MISSING, Term, show
from .domains import warn_of_sets
from .foreign import BUILT_INS, warn_of_calculated_terms

# A date or a telephone number. Quotes and comments are matched too, so that none is found inside them.
_UNQUOTED = re.compile(
    r"""'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|[“„‘‚«].*?[”“’‘»]|%.*|/\*[\s\S]*?\*/"""
    r"|\b(\d+-\d+-\d+|\d+/\d+/\d{4}|\d{3}-\d{4})\b"
)
_USE_MATCH = "in decode mode similarity widens only the answers; for joins, choose :- similarity(match)."


def warn_undefined(formulas: Iterable[Formula], program: Program, report: Report, are_goals: bool = False) -> None:
    known = {*program.defined(), *program.externals}
    borrows = program.background.mode == "match" or (are_goals and program.background.mode == "decode")
    lenders = known if borrows else {*program.defined()} if program.decodes else set()  # see warn_expecting_match
    warned: set[Predicate] = set()
    for formula in () if borrows and program.lacks_pairs else formulas:
        for atom, _ in atoms(formula):
            predicate = atom.predicate
            if predicate in known or predicate in warned or predicate.role:
                continue
            warned.add(predicate)
            if lenders.isdisjoint(program.background.similar_predicates(predicate)):
                message = f"{predicate} has no clause and no declaration, so it never holds"
                report.warn("undefined-predicate", atom.span, message, *_instead(atom, known, program))


def _instead(atom: Atom, known: set[Predicate], program: Program) -> tuple[str, Fix | None]:
    """A hint for an atom of an undefined predicate."""
    predicate = atom.predicate
    if predicate.name in program.python:
        modes = ", ".join("+" * predicate.arity)
        return f"if it is the Python function, declare it with :- python({predicate.name}({modes})).", None
    if predicate in BUILT_INS:
        return BUILT_INS[predicate].format(*map(show_expression, atom.args)), None
    if predicate in (Predicate("fail", 0), Predicate("false", 0)):
        return "write 0 for false", (predicate.name, "0")
    if predicate == Predicate("missing", 1):
        return "the test for a missing value is @missing(X)", ("missing", "@missing")
    name = nearest(predicate.name, {p.name for p in known})
    if name is None and atom.span.source.name.endswith(".pl"):
        declare = f"declare it with :- prolog({predicate})"
        return f"if it is Prolog's, {declare}. If its facts come later, with :- input.", None
    if name is None:
        return f"if its facts come later, declare it with :- input({predicate}).", None
    close = min((p for p in known if p.name == name), key=lambda p: (abs(p.arity - predicate.arity), p))
    return f"did you mean {close}?", (show(predicate.name), show(name)) if close.arity == predicate.arity else None


def warn_expecting_match(program: Program, report: Report) -> None:
    """Finds the body atoms that would hold more widely in match mode, in a way that looks intended."""
    if not program.decodes:
        return
    premises = [atom for rule in program.rules for atom, _ in atoms(rule.body) if not atom.predicate.role]
    defined, read = set(program.defined()), {atom.predicate for atom in premises}
    derived = {rule.head.predicate for rule in program.rules}
    for atom in premises:
        for other in program.background.similar_predicates(atom.predicate):
            if other in defined and (atom.predicate not in defined or other not in read | derived):
                message = f"{other} is similar to {atom.predicate}, but will not fire this rule"
                report.warn("unused-similarity", atom.span, message, _USE_MATCH)
        if atom.predicate not in derived:
            _warn_constants(atom, program, report)


def _warn_constants(atom: Atom, program: Program, report: Report) -> None:
    for position, arg in enumerate(atom.args):
        relation = program.background.relation_in(domain := program.background.domain(atom.predicate, position))
        if isinstance(arg, str) and any(one.domain == domain for one in program.background.sets.get(arg, ())):
            message = f"the values in {show(arg)} will not fire this rule"
            report.warn("unused-similarity", atom.span, message, _USE_MATCH)
            continue
        if isinstance(arg, str | int | float | Term) and len(similar := relation.similar(arg)) > 1:
            present = {row[position] for row in program.facts.rows(atom.predicate.helper(FACT))}
            other = next((term for term in similar if term in present), arg)
            if other != arg:
                message = f"{show(other)} is similar to {show(arg)}, but will not fire this rule"
                report.warn("unused-similarity", atom.span, message, _USE_MATCH)


def warn_of_habits(rule: Rule, program: Program, report: Report) -> None:
    """Finds what would aggregate or calculate in another language, and does something else in this one."""
    warn_of_habits_in(rule.body, rule.span, program, report, is_goal=False)
    for arg in rule.head.args:
        is_built = any(arg in part.args for part, _ in literals(rule.body))
        if isinstance(arg, Compound) and f"#{arg.name}" in AGGREGATES and len(arg.args) == 1 and not is_built:
            own = show_expression(arg.args[0]) + ", Key" * AGGREGATES[f"#{arg.name}"].adds_values
            hint = f"write N in the head, and N = #{arg.name}{{ {own} : ... }} in the body"
            report.warn("misleading", rule.head.span, f"{show_expression(arg)} is a term here, and no aggregate", hint)
        elif not is_built:
            _warn_of_arithmetic(arg, rule.head.span, report)
        if program.decodes and isinstance(arg, str) and arg in program.background.sets and rule.body != TRUE:
            others = [other for other in program.background.relation.similar(arg) if other != arg]
            if others:
                message = f"this derives {show(arg)}, but in decode mode {show(others[0])} will be an answer too"
                report.warn("misleading", rule.head.span, message, "choose :- similarity(explicit).")


def warn_of_habits_in(body: Formula, text: Span, program: Program, report: Report, is_goal: bool = True) -> None:
    if program.background.mode == "match" or (is_goal and program.decodes):
        warn_of_sets(body, program, report)
    warn_of_calculated_terms(body, program, report)
    for match in _UNQUOTED.finditer(text.source.text, text.start, text.end):
        if match[1]:
            place, hint = Span(text.source, *match.span()), f"a date or a code is text: '{match[1]}'"
            report.warn(
                "misleading", place, f"{match[1]} is calculated, and gives a number", hint, (match[1], f"'{match[1]}'")
            )
    for aggregate in aggregates(body):
        written = aggregate.written
        _warn_of_arithmetic(written.terms[0] if written.terms else 0, aggregate.span, report)
        hidden = {v for atom, negations in atoms(written.body) if not negations for v in atom.variables} & written.own
        if written.builtin.adds_values and len(written.terms) == 1 and hidden - names_in(*written.terms):
            first = show_expression(written.terms[0])
            message = f"this {written.function} takes each value of {first} once, however many rows have it"
            report.warn(
                "misleading",
                aggregate.span,
                message,
                f"put what tells them apart in the tuple: {{ {first}, Key : ... }}",
            )
        _warn_of_merged_rows(aggregate, program, report)
    for part in (part for one in (body, *(a.tuples.body for a in aggregates(body))) for part in subformulas(one)):
        if isinstance(part, Apply) and part.builtin and f"@{part.function}" in AGGREGATES and len(part.parts) == 1:
            inner = show_formula(part.parts[0])
            message = f"@{part.function} of one part is that part: it takes the best solution, and combines nothing"
            named = re.sub(r"(?<=[( ])_(?=[,)])", "Y", inner, count=1)
            hint = f"to combine the solutions, write @{part.function}{{ Y : {named} }}"
            report.warn("misleading", part.span, message, hint)
        elif isinstance(part, Comparison) and MISSING in part.args and (part.joins or part.operator == "\\="):
            message = "a missing value fails every comparison, even with itself"
            report.warn("misleading", part.span, message, "write @missing(X), or not @missing(X)")
        elif isinstance(part, Similar) or (isinstance(part, Comparison) and part.operator != "is"):
            for side, other in (part.args, part.args[::-1]):
                _warn_of_side(side, other, part, program, report)


def _warn_of_merged_rows(aggregate: Aggregate, program: Program, report: Report) -> None:
    """A sum over the rows of a recursion that calculates, where nothing but the value tells two ways apart."""
    graph, own = program.graph, aggregate.tuples.head.args[aggregate.size :]
    for atom, _ in atoms(aggregate) if aggregate.builtin.adds_values and len(own) == 1 else ():
        rules = graph.rules[atom.predicate] if own[0] in atom.args and graph.cycle(atom.predicate) else []
        for rule in (rule for rule in rules if reads(rule.body, graph.cycle(atom.predicate))):
            calculates = any(isinstance(part, Comparison) and part.operator == "is" for part, _ in literals(rule.body))
            if calculates and not any(aggregates(rule.body)) and atom.variables <= aggregate.tuples.head.variables:
                message = f"two ways to the same value are one row of {atom.predicate}, so this counts them once"
                hint = (
                    "put the sum inside the recursion, as in needs(W, P, N) :- N = #sum{ Q, Via : "
                    "part(W, P, Q), Via = P ; part(W, Via, Q0), needs(Via, P, N0), Q = Q0 * N0 }."
                )
                report.warn("misleading", aggregate.span, message, hint)
                return


def _warn_of_arithmetic(term: Expression, span: Span, report: Report) -> None:
    """Not of a term such as sin(X), which is how programs about formulas write them."""
    operations = OPERATIONS.keys() - TRIGONOMETRY.keys()
    if isinstance(term, Compound) and term.name.isalpha() and (term.name, len(term.args)) in operations:
        text = f"{term.name}(...)"
        report.warn(
            "misleading", span, f"{text} is a term here, and calculates nothing", f"write N is {text}, and use N"
        )


def _warn_of_side(side: Expression, other: Expression, part: Formula, program: Program, report: Report) -> None:
    _warn_of_arithmetic(side, part.span, report)
    text = show_expression(side)
    name, arity = (side.name, len(side.args)) if isinstance(side, Compound | Term) else (side, 0)
    record = VALUE_FUNCTIONS.get(f"#{name}")
    if arity and record and not record.names_terms and not (isinstance(side, Term) and isinstance(other, Variable)):
        report.warn("misleading", part.span, f"{text} is a term here, and calculates nothing", f"write #{text}")
    is_atom = isinstance(name, str) and arity in program.arities.get(name, ())
    if is_atom and isinstance(part, Comparison) and isinstance(other, int | float):
        hint = f"write #degree{{ {text} }} for its degree, or @cut({text}, {other})"
        report.warn("misleading", part.span, f"{text} is a term here, and not the atom's degree", hint)
