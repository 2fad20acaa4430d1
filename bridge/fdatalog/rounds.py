"""A round of forward chaining, or of tightening intervals, as users get it."""

from __future__ import annotations

from dataclasses import dataclass, field

from .answers import Answers, Shape


@dataclass(frozen=True)
class Round:
    """What one round changed, with the degrees after it: the atoms that are new, and those that it raised.

    Where there are intervals, round 0 adds each atom with its first bounds, and later ones have `tightened` atoms.
    """

    number: int
    added: Answers
    raised: Answers
    tightened: Answers = field(default_factory=lambda: Answers(Shape(of_atoms=True), []))
