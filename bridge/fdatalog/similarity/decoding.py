"""Decode mode: expands Prolog's exact answers to the atoms that are similar to them (Achs 2005, section 4).

A decoding function is monotone and never exceeds its least argument. So a similarity under a threshold can be skipped,
and a partly chosen atom, with 1 for the similarities still open, bounds all that it can become.
"""

from __future__ import annotations

import heapq
import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from ..limits import passed
from ..model.arithmetic import NOISE, Function
from ..model.program import Program
from ..model.syntax import Atom, Compound, Formula, OneOf, Predicate, Similar, Variable, conjoin, is_constant, open_atom
from ..values import Row, Rows, Term, Value, just_under, row_key

Placed = tuple[str | None, Value]
Solve = Callable[[Formula, Sequence[str], int | None], Rows]  # exact answers: a goal, its columns, and `top`

_STANDARD: dict[str, Callable[[Sequence[float]], float]] = {
    "min": min,
    "product": math.prod,
    "min_product": lambda degrees: min(degrees[0], degrees[1], math.prod(degrees[2:])),
}
_TIES = 1000
_LOOKED_UP = 2  # of the goal's constants; trying all combinations of more would cost more than filtering


class Cuts(NamedTuple):
    predicate: float = 0.0
    term: float = 0.0


def sources_of(predicate: Predicate, program: Program, cut: float = 0.0) -> dict[Predicate, float]:
    """The predicates whose atoms decode to this one, each with its similarity."""
    known = {*program.mentioned(), *(p for p, external in program.externals.items() if not external.inputs)}
    similar = {predicate: 1.0, **program.background.similar_predicates(predicate, cut)}
    return {p: degree for p, degree in similar.items() if p in known and program.background.can_decode(p)}


def is_simple(atom: Atom) -> bool:
    """Whether each argument is a constant or a variable of its own."""
    variables = [arg for arg in atom.args if isinstance(arg, Variable | Compound)]
    is_plain = not atom.inputs and not atom.joins
    return is_plain and len(atom.variables) == len(variables) and Compound not in map(type, variables)


class _Source(NamedTuple):
    """An exact atom to be decoded. Each answer is `prefix`, and then a term similar to each of `values`.

    `degrees` are the arguments of the decoding function `phi`, and `places` says which belongs to each value. Each
    value comes with its domain. `bound` is the best that an answer can get.
    """

    bound: float
    prefix: Row
    phi: Callable[[Sequence[float]], float]
    degrees: list[float]
    places: Sequence[int]
    values: Sequence[Placed]


class Decoder:
    """Gives rows that end in a degree. Those under `floor`, or outside the best `top`, may be left out."""

    def __init__(
        self, program: Program, solve: Solve, cuts: Cuts, floor: float, top: int | None, check_time: Callable[[], None]
    ) -> None:
        self._program = program
        self._solve = solve
        self._cuts = cuts
        self._floor = floor
        self._top = top
        self._check_time = check_time
        self._linked: dict[Placed, dict[Value, float]] = {}
        self._found: dict[Row, float] = {}
        self._best: list[float] = []  # a heap of degrees that `top` distinct answers have reached
        self._steps = self._ties = 0

    def matching(self, atom: Atom, columns: Sequence[str]) -> Rows:
        """The decoded atoms that match a simple goal, working back from its predicate and constants."""
        constants = {n: arg for n, arg in enumerate(atom.args) if is_constant(arg)}
        asked = [atom.args.index(Variable(name)) for name in columns]
        sources = []
        cut = max(self._cuts.predicate, self._floor)
        for predicate, similarity in sources_of(atom.predicate, self._program, cut).items():
            phi, places = self._phi(predicate), [n + 2 for n in asked]
            domains = self._domains(predicate)
            given = {n: self._near((domains[n], value)) for n, value in constants.items()}
            # Where only the variables widen, an exact answer outside the best k decodes to nothing better.
            top = self._top if similarity == 1 and all(len(near) == 1 for near in given.values()) else None
            for *values, degree in self._exact(predicate, given, asked, top):
                degrees = [degree, similarity, *[1.0] * predicate.arity]
                for (position, near), value in zip(given.items(), values[len(asked) :]):
                    degrees[position + 2] = near.get(value, 0.0)
                sources.append(
                    _Source(phi(degrees), (), phi, degrees, places, [(domains[n], v) for n, v in zip(asked, values)])
                )
        return self._expand(sources)

    def _exact(
        self, source: Predicate, given: dict[int, dict[Value, float]], asked: list[int], top: int | None
    ) -> Rows:
        atom = open_atom(source)
        narrowest = sorted(given, key=lambda position: len(given[position]))
        looked_up = [n for rank, n in enumerate(narrowest) if rank < _LOOKED_UP or len(given[n]) == 1]
        goal = conjoin(*(OneOf((atom.args[n],), tuple(given[n])) for n in looked_up), atom)
        return self._solve(goal, [str(atom.args[n]) for n in (*asked, *given)], top)

    def related(self, atoms: Iterable[tuple[Predicate, Rows]]) -> Rows:
        """Rows (predicate, argument, ..., degree) for all that is similar to exact atoms (Algorithm 4)."""
        sources = []
        for predicate, rows in atoms:
            if rows:
                phi, places = self._phi(predicate), range(2, predicate.arity + 2)
                similar = self._program.background.similar_predicates(predicate, max(self._cuts.predicate, self._floor))
                domains = self._domains(predicate)
                for (name, _, _), similarity in {predicate: 1.0, **similar}.items():
                    for *values, degree in rows:
                        degrees = [degree, similarity, *[1.0] * predicate.arity]
                        sources.append(_Source(phi(degrees), (name,), phi, degrees, places, [*zip(domains, values)]))
                    self._check_time()
        return self._expand(sources)

    def _domains(self, predicate: Predicate) -> Sequence[str | None]:
        return self._program.background.domains.get(predicate, [None] * predicate.arity)

    def _near(self, placed: Placed) -> dict[Value, float]:
        """The value itself and all that is similar to it, best first."""
        if placed not in self._linked:
            self._look_up([placed])
        return self._linked[placed]

    def _look_up(self, wanted: Iterable[Placed]) -> None:
        """What sets and weak unification relate is the back end's to find."""
        background, asked = self._program.background, defaultdict(list)
        for domain, value in dict.fromkeys(placed for placed in wanted if placed not in self._linked):
            if domain is None and (background.unification != "weak" or not isinstance(value, Term)):
                self._linked[domain, value] = background.relation.similar(value, max(self._cuts.term, self._floor))
            else:
                self._linked[domain, value] = {value: 1.0}
                asked[domain].append(value)
        sides = (Variable("Exact"), Variable("Like"))
        for domain, values in asked.items():
            link = conjoin(OneOf(sides[:1], tuple(values)), Similar(sides, "terms", domain))
            rows = self._solve(link, [side.name for side in sides], None)
            for value, other, degree in sorted(rows, key=lambda row: (-row[-1], row_key(row[:-1]))):
                self._linked[domain, value][other] = degree

    def _phi(self, predicate: Predicate) -> Callable[[Sequence[float]], float]:
        phi = self._program.background.decoding(predicate)
        return _STANDARD[phi] if isinstance(phi, str) else _quick(phi)

    def _expand(self, sources: list[_Source]) -> Rows:
        if not self._program.background.links_pairs_only:
            self._look_up(placed for source in sources for placed in source.values)
        if self._top is not None:  # which of tied answers stay must not depend on the order of Prolog's tables
            sources.sort(
                key=lambda source: (-source.bound, source.prefix, row_key([value for _, value in source.values]))
            )
        elif not self._floor:
            self._check_size(max((math.prod(len(self._near(v)) for v in s.values) for s in sources), default=0))
        for source in sources:
            if self._is_worthwhile(source.bound):
                self._choose(source, source.prefix, 0, source.bound)
        return [(*row, degree) for row, degree in self._found.items()]

    def _is_worthwhile(self, bound: float) -> bool:
        """What ties with the last of the best `top` is, while there is little of it."""
        if bound <= self._floor or self._top == 0:
            return False
        if len(self._best) != self._top or bound > self._best[0]:
            return True
        self._ties += bound > just_under(self._best[0])
        return bound > just_under(self._best[0]) and self._ties < _TIES

    def _choose(self, source: _Source, row: Row, index: int, bound: float) -> None:
        # Terms with nothing similar take no level of recursion, so any arity will do.
        while index < len(source.values) and len(self._near(source.values[index])) == 1:
            row, index = (*row, source.values[index][1]), index + 1
        if index == len(source.values):
            self._keep(row, bound)
            return
        degrees, place = source.degrees, source.places[index]
        for value, degrees[place] in self._near(source.values[index]).items():
            bound = source.phi(degrees)
            if not self._is_worthwhile(bound):
                break
            self._choose(source, (*row, value), index + 1, bound)
        degrees[place] = 1.0

    def _keep(self, row: Row, degree: float) -> None:
        old = self._found.get(row, 0.0)
        if degree > old:
            self._found[row] = degree
        if not old and self._top:
            (heapq.heappush if len(self._best) < self._top else heapq.heappushpop)(self._best, degree)
        self._steps += 1
        if self._steps % 4096 == 0 or len(self._found) > self._program.limits.expansion:
            self._check_time()
            self._check_size(len(self._found))

    def _check_size(self, size: int) -> None:
        if size > (limit := self._program.limits.expansion):
            raise passed("expansion", f"decoding gives over {limit:,} atoms. Narrow it by at_least, top or a cut, or")


@lru_cache(maxsize=64)
def _quick(function: Function) -> Callable[[Sequence[float]], float]:
    """A user's function is evaluated in fractions, so its values are kept."""

    @lru_cache(maxsize=1 << 16)
    def value(*degrees: float) -> float:
        result = function(*(float(f"{degree:.15g}") for degree in degrees))
        return 0.0 if result < NOISE * min(degrees) else result

    return lambda degrees: value(*degrees)
