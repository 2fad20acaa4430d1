"""Warns where columns of data meet one another, or a constant, in a way that cannot be meant."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator

from ..model.diagnostics import Report, Span
from ..model.facts import FACT
from ..model.program import Program
from ..model.syntax import (
    Aggregate,
    And,
    Atom,
    Comparison,
    Connective,
    Expression,
    Formula,
    Or,
    Predicate,
    Rule,
    Similar,
    Variable,
    atoms,
    literals,
)
from ..model.traits import can_raise, value_function
from ..values import MISSING, show

Column = tuple[Predicate, int]
Places = dict[Expression, list[tuple[Atom, int]]]
_SAMPLE = 50  # rows
_DIGITS = re.compile(r"\+?[0-9]+")


def warn_of_columns(
    bodies: Iterable[Formula], program: Program, report: Report, about: Predicate | None = None
) -> None:
    """With `about`, only of what concerns that predicate's facts."""
    has_empty = any(remark.has_empty_text for remark in program.remarks.values())
    flow, of_empty = _Flow(program), _Flow(program, follows_copies=True) if has_empty else None
    for body in bodies:
        places = _places(body)
        meetings = [(atom.span, [(atom, n)], arg) for atom, _ in atoms(body) for n, arg in enumerate(atom.args)]
        for part, _ in literals(body):
            if isinstance(part, Comparison):
                meetings += [(part.span, places[a], b) for a, b in (part.args, part.args[::-1]) if a in places]
            if isinstance(part, Similar) and program.background.floor is not None and not program.background.sets:
                flow.check_measured([place for side in part.args for place in places.get(side, ())], part.span, report)
            for value in _ordered(part):
                flow.check_prices(places.get(value, []), part.span, report)
        for span, where, constant in meetings:
            if isinstance(constant, int) or (isinstance(constant, str) and (program.remarks or constant.isdigit())):
                for column in flow.columns(where):
                    if about in (None, column[0]):
                        flow.check_constant(column, constant, span, report)
        for where in {id(where): where for where in places.values()}.values():
            joined = [place for place in where if (place[1],) in place[0].joins]
            if joined and len(where) > 1 and (about is None or any(c[0] == about for c in flow.columns(where))):
                flow.check_join(where, joined[-1][0].span, report)
        if of_empty:
            of_empty.check_empty(body, places, report, about)


def _ordered(part: Formula) -> tuple[Expression, ...]:
    if isinstance(part, Aggregate) and can_raise(part):
        return (part.tuples.head.args[part.size],)
    return part.args if isinstance(part, Comparison) and can_raise(part) and not value_function(part) else ()


def _places(body: Formula) -> Places:
    """Where each variable is an atom's argument. Those that `=` equates share one list."""
    places: Places = {}
    for atom, _ in atoms(body):
        for n, arg in enumerate(atom.args):
            if isinstance(arg, Variable):
                places.setdefault(arg, []).append((atom, n))
    for part, _ in literals(body):
        if isinstance(part, Comparison) and part.operator == "=" and all(arg in places for arg in part.args):
            left, right = part.args
            places[left] = places[right] = [*dict.fromkeys(places[left] + places[right])]
    return places


def _sides(part: Formula) -> tuple[Expression, ...]:
    """X and Y, if it is `X = Y`, `X = #fold(Y)` or the like, which holds for two empty texts."""
    sides = part.args if isinstance(part, Comparison) and part.operator == "=" else ()
    if isinstance(part, Comparison) and (call := value_function(part)) and call.builtin and call.builtin.keeps_empty:
        sides = (part.args[0], call.args[0])
    return sides if all(isinstance(side, Variable) for side in sides) else ()


def _copies(body: Formula) -> list[tuple[Expression, ...]]:
    """Pairs of variables, of which the first may get an empty text from the second."""
    found = [(part, sides) for part, _ in literals(body) if (sides := _sides(part))]
    return [sides for _, sides in found] + [sides[::-1] for part, sides in found if not value_function(part)]


def _way_to(part: Formula, body: Formula) -> Formula:
    """The body without the alternatives to one of its literals."""
    if not isinstance(body, Connective):
        return body
    own = [one for one in body.parts if isinstance(body, Or) and any(part is inner for inner, _ in literals(one))]
    return And(tuple(_way_to(part, one) for one in own or body.parts))


def _origins(values: Iterable[Expression], copies: list[tuple[Expression, ...]]) -> list[Expression]:
    found = list(values)
    for value in found:
        found += [origin for copy, origin in copies if copy == value and origin not in found]
    return found


class _Flow:
    """Follows an argument down the rules, to the stored columns that its values come from."""

    def __init__(self, program: Program, follows_copies: bool = False) -> None:
        self._program, self._follows_copies = program, follows_copies
        self._rules: dict[Predicate, list[Rule]] = defaultdict(list)
        self._sources: dict[Column, list[Column]] = {}
        for rule in program.rules:
            self._rules[rule.head.predicate].append(rule)

    def columns(self, places: Iterable[tuple[Atom, int]]) -> list[Column]:
        starts = [(atom.predicate, n) for atom, n in places]
        for start in starts:
            if start not in self._sources:
                self._sources[start] = [
                    c for c in self._reached(start) if self._program.facts.sample(c[0].helper(FACT), 1)
                ]
        return list(dict.fromkeys(column for start in starts for column in self._sources[start]))

    def _reached(self, start: Column) -> Iterator[Column]:
        pending, seen = [start], {start}
        while pending and len(seen) < 100:
            yield (column := pending.pop())
            for rule in self._rules.get(column[0], ()):
                wanted = rule.head.args[column[1]]
                read = (atom for atom, negations in atoms(rule.body) if not negations and isinstance(wanted, Variable))
                origins = _origins([wanted], _copies(rule.body) if self._follows_copies else [])
                new = [(a.predicate, n) for a in read for n, arg in enumerate(a.args) if arg in origins]
                pending += [one for one in new if one not in seen]
                seen.update(new)

    def _kind(self, column: Column) -> str | None:
        rows = self._program.facts.sample(column[0].helper(FACT), _SAMPLE)
        values = [row[column[1]] for row in rows if row[column[1]] not in (MISSING, "")]
        if values and all(isinstance(value, int | float) for value in values):
            return "numbers"
        digits = sum(isinstance(value, str) and bool(_DIGITS.fullmatch(value)) for value in values)
        return "digits" if 2 * digits > len(values) and all(isinstance(value, str) for value in values) else None

    def _name(self, column: Column) -> str:
        remark = self._program.remarks.get(column)
        return remark.column if remark else f"argument {column[1] + 1} of {column[0]}"

    def check_constant(self, column: Column, constant: int | str, span: Span, report: Report) -> None:
        remark, text = self._program.remarks.get(column), show(constant)
        if (
            isinstance(constant, str)
            and remark
            and remark.respelled
            and remark.respelled(constant) not in (None, constant)
        ):
            new = show(remark.respelled(constant))
            message = f"{remark.column} spells {text} as {new}"
            report.warn("mismatched-columns", span, message, f"write {new}; text([...]) keeps a column as it was typed")
        elif isinstance(constant, int) and self._kind(column) == "digits":
            message = f"{text} is a number, but {self._name(column)} holds digits as text"
            typed = padded[0] if (padded := re.search(rf"(?<![\w.'\"])0+{text}\b", span.text)) else text  # as in 007
            hint = f"write '{typed}' in quotes; or read it with number([...])"
            report.warn("mismatched-columns", span, message, hint)
        elif isinstance(constant, str) and _DIGITS.fullmatch(constant) and self._kind(column) == "numbers":
            message = f"{text} is text, but {self._name(column)} holds numbers"
            report.warn("mismatched-columns", span, message, f"write {int(constant[:99])}; or read it with text([...])")

    def check_measured(self, places: list[tuple[Atom, int]], span: Span, report: Report) -> None:
        if column := next((column for column in self.columns(places) if self._kind(column) == "numbers"), None):
            message = f"{self._name(column)} holds numbers, and the measure of ~ compares only texts"
            hint = "write #text(X) ~ #text(Y); or declare a named measure, which reads a number as its text"
            report.warn("mismatched-columns", span, message, hint)

    def check_prices(self, places: list[tuple[Atom, int]], span: Span, report: Report) -> None:
        for column in self.columns(places) if self._program.remarks else ():
            if (remark := self._program.remarks.get(column)) and remark.has_prices:
                message = f"{remark.column} holds its prices as texts, which compare by their letters"
                report.warn("mismatched-columns", span, message, "read it with number([...]); or say text([...])")
                return

    def check_join(self, places: list[tuple[Atom, int]], span: Span, report: Report) -> None:
        self.check_prices(places, span, report)
        sides = [{self._kind(column): column for column in self.columns([place])} for place in places]
        numbers, digits = ([side[kind] for side in sides if set(side) == {kind}] for kind in ("numbers", "digits"))
        if numbers and digits:
            message = f"this joins the numbers in {self._name(numbers[0])} with the texts in {self._name(digits[0])}"
            hint = "no number equals a text: read both with number([...]), or both with text([...])"
            report.warn("mismatched-columns", span, message, hint)

    def check_empty(self, body: Formula, places: Places, report: Report, about: Predicate | None) -> None:
        """Names each column once, at its last join."""
        spans: dict[str, Span] = {}
        externals = self._program.externals
        for part, _ in literals(body):
            if not part.joins or (isinstance(part, Atom) and part.predicate in externals):
                continue
            copies = _copies(_way_to(part, body))
            for sides in [(value,) for value in part.joined] if isinstance(part, Atom) else [_sides(part)]:
                found = (place for value in _origins(sides, copies) for place in places.get(value, ()))
                where = [place for place in dict.fromkeys(found) if place[0].predicate not in externals]
                columns = self.columns(where) if len(where) > 1 else []
                if about is None or any(column[0] == about for column in columns):
                    remarks = filter(None, map(self._program.remarks.get, columns))
                    spans.update([(remark.column, part.span) for remark in remarks if remark.has_empty_text][:1])
        for name, span in spans.items():
            message = f"this joins on {name}, whose empty cells are all the text '' and equal one another"
            report.warn(
                "mismatched-columns", span, message, "say missing(['']), so that they join nothing; or missing([])"
            )
