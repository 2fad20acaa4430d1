"""How far some answers are from a truth, as residuals for a search by least squares."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np
from scipy.special import expit

from ..tables.truth import Key, Truth, as_number
from ..values import Rows
from .examples import by_rows

_RIDGE = 1e-3  # keeps the curve's slope finite where a threshold separates the labels


class Loss(NamedTuple):
    """`merit` may not end under its start, whatever the residuals gain: the best F1, or how many rows have a value."""

    residuals: Any
    merit: float = 0.0
    threshold: float | None = None

    @property
    def total(self) -> float:
        return float(self.residuals @ self.residuals)


class Losses:
    """Its residuals are as many each time, and in the same order."""

    def __init__(self, truth: Truth) -> None:
        self._truth, self.has_labels = truth, truth.has_labels
        self._keys: dict[Any, None] = {}
        self.has_met = False  # whether a row of the truth, and of its labels a true one, has ever been an answer
        self.has_false = not self.has_labels or not all(truth.degrees.values())  # whether a row or an answer has been

    def of(self, answers: Rows) -> Loss:
        """`answers` all count, and come best first."""
        truth = self._truth
        found = {truth.key(row[:-1]): row[-1] for row in reversed(answers) if row[-1] is not None}
        self.has_met |= any(truth.degrees[key] or not self.has_labels for key in found.keys() & truth.degrees.keys())
        if truth.value is not None:
            return self._of_values(found)
        if not self.has_labels:
            return Loss(np.array([found.get(key, 0.0) - wanted for key, wanted in truth.degrees.items()]))
        self.has_false |= not found.keys() <= truth.degrees.keys()
        return self._of_labels(found)

    def _of_labels(self, found: dict[Key, Any]) -> Loss:
        """A false answer of the first trial still counts once it has gone, with the degree 0; or else having no answers
        would be the best fit. For the same reason, unlisted rows make up for too few false ones.
        """
        known = self._truth.degrees
        if not self._keys:
            unlisted = range(0 if by_rows(self._truth) else 2 * len(known) - len({*known, *found}))
            self._keys = dict.fromkeys([*known, *found, *unlisted])
        keys, first = [*self._keys, *(key for key in found if key not in self._keys)], len(self._keys)
        degrees, labels = (np.array([side.get(key, 0.0) for key in keys]) for side in (found, known))
        slope, offset = _curve(degrees, labels)
        costs = _costs(slope * (degrees - 0.5) + offset, labels)
        others = [costs[first:].sum(), _RIDGE * (slope**2 + offset**2) / 2]  # answers that the first trial did not have
        threshold = min(1.0, max(0.0, 0.5 - offset / slope)) if slope else None
        return Loss(np.sqrt(np.append(costs[:first], others)), _best_f1(degrees, labels), threshold)

    def _of_values(self, found: dict[Key, Any]) -> Loss:
        """A row without a value costs as much as the widest miss among the truth's values."""
        truth = self._truth
        wanted = np.array([number for _, number in truth.rows])
        given = (found.get(truth.key(key)) for key, _ in truth.rows)
        values = np.array([np.nan if one is None else as_number(one, f"an answer's {truth.value}") for one in given])
        lacking = np.isnan(values)
        return Loss(np.where(lacking, np.ptp(wanted) or 1 + abs(wanted[0]), values - wanted), float((~lacking).sum()))


def _costs(odds: Any, labels: Any) -> Any:
    return np.logaddexp(0, (1 - 2 * labels) * odds)


def _curve(degrees: Any, labels: Any) -> tuple[float, float]:
    """The likeliest logistic curve that does not fall: its slope, and the log-odds at the degree 0.5.

    Newton's method is exact to rounding, which differences between trials need.
    """
    for slopes in (degrees - 0.5, np.zeros(len(degrees))):
        columns, curve = np.column_stack([slopes, np.ones(len(degrees))]), np.zeros(2)
        cost = _costs(columns @ curve, labels).sum()
        for _ in range(100):
            chance = expit(columns @ curve)
            bend = (columns.T * (chance * (1 - chance))) @ columns + _RIDGE * np.eye(2)
            step = np.linalg.solve(bend, columns.T @ (labels - chance) - _RIDGE * curve)
            steps = (curve + step / 2**n for n in range(20))
            tried = ((new, _costs(columns @ new, labels).sum() + _RIDGE * (new @ new) / 2) for new in steps)
            if (better := next((pair for pair in tried if pair[1] < cost), None)) is None:
                break
            curve, cost = better
        if curve[0] >= 0:
            break
    return float(curve[0]), float(curve[1])


def _best_f1(degrees: Any, labels: Any) -> float:
    order = np.argsort(-degrees)
    ends = np.flatnonzero(np.diff(degrees[order], append=0.0))  # of the ties above 0
    return float((2 * np.cumsum(labels[order])[ends] / (ends + 1 + labels.sum())).max(initial=0.0))
