"""The names of the functions of values and of the aggregates, and the forms that each may take."""

from __future__ import annotations

from collections.abc import Sequence

from ..model.arithmetic import OPERATIONS
from ..model.diagnostics import Mistake, count, suggest
from ..model.syntax import BINDING
from .parser import Node

# The least and the most arguments of each.
VALUE_FUNCTIONS = {
    **dict.fromkeys(("#lower", "#upper", "#trim", "#fold", "#length", "#word", "#text", "#number"), (1, 1)),
    **dict.fromkeys(("#days", "#year", "#month"), (1, 1)),
    "#concat": (1, 999),
    "#replace": (3, 3),
    "#substring": (3, 3),
    "#range": (2, 3),
}
AGGREGATES = (
    *("@psum", "@bsum", "@max", "@avg", "@min", "@prod", "@best", "@cluster"),
    *("#count", "#sum", "#avg", "#min", "#max", "#weight", "#centroid", "#degree"),
)
IN_LATTICES = ("@cluster", "@max", "@min", "#count", "#sum", "#avg", "#min", "#max")
_INSTEAD = {
    "#day": "the day of the month is #number(#substring(Date, 9, 2))",
    "#median": "there is none; a value's rank is #count{ Y : p(Y), Y < X }",
    "@cut": "it takes parentheses: @cut(p(X), 0.5)",
}


def _form(aggregate: str) -> str:
    return "#degree{ p(X) }" if aggregate == "#degree" else f"{aggregate}{{ X : p(Group, X) }}"


def check_call(node: Node) -> None:
    name, given = str(node.value), len(node.children)
    if name not in VALUE_FUNCTIONS:
        hint = f"an aggregate takes braces: {_form(name)}" if name in AGGREGATES else suggest(name, VALUE_FUNCTIONS)
        hint = f"it is arithmetic: N is {name[1:]}(X)" if (name[1:], 1) in OPERATIONS else _INSTEAD.get(name, hint)
        raise Mistake("unknown-function", node.span, f"unknown function {name}", hint)
    least, most = VALUE_FUNCTIONS[name]
    if not least <= given <= most:
        wanted = count(least, "argument") if least == most else f"{least} or {most} arguments"
        raise Mistake("bad-function", node.span, f"{name} takes {wanted}, not {given}")


def check_braces(node: Node, terms: Sequence[Node], counts: Sequence[Node]) -> None:
    name = str(node.value)
    if name not in AGGREGATES:
        other = {"@": "#", "#": "@"}[name[0]] + name[1:]
        hint = f"@ makes a degree, and # a value: write {other}" if other in AGGREGATES else suggest(name, AGGREGATES)
        raise Mistake("unknown-function", node.span, f"unknown aggregate {name}", _INSTEAD.get(name, hint))
    if bool(terms) == (name == "#degree"):
        message = "#degree takes no tuple" if terms else f"{name} needs a tuple and a colon"
        raise Mistake("bad-aggregate", node.span, message, f"write it as in {_form(name)}")
    if len(counts) > (name == "@best"):
        raise Mistake("bad-aggregate", counts[-1].span, "only @best takes a number before its braces, and only one")
    for k in counts:
        if k.kind != "variable" and not (k.kind == "number" and isinstance(k.value, int) and k.value > 0):
            raise Mistake("bad-aggregate", k.span, "@best keeps a whole number of tuples, from 1 up")
    if name == "@cluster" and len({term.span.text for term in terms}) * len(terms) != 4:
        raise Mistake(
            "bad-aggregate", node.span, "@cluster takes links", "write it as in @cluster{ X, Id : same(X, Id) }"
        )
    for term in terms:
        if name in BINDING and (term.kind != "variable" or term.value == "_"):
            raise Mistake("bad-aggregate", term.span, f"{name} binds its tuple, so that must be of named variables")


def how_to_calculate(name: str, text: str) -> str:
    """What a compound term in a calculation was probably meant to be."""
    if f"#{name}" in VALUE_FUNCTIONS:
        return f"a function of values starts with #: #{text}"
    if f"#{name}" in AGGREGATES:
        return f"an aggregate is written as in {_form('#' + name)}"
    return f"an atom's degree is #degree{{ {text} }}; to keep it from 0.3 up, write @cut({text}, 0.3)"
