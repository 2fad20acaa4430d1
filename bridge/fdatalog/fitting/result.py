"""What a fit has found, as users get it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from ..scores import Score
from ..tables import display

_SLIGHT = 0.01  # of F1


@dataclass(frozen=True, repr=False)
class Fit:
    """`parameters` has the new value of each one that was fitted, and `start` the old. The `idle` made no difference.

    `before` and `after` score the training rows. For labels of yes and no, `threshold` is the degree from which an
    answer is likelier true than false. `trials` counts the values that were tried.
    """

    parameters: dict[str, float]
    start: dict[str, float]
    idle: tuple[str, ...]
    threshold: float | None
    trials: int
    before: Score
    after: Score
    held_out_before: Score | None = None
    held_out_after: Score | None = None

    def _parts(self) -> list[tuple[str, Score, Score]]:
        old, new = self.held_out_before, self.held_out_after
        return [("training", self.before, self.after), *([("held out", old, new)] if old and new else [])]

    def _doubts(self, has_labels: bool) -> Iterator[str]:
        if has_labels and self.threshold is None:
            yield "the false rows rank no lower than the true ones; are the labels the wrong way round?"
        if self.threshold is not None and (new := _f1_at(self.after, 0)) < (old := _f1_at(self.before, 0)) - _SLIGHT:
            falls = f"with all answers, F1 falls from {old:.4f} to {new:.4f}"
            yield f"the fitted values count on the threshold: ask with at_least={self.threshold:.4g}, since {falls}"
        before, after = self.held_out_before, self.held_out_after
        if before and after:
            has_risen = (after.mse or 0) > (before.mse or 0) * 1.2 + 1e-9
            if after.best.f1 < before.best.f1 - _SLIGHT if has_labels else has_risen:
                advice = "give more rows, narrow the parameters' ranges, or fit fewer of them"
                yield f"the held-out rows do worse with the fitted values; {advice}"

    def to_text(self) -> str:
        values = [
            (name, self.start[name], value, "made no difference" * (name in self.idle))
            for name, value in self.parameters.items()
        ]
        lines = [_table(["parameter", "before", "after", "note"], values).replace("  note", "", 1), ""]
        has_errors = self.after.mse is not None
        rows: list[tuple[object, ...]] = [
            (name, *(_shown(score.mse, ".4g") if has_errors else f"{score.best.f1:.4f}" for score in scores))
            for name, *scores in self._parts()
        ]
        if not self.after._has_curve:
            rows += [
                (f"{name}, no value", len(a.missed), len(b.missed))
                for name, a, b in self._parts()
                if a.missed or b.missed
            ]
        lines.append(_table(["mean squared error" if has_errors else "best F1", "before", "after"], rows))
        if self.threshold is not None:
            f1s = (f"{_f1_at(score, self.threshold):.4f} {name}" for name, _, score in self._parts())
            lines.append(f"\nThe fitted threshold is {self.threshold:.4g}. F1 there: {', '.join(f1s)}.")
        return "\n".join(line.rstrip() for line in "\n".join(lines).split("\n"))

    def to_dict(self) -> dict[str, Any]:
        return {name: one.to_dict() if isinstance(one, Score) else one for name, one in vars(self).items()}

    def __repr__(self) -> str:
        return self.to_text()

    def _repr_html_(self) -> str:
        from html import escape

        name, *scores = self._parts()[-1]
        curves = (
            f'<figure style="display:inline-block;margin:0">{score.to_svg()}'
            f"<figcaption>{when}, {name}</figcaption></figure>"
            for when, score in zip(("Before", "After"), scores)
            if score._has_curve
        )
        return f'<pre class="tex2jax_ignore mathjax_ignore">{escape(self.to_text())}</pre>{"".join(curves)}'


def _table(columns: list[str], rows: list[Any]) -> str:
    return display.table(columns, [tuple(map(str, row)) for row in rows])


def _shown(number: float | None, form: str) -> str:
    return "none" if number is None else format(number, form)


def _f1_at(score: Score, threshold: float) -> float:
    return next((point.f1 for point in reversed(score.curve) if point.threshold >= threshold), 0.0)
