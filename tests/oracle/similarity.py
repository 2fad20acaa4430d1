"""How alike two values, or two predicates' names, are."""

import itertools
from fractions import Fraction

from .degrees import ONE, ZERO, edit_distance, membership
from .programs import is_literal, is_variable, literals


def _symbols(term):
    return term if isinstance(term, tuple) else (term,)


def _alignments(xs, ys):
    """Each way to pair some of the symbols up in order, and the others with nothing."""
    if not xs or not ys:
        return [[(symbol, "") for symbol in (*xs, *ys)]]
    steps = [((xs[0], ys[0]), xs[1:], ys[1:]), ((xs[0], ""), xs[1:], ys), (("", ys[0]), xs, ys[1:])]
    return [[pair, *rest] for pair, *left in steps for rest in _alignments(*left)]


def _by_edits(a, b):
    (f, *xs), (g, *ys) = map(_symbols, (a, b))
    ways = ([(f, g), *way] for way in _alignments(xs, ys))
    scores = ((sum(edit_distance(*pair) for pair in way), -sum(max(map(len, pair)) for pair in way)) for way in ways)
    mismatches, lack = min(scores)
    return 1 + Fraction(mismatches, lack)


class Likeness:
    def __init__(self, program, predicate_cut, term_cut):
        self.program, self.predicate_cut, self.term_cut = program, predicate_cut, term_cut
        self.pairs = dict(program.pairs)
        for (a, first), (b, second) in itertools.combinations(program.sets.items(), 2):
            points = [Fraction(n, 2) for n in range(200)]  # the generator's sets cross at such a point
            self.pairs.setdefault((a, b), max(min(membership(x, first), membership(x, second)) for x in points))

    def _stated(self, a, b, scope):
        tables = (self.program.scoped.get(scope, {}), self.pairs)
        return ONE if a == b else next((t[pair] for t in tables for pair in ((a, b), (b, a)) if pair in t), None)

    def _by_sets(self, a, b):
        for name, x in ((a, b), (b, a)):
            if name in self.program.sets:
                return membership(x, self.program.sets[name]) if isinstance(x, int) else ZERO
        return None

    def _by_clouds(self, a, b):
        """The generator's terms are flat."""
        a, b = map(_symbols, (a, b))
        clouds = []
        for met in map(set, zip(a, b)):
            clouds = [c for c in clouds if not c & met] + [met.union(*(c for c in clouds if c & met))]
        inside = (self.declared(x, y, 0) for cloud in clouds for x in cloud for y in cloud)
        return min(inside) if len(a) == len(b) else ZERO

    def declared(self, a, b, cut, scope=None):
        """What joins and decoding go by."""
        degree = self._stated(a, b, scope)
        if degree is None and scope == "d":
            degree = self._by_sets(a, b)
        if degree is None and self.program.unification == "weak" and isinstance(a, tuple) and isinstance(b, tuple):
            degree = min(self.declared(x, y, 0, scope) for x, y in zip(a, b, strict=True))
        return degree if degree and degree >= cut else ZERO

    def similarity(self, a, b, scope=None):
        """The literal."""
        if self._stated(a, b, scope) is None and self.program.unification in ("clouds", "edit"):
            degree = self._by_clouds(a, b) if self.program.unification == "clouds" else _by_edits(a, b)
            return degree if degree >= self.term_cut else ZERO
        if self._stated(a, b, scope) is not None or isinstance(a, tuple):
            return self.declared(a, b, self.term_cut, scope)
        if (degree := self._by_sets(a, b)) is not None:
            return degree if degree >= self.term_cut else ZERO
        if self.program.floor is None or not (isinstance(a, str) and isinstance(b, str)):
            return ZERO
        degree = 1 - Fraction(edit_distance(a, b), max(len(a), len(b)))
        return degree if degree >= max(self.program.floor, self.term_cut) else ZERO

    def names_like(self, name, arity):
        names = {name, *itertools.chain(*self.pairs, *self.program.scoped.get(arity, ()))}
        return {other: degree for other in names if (degree := self.declared(name, other, self.predicate_cut, arity))}

    def domain(self, name, position):
        return self.program.domains[name][position] if name in self.program.domains else None

    def in_domain(self, formula):
        """The variables that stand in a position of the domain."""
        atoms = (literal for literal, _ in literals(formula) if literal[0] == "atom")
        return {t for _, name, args in atoms for n, t in enumerate(args) if is_variable(t) and self.domain(name, n)}

    def with_domains(self, formula, inside):
        """Each ~ on one of the variables `inside` gets the domain in place of its sign."""
        if formula[0] == "sim" and inside.intersection(formula[2]):
            return ("sim", "d", formula[2])
        if is_literal(formula):
            return formula
        return (formula[0], [self.with_domains(part, inside) for part in formula[1]], *formula[2:])
