"""A round of forward chaining, as users get it."""

from __future__ import annotations

from dataclasses import dataclass

from .answers import Answers


@dataclass(frozen=True)
class Round:
    """What one round changed: the atoms that are new, and those that it raised, with their degrees after it."""

    number: int
    added: Answers
    raised: Answers
