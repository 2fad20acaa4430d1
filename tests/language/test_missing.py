"""Missing values, where the random programs do not reach: aggregates, calculations, similarity and Prolog."""

import pytest

import fdatalog
from support import ask, degrees
from swipl import each_swipl, run

FACTS = "a(1, #missing). a(2, 5). a(3, 7). b(#missing, x). b(5, y). "
GOALS = {
    "a(I, V), b(V, W)": {(2, 5, "y")},
    "a(I, V), b(U, _), U = V": {(2, 5, 5)},
    "a(I, V), not b(V, _)": {(1, None), (3, 7)},
    "a(I, _V), _V \\= 5": {3},
    "a(I, _V), not _V > 5": {1, 2},
    "a(I, _V), @missing(_V)": {1},
    "a(I, #missing)": {1},
    "a(1, _V), W = _V, N is _V + 1, T = #upper(#text(_V))": {(None, None, None)},
    "a(I, _V), b(_V + 0, _)": {2},
    "a(I, _V), @degree(_V / 5), _V < 6": {2},
    "a(I, _V), b(_U, _), _U ~ _V": {2},
    "a(I, _V), (b(_V, W) ; not b(_V, _), W = #missing)": {(1, None), (2, "y"), (3, None)},
    "N = #count{ V : a(_, V) }, M = #avg{ V, I : a(I, V) }, L = #min{ V : a(_, V) }": {(2, 6, 5)},
    "S = #sum{ V * 2, I : a(I, V) }": {24},
    "N = #count{ I : a(I, V) }": {(1, None), (1, 5), (1, 7)},
    "S = #sum{ I : a(I, V) }, N = #count{ I : a(I, V) }": {(1, None, 1), (2, 5, 1), (3, 7, 1)},
    "M = #max{ I : a(I, V) }, N = #count{ I : a(I, V) }": {(1, None, 1), (2, 5, 1), (3, 7, 1)},
    "a(_, V), N = #count{ W : b(V, W) }": {(None, 0), (5, 1), (7, 0)},
}


@pytest.mark.parametrize("more", ["", ":- similarity(match). x ~ z = 0.5.", ":- measure(edit, 0.1)."])
@pytest.mark.parametrize("goal", GOALS)
def test_goal(goal, more):
    assert set(ask(FACTS + more, goal)) == GOALS[goal]


@pytest.mark.parametrize("mode", ["decode", "match", "explicit"])
def test_a_rule_in_each_mode(mode):
    rules = f":- similarity({mode}). 5 ~ 7 = 0.5. j(I) :- a(I, V), b(V, _). c(V) :- a(1, V)."
    assert ask(FACTS + rules, "j(I)") == ({2: 1, 3: 0.5} if mode == "match" else {2: 1})
    assert ask(FACTS + rules, "c(V)") == {None: 1}


def test_none_from_python(backend):
    kb = fdatalog.loads(FACTS)
    assert degrees(kb.query("a(I, V)", bind={"V": None})) == {1: 1}
    assert not kb.query("a(I, V), b(V, W)", bind={"V": None})
    proof = kb.explain("a(1, V)")
    assert (proof.atom, proof.args) == ("a(1, #missing)", (1, None))
    assert "#missing" in str(kb.query("a(1, V)")) and kb.remove("a", 1, float("nan"))
    with pytest.raises(fdatalog.DataError, match="similar to nothing"):
        kb.add_similarity(None, "x", 0.5)


@each_swipl
def test_prolog_sees_null(swipl, write):
    kb = fdatalog.loads(":- input(a/1). :- input(b/1). both(X) :- a(X), b(X). gap :- a(X), @missing(X).")
    goal = "m:fdl_add(a('$null$')), m:fdl_add(b('$null$')), \\+ both(_, _), gap(1.0), m:fdl_why_not(both(_), [_|_])"
    assert run(swipl, goal + ", a(X, _), print(X)", write("m.pl", kb.to_prolog(module="m"))) == "'$null$'"


def test_why_not_names_the_gap():
    (reason,) = fdatalog.loads(FACTS + "p(I) :- a(I, V), b(V, _).").why_not("p(1)").reasons
    assert reason.kind == "gap" and "#missing" in str(reason) and "joins nothing" in str(reason)
