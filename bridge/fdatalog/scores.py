"""How well answers agree with the rows that are known to be true."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from .model.diagnostics import count
from .tables import display
from .values import Rows, row_key, show_degree, to_value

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


@dataclass(frozen=True, repr=False)
class Score:
    """`curve` has a point for each degree among the answers, highest first, and `best` is that of the best F1.

    `false` and `missed` are the mistakes at that threshold, the worst first.
    """

    curve: tuple[Point, ...]
    best: Point
    false: tuple[Mistaken, ...]
    missed: tuple[Mistaken, ...]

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
        lines = [display.table([*Point._fields, "mark"], rows).replace("  mark", "", 1)]
        for title, found in (("false answer", self.false), ("missed row", self.missed)):
            if found:
                lines.append(f"\n{count(len(found), title)} at the best threshold; the worst:")
                lines += [f"  {one.goal}  {show_degree(one.degree)}" for one in found[:_WORST]]
        return "\n".join(line.rstrip() for line in "\n".join(lines).split("\n"))

    def to_dict(self) -> dict[str, Any]:
        def listed(found: Sequence[Mistaken]) -> list[dict[str, Any]]:
            return [{**one._asdict(), "values": list(map(display.json_value, one.values))} for one in found]

        curve = [point._asdict() for point in self.curve]
        return {"curve": curve, "best": self.best._asdict(), "false": listed(self.false), "missed": listed(self.missed)}

    def to_svg(self) -> str:
        """Precision, recall and F1 against the threshold."""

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

        return f'{self.to_svg()}<pre class="tex2jax_ignore mathjax_ignore">{escape(self.to_text())}</pre>'


def scored(rows: Rows, truth: Collection[tuple[Any, ...]], goal_of: Callable[[tuple[Any, ...]], str]) -> Score:
    """`rows` are (value, ..., degree), best first. `goal_of` writes the goal for some values."""
    curve, answers, true = [], 0, 0
    for degree, tie in itertools.groupby(rows, lambda row: row[-1]):
        for row in tie:
            answers, true = answers + 1, true + (row[:-1] in truth)
        curve.append(Point(degree, answers, true, true / answers, true / len(truth), 2 * true / (answers + len(truth))))
    best = max(curve, key=lambda point: point.f1, default=Point(1.0, 0, 0, 0.0, 0.0, 0.0))
    degrees = {row[:-1]: row[-1] for row in rows}
    false = (row[:-1] for row in rows[: best.answers] if row[:-1] not in truth)
    missed = sorted(
        (values for values in truth if degrees.get(values, 0.0) < best.threshold or values not in degrees),
        key=lambda values: (degrees.get(values, 0.0), row_key(map(to_value, values))),
    )
    mistakes = (tuple(Mistaken(goal_of(v), v, degrees.get(v, 0.0)) for v in found) for found in (false, missed))
    return Score(tuple(curve), best, *mistakes)
