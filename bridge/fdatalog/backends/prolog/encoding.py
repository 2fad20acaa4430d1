"""Values as they cross to Prolog and back, where a term is a list. prolog/fdatalog/encoding.pl is the other side."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from ...values import STRUCTURES, flatten, unflatten


def encoded(values: Iterable[Any]) -> list[Any]:
    return [flatten(value) if type(value) in STRUCTURES else value for value in values]


def decoded(values: Iterable[Any]) -> list[Any]:
    return [unflatten(value) if type(value) is list else value for value in values]
