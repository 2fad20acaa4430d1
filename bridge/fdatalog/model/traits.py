"""What a formula does or holds, as far as its text shows."""

from __future__ import annotations

from ..values import SET, STRUCTURES, Term
from .syntax import IS_MISSING, Aggregate, Arithmetic, Comparison, Compound, Formula, Grade, Literal, Variable, literals


def can_raise(formula: Formula) -> bool:
    """Whether it is a calculation or an ordering, which some values make an error."""
    if isinstance(formula, Aggregate):
        return formula.function in ("#sum", "#avg", "#min", "#max", "#centroid")
    if isinstance(formula, Grade):
        return isinstance(formula.args[0], Variable | Arithmetic)
    return isinstance(formula, Comparison) and formula.operator not in ("=", "\\=", IS_MISSING)


def value_function(formula: Formula) -> Arithmetic | None:
    """The call, if the formula is a checked `Result = #name(...)`."""
    is_calculation = isinstance(formula, Comparison) and formula.operator == "is"
    call = formula.args[1] if isinstance(formula, Literal) and is_calculation else None
    return call if isinstance(call, Arithmetic) and call.operator[0] == "#" else None


def has_terms(formula: Formula) -> bool:
    return any(isinstance(arg, (*STRUCTURES, Compound)) for literal, _ in literals(formula) for arg in literal.args)


def has_sets(formula: Formula) -> bool:
    return any(isinstance(arg, Term) and arg.name == SET for literal, _ in literals(formula) for arg in literal.args)
