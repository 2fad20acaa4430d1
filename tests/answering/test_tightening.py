"""Rounds under the interval semantics, and asking for the best few there."""

import pytest

import fdatalog
from oracle import programs
from oracle.generator import KINDS, solved
from support import assert_same, atom_bounds, bounds
from swipl import each_swipl, run

# Loyer and Straccia 2008, Example 1.
PAPER = "p :- not q ; r.  q :- not p ; s.  r :- 0.3 ; s, 0.6.  s :- s."


def tightened(kb):
    return [{a.predicate: (a.degree, a.upper) for a in one.tightened} for one in kb.rounds()[1:]]


def test_the_paper_s_kripke_kleene_iteration():
    """Example 3."""
    kb = fdatalog.loads(PAPER, semantics="kripke_kleene")
    assert tightened(kb) == [{"r": (0.3, 0.6)}, {"p": (0.3, 1)}]


def test_the_paper_s_well_founded_iteration():
    """Example 7. Nothing can derive s, so it is never shown."""
    kb = fdatalog.loads(PAPER, semantics="well_founded")
    assert tightened(kb) == [{"r": (0.3, 0.3)}, {"p": (0.3, 1)}, {"q": (0, 0.7)}]


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("kind", [kind for kind in KINDS if KINDS[kind].get("semantics", "")[:1] in ("w", "k")])
def test_rounds_only_tighten_and_end_in_the_model(kind, seed):
    _, evaluator, model = solved(f"tightening {seed}", **KINDS[kind])
    scale, state = evaluator.scale, {}
    for one in fdatalog.loads(source := programs.text(evaluator.program)).rounds():
        for answer in (*one.added, *one.raised, *one.tightened):
            atom = (answer.predicate, tuple(map(programs.plain, answer.args)))
            if one.tightened and atom in state and not evaluator.program.lattice:
                assert state[atom][0] <= answer.degree and answer.upper <= state[atom][1], source
            state[atom] = (answer.degree, answer.upper)
    found = {atom: pair for atom, pair in state.items() if pair[1] != scale.bottom}
    assert_same(found, atom_bounds(evaluator, model), source)


def test_the_upper_bound_decides_among_the_best_few():
    kb = fdatalog.loads(
        "[0.5, 0.6] :: p(a). [0.5, 0.9] :: p(b). [0.2, 1] :: p(c). 0.7 :: p(d).", semantics="well_founded"
    )
    assert bounds(kb.query("p(X)", top=2)) == {("d",): (0.7, 0.7), ("b",): (0.5, 0.9)}


@pytest.mark.parametrize("goal", ["n(X)", "above(X)"])
def test_top_ends_an_endless_recursion_beside_a_cycle_through_not(goal):
    kb = fdatalog.loads(
        """0.8 :: a :- not b.  0.1 :: b :- not a.
        n(0).            0.9 :: n(Y) :- n(X), Y is X + 1 using goguen.
        above(0) :- a.   0.999999 :: above(Y) :- above(X), Y is X + 1 using goguen.""",
        semantics="well_founded",
    )
    assert [answer["X"] for answer in kb.query(goal, top=3, timeout=30)] == [0, 1, 2]


def test_a_cycle_asks_no_more_of_a_recursion_below_it_than_it_needs():
    kb = fdatalog.loads(
        "n(0). 0.999999 :: n(Y) :- n(X), Y is X + 1 using goguen.  a :- n(2), not b.  b :- not a.",
        semantics="well_founded",
    )
    assert bounds(kb.query("a", timeout=30)) == {(): (0, pytest.approx(0.999999**2))}


def test_the_hinted_form_of_two_nots():
    facts = "person(ann). person(bo). person(cy). friend(ann, bo). friend(cy, cy)."
    rule = "popular(X) :- person(X), not (friend(X, _Y), not popular(_Y))."
    found = bounds(fdatalog.loads(facts + rule, semantics="well_founded").query("popular(X)"))
    assert found == {("ann",): (1, 1), ("bo",): (1, 1)}


def test_the_hinted_form_of_the_paper_s_formula():
    kb = fdatalog.loads("0.5 :: p. 0.8 :: q. 0.1 :: r. 0.2 :: v. a :- @bsum(@prod(@min(p, q), @max(not r, 0.7)), v).")
    assert kb.degree("a") == pytest.approx(0.5 * 0.9 + 0.2)


@each_swipl
def test_top_stops_early_in_a_module(swipl, write):
    source = "0.8 :: a :- not b. 0.1 :: b :- not a. n(0) :- a. 0.999999 :: n(Y) :- n(X), Y is X + 1 using goguen."
    file = write("m.pl", fdatalog.loads(source, semantics="well_founded").to_prolog(module="m"))
    assert run(swipl, "findall(X, m:fdl_query(n(X), _, [top(3)]), L), print(L)", file) == "[0,1,2]"
