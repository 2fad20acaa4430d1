"""A second back end needs nothing but the protocol."""

import pytest

import fdatalog
from fdatalog.answering.session import Session
from fdatalog.loading import read_program
from fdatalog.model.syntax import Atom, OneOf, Variable, literals
from support import degrees


class Joins:
    """Answers conjunctions of atoms without recursion, by nested loops."""

    def load(self, rewritten):
        self.rewritten = rewritten

    def solve(self, formula, columns, run, floor, top):
        best = {}
        for values, degree in self.solutions([part for part, _ in literals(formula)], {}, 1.0):
            row = tuple(values[name] for name in columns)
            best[row] = max(degree, best.get(row, 0))
        return [(*row, degree) for row, degree in best.items()]

    def solutions(self, parts, values, degree):
        if not parts:
            yield values, degree
            return
        for *row, own in self.rows(parts[0]):
            more = dict(values)
            if all(
                (more.setdefault(a.name, v) if isinstance(a, Variable) else a) == v for a, v in zip(parts[0].args, row)
            ):
                yield from self.solutions(parts[1:], more, min(degree, own))

    def rows(self, part):
        if isinstance(part, OneOf):
            return [(value, 1.0) for value in part.values]
        assert isinstance(part, Atom)
        rows = [(*row, degree) for row, degree in self.rewritten.program.facts.rows(part.predicate).items()]
        for rule in self.rewritten.rules:
            if rule.head.predicate == part.predicate:
                rows += self.solve(rule.body, [arg.name for arg in rule.head.args], None, 0, None)
        return rows


@pytest.fixture
def kb():
    text = "0.9 :: e(a, b). 0.6 :: e(b, c). c ~ d = 0.5. two(X, Z) :- e(X, Y), e(Y, Z)."
    kb = fdatalog.KnowledgeBase(program := read_program(text, None, None, True, None))
    kb._session = Session(program, Joins())
    return kb


def test_ranking_decoding_and_changes_work_over_it(kb):
    assert degrees(kb.query("two(a, Z)")) == {"c": 0.6, "d": 0.5}
    kb.add("e", "b", "f", degree=0.8)
    assert degrees(kb.query("two(a, Z)", top=2)) == {"f": 0.8, "c": 0.6}


def test_proofs_are_refused_without_a_tracer(kb):
    with pytest.raises(fdatalog.Error, match="cannot say how"):
        kb.explain("two(a, c)")
