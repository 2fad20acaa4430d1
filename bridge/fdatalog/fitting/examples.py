"""A truth in two parts: one to fit to, and one that is held out."""

from __future__ import annotations

import random
from collections.abc import Iterator
from dataclasses import dataclass, replace

from ..errors import DataError
from ..model.diagnostics import count
from ..tables.truth import Key, Truth
from ..values import Rows


@dataclass(frozen=True)
class Part:
    """An answer for a value that the whole truth does not list falls to one of the parts by lot."""

    truth: Truth
    whole: Truth
    lots: tuple[float, float] = (0.0, 1.0)  # those that are this part's
    seed: int = 0

    def wanted(self) -> Iterator[tuple[tuple[str, ...], list[Key]]]:
        """Some variables, and rows of their values. If there are any, only answers with one of these rows count."""
        truth = self.truth
        if truth.known is not None:
            listed = (self.whole if truth.unordered else truth).rows  # either value may make a pair count
            values = [(key[truth.variables.index(truth.known)],) for key, _ in listed]
            yield from (((name,), values) for name in (truth.variables if truth.unordered else [truth.known]))
        elif truth.variables and by_rows(truth):
            keys = [key for key, _ in truth.rows]
            yield truth.variables, keys + [key[::-1] for key in keys if truth.unordered]

    def own(self, answers: Rows) -> Rows:
        """Those that count here, of the answers that were wanted."""
        if self.truth is self.whole or by_rows(self.truth) or (self.truth.known and not self.truth.unordered):
            return answers
        ours, theirs = ({_unit(truth, key) for key, _ in truth.rows} for truth in (self.truth, self.whole))
        units = [_unit(self.whole, row[:-1]) for row in answers]
        low, high = self.lots
        ours |= {one for one in {*units} - theirs if low <= random.Random(f"{self.seed} {one!r}").random() < high}
        return [row for row, unit in zip(answers, units) if unit in ours]


def by_rows(truth: Truth) -> bool:
    """Whether only the truth's own rows count."""
    return truth.value is not None or (truth.is_labelled and truth.known is None)


def _unit(truth: Truth, key: Key) -> object:
    """What goes to one part as a whole: a row; or where other answers are false, all that has one value."""
    if by_rows(truth):
        return truth.key(key)
    if truth.known is None or truth.unordered:
        return truth.key(key)[0]
    return key[truth.variables.index(truth.known)]


def parts(truth: Truth, holdout: float, seed: int) -> list[Part]:
    """The rows to fit to, and then any that are held out. Each has its share of the true rows, and of the false."""
    if truth.value is None and not truth.has_labels:
        truth = replace(truth, is_labelled=True, known=None)  # the mean squared error is over its rows
    if not holdout:
        return [Part(truth, truth)]
    is_true = {_unit(truth, key): bool(wanted) for key, wanted in sorted(truth.rows, key=lambda row: row[1])}
    classes = [[unit for unit in is_true if is_true[unit] == label] for label in (True, False)]
    held: set[object] = set()
    for units in filter(None, classes if truth.value is None else [[*is_true]]):
        if not 0 < (size := round(holdout * len(units))) < len(units):
            kind = "" if truth.value is not None else "true " if is_true[units[0]] else "false "
            what = count(len(units), f"{kind}row" if by_rows(truth) else f"{kind}case")
            hint = "give more rows, or fit to all of them with holdout=0, or --holdout 0"
            raise DataError(f"the truth is too small to hold {holdout:g} of it out: it has {what}; {hint}")
        held.update(random.Random(seed).sample(sorted(units, key=repr), size))
    rows = ([row for row in truth.rows if (_unit(truth, row[0]) in held) == is_held] for is_held in (False, True))
    return [Part(replace(truth, rows=own), truth, lots, seed) for own, lots in zip(rows, ((holdout, 1), (0, holdout)))]
