"""Parameters are named numbers. A statement is read with their values in place, and again when those change."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import cast

from ..model.diagnostics import Mistake, suggest
from ..model.program import Parameter
from .parser import Node


def declared(name: Node, value: Node, options: Node | None = None) -> Parameter:
    """From the arguments of `:- parameter(name, 50, [range(30, 70)]).`"""
    if name.kind != "name" or not str(name.value).isidentifier():
        raise Mistake("bad-directive", name.span, "expected a parameter's name, such as hearsay")
    low, high = 0.0, 1.0
    for option in options.children if options and options.kind == "list" else filter(None, [options]):
        if (option.kind, option.value, len(option.children)) != ("compound", "range", 2):
            raise Mistake("bad-directive", option.span, "expected range(LOW, HIGH)")
        low, high = map(_number, option.children)
        if low >= high:
            raise Mistake("bad-directive", option.span, "a range must end above its start")
    return Parameter(_number(value), low, high, value.span)


def check_range(name: str, own: Parameter) -> None:
    if not own.low <= own.value <= own.high:
        hint = "give it a range, as in parameter(old_from, 50, [range(30, 70)])"
        raise Mistake("bad-directive", own.span, f"{name} must be from {own.low:g} to {own.high:g}", hint)


def _number(node: Node) -> float:
    if node.kind != "number" or not math.isfinite(number := cast(float, node.value)):
        raise Mistake("bad-directive", node.span, "expected a finite number")
    return number


def used(node: Node) -> Iterator[Node]:
    if node.kind == "parameter":
        yield node
    for child in node.children:
        yield from used(child)


def filled(node: Node, known: Mapping[str, Parameter]) -> Node:
    if node.kind == "parameter":
        if node.value not in known:
            hint = suggest(str(node.value), known, "$") if known else f"declare :- parameter({node.value}, 0.5)."
            raise Mistake("unknown-parameter", node.span, f"unknown parameter {node.span.text}", hint)
        return replace(node, kind="number", value=known[str(node.value)].value)
    if "$" not in node.span.text:
        return node
    children = tuple(filled(child, known) for child in node.children)
    if node.is_operator("-") and [child.kind for child in children] == ["number"]:
        return Node("number", -cast(float, children[0].value), (), node.span)
    return replace(node, children=children)
