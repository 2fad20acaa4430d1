"""How well answers agree with the rows that are known to be true."""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable, Mapping, Sequence, Set
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from .errors import DataError
from .model.diagnostics import count
from .tables import display
from .tables.truth import Key, Truth, as_number
from .values import Rows, rounded, row_key, show_degree, to_value

_THRESHOLDS, _WORST = 12, 5  # shown as text


class Point(NamedTuple):
    """What the answers of this degree or more come to."""

    threshold: float
    answers: int
    true: int
    precision: float
    recall: float
    f1: float


class Mistaken(NamedTuple):
    """`goal` is ready for `explain` or `why_not`. `degree` is 0 for a true row that is no answer."""

    goal: str
    values: tuple[Any, ...]
    degree: float


class Deviation(NamedTuple):
    """The degree or the value that the truth has for a row, and that which the goal gives."""

    goal: str
    values: tuple[Any, ...]
    wanted: float
    found: float


_NO_POINT = Point(1.0, 0, 0, 0.0, 0.0, 0.0)


@dataclass(frozen=True, repr=False)
class Score:
    """`curve` has a point for each degree among the answers, highest first, and `best` is that of the best F1.

    `false` and `missed` are the mistakes at that threshold, the worst first. For a truth of degrees or of values,
    `mse` is the mean squared error of the `deviations`, which come worst first too. Values have no curve, and the rows
    for which the goal gives none are `missed`.
    """

    curve: tuple[Point, ...]
    best: Point
    false: tuple[Mistaken, ...]
    missed: tuple[Mistaken, ...]
    mse: float | None = None
    deviations: tuple[Deviation, ...] = ()
    _has_curve: bool = True

    def _shown(self) -> list[Point]:
        step = max(1, -(-len(self.curve) // _THRESHOLDS))
        return sorted({*self.curve[::step], *self.curve[-1:], self.best}, reverse=True)

    def to_text(self) -> str:
        rows = [
            (
                show_degree(p.threshold),
                p.answers,
                p.true,
                *(f"{share:.4f}" for share in p[3:]),
                "← best" * (p == self.best),
            )
            for p in self._shown()
        ]
        lines = [display.table([*Point._fields, "mark"], rows).replace("  mark", "", 1)] * self._has_curve
        where = "at the best threshold; the worst" if self._has_curve else "without an answer; the first"
        for title, found in (("false answer", self.false), ("missed row", self.missed)):
            if found:
                lines.append(f"\n{count(len(found), title)} {where}:")
                lines += [f"  {one.goal}  {show_degree(one.degree)}" for one in found[:_WORST]]
        if self.mse is not None:
            lines.append(f"\nThe mean squared error is {self.mse:.6g}, over {count(len(self.deviations), 'row')}.")
            worst = (one for one in self.deviations[:_WORST] if one.found != one.wanted)
            lines += [f"  {one.goal}  {show_degree(one.found)}, not {show_degree(one.wanted)}" for one in worst]
        return "\n".join(line.rstrip() for line in "\n".join(lines).lstrip("\n").split("\n"))

    def to_dict(self) -> dict[str, Any]:
        def listed(found: Sequence[Mistaken | Deviation]) -> list[dict[str, Any]]:
            return [{**one._asdict(), "values": list(map(display.json_value, one.values))} for one in found]

        curve = [point._asdict() for point in self.curve]
        labels = {"curve": curve, "best": self.best._asdict(), "false": listed(self.false)} if self._has_curve else {}
        errors = {"mse": self.mse, "deviations": listed(self.deviations)} if self.deviations or not labels else {}
        return {**labels, "missed": listed(self.missed), **errors}

    def to_svg(self) -> str:
        """Precision, recall and F1 against the threshold."""
        if not self._has_curve:
            raise DataError("a score of values has no curve to draw")

        def place(threshold: float, share: float) -> tuple[str, str]:
            return f"{40 + 400 * threshold:.1f}", f"{210 - 200 * share:.1f}"

        points = [*self.curve[:: 1 + len(self.curve) // 400], *self.curve[-1:]]
        parts = ['<path d="M40 10V210H440" fill="none" stroke="gray"/>']
        for tick in (0, 0.5, 1):
            x, y = place(tick, tick)
            parts += [f'<text x="{x}" y="226" text-anchor="middle">{tick}</text><text x="12" y="{y}">{tick}</text>']
        for n, (name, colour) in enumerate((("precision", "#0072b2"), ("recall", "#e69f00"), ("f1", "#009e73"))):
            line = " ".join(",".join(place(point.threshold, getattr(point, name))) for point in points)
            parts.append(f'<polyline points="{line}" fill="none" stroke="{colour}" stroke-width="2"/>')
            parts.append(f'<text x="450" y="{20 + 18 * n}" fill="{colour}">{name}</text>')
        parts.append('<circle cx="{}" cy="{}" r="4" fill="#009e73"/>'.format(*place(self.best.threshold, self.best.f1)))
        parts.append('<text x="450" y="214">threshold</text>')
        size = 'width="520" height="235" font-family="sans-serif" font-size="12" fill="gray"'
        return f'<svg xmlns="http://www.w3.org/2000/svg" {size}>{"".join(parts)}</svg>'

    def __repr__(self) -> str:
        return self.to_text()

    def _repr_html_(self) -> str:
        from html import escape

        picture = self.to_svg() if self._has_curve else ""
        return f'{picture}<pre class="tex2jax_ignore mathjax_ignore">{escape(self.to_text())}</pre>'


def scored(answers: Rows, truth: Truth, goal_of: Callable[[Key], str]) -> Score:
    """`answers` come best first. Each has the values of the truth's variables, and then its degree or its value.

    `goal_of` writes the goal for some values.
    """
    found: dict[Key, tuple[Key, Any]] = {}  # the best answer for each key
    for row in answers:
        if row[-1] is not None and (truth.value or row[-1]) and truth.judges(row[:-1]):
            found.setdefault(truth.key(row[:-1]), (row[:-1], row[-1]))
    if truth.value is not None:
        given = [(values, wanted, found.get(truth.key(values))) for values, wanted in truth.rows]
        what = f"an answer's {truth.value}"
        errors = [Deviation(goal_of(v), v, wanted, as_number(one[1], what)) for v, wanted, one in given if one]
        lacking = dict.fromkeys(values for values, _, one in given if not one)
        missed = tuple(Mistaken(goal_of(values), values, 0.0) for values in lacking)
        return _with_errors(Score((), _NO_POINT, (), missed, _has_curve=False), errors)
    score = _by_thresholds(found, {key for key, degree in truth.degrees.items() if degree}, goal_of)
    if truth.has_labels:
        return score
    pairs = ((wanted, *found.get(key, (key, 0.0))) for key, wanted in truth.degrees.items())
    return _with_errors(score, [Deviation(goal_of(v), v, wanted, degree) for wanted, v, degree in pairs])


def _with_errors(score: Score, errors: list[Deviation]) -> Score:
    errors.sort(key=lambda one: -abs(one.found - one.wanted))
    mse = rounded(math.fsum((one.found - one.wanted) ** 2 for one in errors) / len(errors)) if errors else None
    return replace(score, mse=mse, deviations=tuple(errors))


def _by_thresholds(found: Mapping[Key, tuple[Key, float]], truth: Set[Key], goal_of: Callable[[Key], str]) -> Score:
    curve, answers, true = [], 0, 0
    for degree, tie in itertools.groupby(found, lambda key: found[key][1]):
        for key in tie:
            answers, true = answers + 1, true + (key in truth)
        curve.append(Point(degree, answers, true, true / answers, true / len(truth), 2 * true / (answers + len(truth))))
    best = max(curve, key=lambda point: point.f1, default=_NO_POINT)
    kept = list(found)[: best.answers]
    false = (found[key] for key in kept if key not in truth)
    missed = sorted(
        (found.get(key, (key, 0.0)) for key in truth - {*kept}),
        key=lambda one: (one[1], row_key(map(to_value, one[0]))),
    )
    wrong, lacking = (tuple(Mistaken(goal_of(v), v, degree) for v, degree in some) for some in (false, missed))
    return Score(tuple(curve), best, wrong, lacking)
