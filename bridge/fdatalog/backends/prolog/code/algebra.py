"""How generated code combines degrees: as numbers, in a lattice, not at all, or into a term to evaluate later.

Each method takes the degrees of the parts, may add goals to `out`, and gives the combined degree. In the first two
algebras, the goals fail where that degree would be 0.
"""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from functools import reduce

from ....model.program import Program
from ....model.syntax import CUT, Atom, Formula, Rule
from ....values import AS_REPORTED, complement
from .terms import Prolog, Struct, Var, fold, struct

Goals = list[Prolog]


class Algebra:
    """Ignores degrees, for code that only binds variables."""

    joins_by_choice = True  # whether `;` may be Prolog's own: true where the join of two degrees is one of them

    def __init__(self, program: Program) -> None:
        self.top: Prolog = program.scale.top
        self.bottom: Prolog = program.scale.bottom
        self.nothing: Prolog = self.bottom  # what `best` gives for no degrees
        self._numbers = itertools.count(1)
        self._program = program

    def fresh(self, name: str = "D") -> Var:
        return Var(f"{name}?{type(self).__name__}{next(self._numbers)}")

    def stand_in(self, formula: Formula) -> Algebra | None:
        """Another algebra to compile a conjunct with, if this one wants only its value."""
        return None

    def assign(self, variable: Var, degree: Prolog) -> Prolog:
        return struct("=", variable, degree)

    def settled(self, degree: Prolog, out: Goals) -> Prolog:
        """The degree in a form that can be passed as an argument."""
        return degree

    def meet(self, degrees: Sequence[Prolog], out: Goals) -> Prolog:
        return self.top

    def apply(self, function: str, degrees: Sequence[Prolog], out: Goals) -> Prolog:
        return self.top

    def negate(self, degree: Prolog, out: Goals) -> Prolog:
        return self.top

    def imply(self, rule: Rule, degree: Prolog, out: Goals) -> Prolog:
        return self.meet([self.top if rule.level is None else rule.level, degree], out)  # type: ignore[list-item]

    def best(self, degrees: Var, out: Goals) -> Prolog:
        """The join of a list of degrees."""
        out.append(struct("fdl_best", degrees, joined := self.fresh()))
        return joined

    def of_atom(self, atom: Atom, degree: Prolog) -> Prolog:
        return degree

    def of_other(self, formula: Formula, degree: Prolog) -> Prolog:
        return degree

    def of_part(self, formula: Formula, degree: Prolog) -> Prolog:
        """The degree of a function's argument, which may be missing."""
        return degree

    def _call(self, name: str, degrees: Sequence[Prolog], out: Goals) -> Var:
        args = [self.settled(degree, out) for degree in degrees]
        out.append(struct(name, *args, result := self.fresh()))
        return result


class Numbers(Algebra):
    """A degree is a float, a variable or an arithmetic expression. Floats only: `max` tables rank 1 above 1.0."""

    def assign(self, variable: Var, degree: Prolog) -> Prolog:
        return struct("is" if isinstance(degree, Struct) else "=", variable, degree)

    def settled(self, degree: Prolog, out: Goals) -> Prolog:
        if not isinstance(degree, Struct):
            return degree
        out.append(self.assign(variable := self.fresh(), degree))
        return variable

    def meet(self, degrees: Sequence[Prolog], out: Goals) -> Prolog:
        if 0.0 in degrees:
            out.append("fail")
        return fold("min", [degree for degree in degrees if degree != 1.0] or [1.0])

    def apply(self, function: str, degrees: Sequence[Prolog], out: Goals) -> Prolog:
        if function == CUT:
            out.append(struct(">=", degrees[0], struct("*", degrees[1], AS_REPORTED)))
            return self.top
        if function in ("prod", "luk"):
            degrees = [degree for degree in degrees if degree != 1.0] or [1.0]
            if function == "luk" or len(degrees) == 1:
                return reduce(lambda a, b: self._call("fdl_luk", [a, b], out), degrees)
            result = fold("*", degrees)
        elif function == "somewhat":
            return struct("sqrt", degrees[0])
        elif function == "very":
            result = struct("*", *[self.settled(degrees[0], out)] * 2)
        elif function == "avg":
            result = struct("/", fold("+", degrees), float(len(degrees)))
        elif function == "bsum":
            result = struct("min", 1.0, fold("+", degrees))
        elif function == "psum":
            result = reduce(lambda a, b: self._call("fdl_psum", [a, b], out), degrees)
        else:
            args = [self.settled(degree, out) for degree in degrees]
            out.append(struct("fdl_function", function, args, result := self.fresh()))
        result = self.settled(result, out)
        out.append(struct(">", result, 0.0))
        return result

    def negate(self, degree: Prolog, out: Goals) -> Prolog:
        if self._program.negation is None:
            return self._call("fdl_excess", [1.0, degree], out)
        out.append(struct(">", result := self._call("fdl_complement", [degree], out), 0.0))
        return result

    def imply(self, rule: Rule, degree: Prolog, out: Goals) -> Prolog:
        level = rule.level if isinstance(rule.level, float) else 1.0
        if self._program.operator_of(rule):
            out.append(struct("fdl_function", rule.operator, [self.settled(degree, out), level], own := self.fresh()))
            out.append(struct(">", own, 0.0))
            return own
        if rule.operator == "gaines_rescher":
            return degree
        if rule.operator == "godel" or level == 0:
            return self.meet([level, degree], out)
        if rule.operator == "goguen":
            return self.apply("prod", [level, degree], out)
        degree = self.settled(degree, out)
        excess = self._call("fdl_excess", [degree, complement(level)], out) if level < 1 else degree
        if rule.operator == "lukasiewicz":
            return excess
        return level if rule.operator == "kleene_dienes" or level == 1 else struct("/", excess, degree)


class Elements(Algebra):
    """A degree is an element of the program's lattice."""

    joins_by_choice = False

    def _combine(self, name: str, degrees: Sequence[Prolog], out: Goals) -> Prolog:
        return self._above_bottom(reduce(lambda a, b: self._call(name, [a, b], out), degrees), out)

    def _above_bottom(self, degree: Prolog, out: Goals) -> Prolog:
        out.append(struct("\\==", degree, self.bottom))
        return degree

    def meet(self, degrees: Sequence[Prolog], out: Goals) -> Prolog:
        degrees = [degree for degree in degrees if degree != self.top] or [self.top]
        return self._combine("fdl_meet", degrees, out) if len(degrees) > 1 or self.bottom in degrees else degrees[0]

    def apply(self, function: str, degrees: Sequence[Prolog], out: Goals) -> Prolog:
        if function == CUT:
            out.append(struct("fdl_join", *degrees, degrees[0]))
            return self.top
        return self._combine("fdl_join", degrees, out)

    def negate(self, degree: Prolog, out: Goals) -> Prolog:
        return self._above_bottom(self._call("fdl_complement", [degree], out), out)


def algebra_for(program: Program) -> Algebra:
    return Elements(program) if program.lattice else Numbers(program)
