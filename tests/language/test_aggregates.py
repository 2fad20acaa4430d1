"""Aggregates, at the edges that the random programs do not reach. Expected values are worked out on paper."""

import io
import math
import random

import pytest

import fdatalog
from support import ask, degrees
from swipl import each_swipl, run

SHOP = """
0.9 :: likes(ann, tea). 0.6 :: likes(ann, jam). 0.6 :: likes(ann, oil). 0.2 :: likes(ann, ham). 0.5 :: likes(bob, tea).
paid(ann, o1, 0.1). paid(ann, o2, 0.1). paid(ann, o3, 0.1). paid(bob, o4, 7). user(ann). user(bob). user(cem).
"""
GOALS = {
    "S = #sum{ P, O : paid(U, O, P) }": {(0.3, "ann"): 1, (7, "bob"): 1},
    "S = #sum{ P : paid(ann, _, P) }": {0.1: 1},
    "user(U), N = #count{ P : likes(U, P) }": {("ann", 4): 1, ("bob", 1): 1, ("cem", 0): 1},
    "user(U), M = #max{ P : likes(U, P) }": {("ann", "tea"): 1, ("bob", "tea"): 1},
    "N = #count{ P : likes(cem, P) }": {0: 1},
    "M = #avg{ P, O : paid(_, O, P) }": {1.825: 1},
    "user(U), D = #degree{ likes(U, tea) }": {("ann", 0.9): 1, ("bob", 0.5): 1, ("cem", 0): 1},
    "@best(2){ P : likes(ann, P) }": {"tea": 0.9, "jam": 0.6, "oil": 0.6},
    "P = ham, @best(2){ P : likes(ann, P) }": {},
    "K = #range(3, 4), @best(K){ P : likes(ann, P) }, P = ham": {(4, "ham"): 0.2},
    "@best{ P : likes(U, P) }, @best{ U : likes(U, P) }": {("tea", "ann"): 0.9},
    "@cut(@prod(likes(U, tea), 0.2), 0.18)": {"ann": 1},
    "A = #count{ P : likes(U, P), P = ham }, B = #sum{ P, O : paid(U, O, P), P > 1 }": {
        (1, "ann", 0): 1,
        (0, "bob", 7): 1,
    },
    "M = #max{ N : user(_U), N = #count{ P : likes(_U, P) } }": {4: 1},
}


@pytest.mark.parametrize("goal", GOALS)
def test_goal(goal, backend):
    assert ask(SHOP, goal) == GOALS[goal]


def test_the_rule_decides_whether_a_count_can_be_0_and_not_the_goal():
    rules = "some(U, N) :- N = #count{ P : likes(U, P) }. all(U, N) :- user(U), N = #count{ P : likes(U, P) }."
    assert ask(SHOP + rules, "some(cem, N)") == {}
    assert ask(SHOP + rules, "all(cem, N)") == {0: 1}


def test_a_bound_group_is_computed_alone():
    kb = fdatalog.loads("n(a, 1). n(b, x). total(G, S) :- S = #sum{ X : n(G, X) }.")
    assert degrees(kb.query("total(a, S)")) == {1: 1}
    with pytest.raises(fdatalog.EvaluationError, match="x is not a number"):
        kb.query("total(G, S)")


def test_a_guard_outside_keeps_a_bad_group_out():
    assert ask("n(a, 1). n(b, x). ok(a). t(G, S) :- S = #sum{ X : n(G, X) }, ok(G).", "t(G, S)") == {("a", 1): 1}


def test_results_do_not_depend_on_the_order_of_the_facts():
    rng, found = random.Random(1), []
    rows = [(n, rng.random() * 10 ** rng.randint(-3, 9), rng.random() / 50) for n in range(200)]
    goal = "@psum{ N : e(N, _) }, S = #sum{ X, N : e(N, X) }, C = #centroid{ X, N : e(N, X) }"
    for _ in range(3):
        kb = fdatalog.loads(":- input(e/2).")
        kb.add_facts("e", rng.sample(rows, len(rows)), degree=2)
        found += kb.query(goal).to_rows()
    assert found[0] == found[1] == found[2]
    assert found[0][0] == pytest.approx(math.fsum(row[1] for row in rows), rel=1e-15)


def test_aggregates_follow_changes():
    kb = fdatalog.loads(SHOP + "n(N) :- N = #count{ U : user(U) }. top(P) :- @best{ P : likes(_, P) }.")
    assert degrees(kb.query("n(N), top(P)")) == {(3, "tea"): 0.9}
    kb.remove("user", "cem")
    kb.add("likes", "bob", "gin")
    assert degrees(kb.query("n(N), top(P)")) == {(2, "gin"): 1}


def test_a_recursion_whose_fixpoint_is_a_limit(backend):
    """x = 1 - (1 - 1/2)(1 - x/2) gives 2/3; and y = min(1, 1/5 + y/2) gives 2/5."""
    rules = "e(s, x). e(x, x). p(s). p(B) :- @psum{ A : @prod(p(A), e(A, B), 0.5) }."
    assert ask(rules, "p(x)") == {(): pytest.approx(2 / 3, abs=1e-11)}
    assert ask(rules.replace("@psum", "@bsum").replace("p(s).", "0.4 :: p(s)."), "p(x)") == {(): 0.4}


def test_a_recursion_that_creeps_names_its_predicate():
    rules = "e(s, x). e(x, x). 0.00001 :: p(s). p(B) :- @psum{ A : p(A), e(A, B) }."
    with pytest.raises(fdatalog.LimitError, match="p/1"):
        fdatalog.loads(rules, limits=fdatalog.Limits(rounds=100)).query("p(X)")


def test_control_of_a_company_is_recursive_through_cut():
    rules = """0.6 :: owns(a, b). 0.3 :: owns(a, c). 0.3 :: owns(b, c). 0.4 :: owns(c, d).
    holds(A, A, C) :- owns(A, C).
    holds(A, B, C) :- controls(A, B), owns(B, C).
    controls(A, C) :- @cut(@bsum{ B : holds(A, B, C) }, 0.51)."""
    assert ask(rules, "controls(A, B)") == {("a", "b"): 1, ("a", "c"): 1}


def test_a_user_s_own_cut_wins():
    assert ask(":- function(cut(A, B), A * B). 0.5 :: p.", "@cut(p, 0.4)") == {(): 0.2}


def test_a_gaussian_set():
    sets = ":- fuzzy_set(d, g, gaussian(10, 2)). :- fuzzy_set(d, h, gaussian(16, 1)). n(10). n(12). n(1000)."
    found = ask(sets, "n(X), X ~ g")
    assert found == pytest.approx({10: 1, 12: math.exp(-0.5)})
    assert ask(sets, "g ~ h") == pytest.approx({(): math.exp(-2)})  # both are two sigmas from 14


def test_intervals_cannot_be_added_under_an_aggregate():
    kb = fdatalog.loads(":- semantics(well_founded). :- input(e/1). n(N) :- N = #count{ X : e(X) }.")
    with pytest.raises(fdatalog.DataError, match="an aggregate reads e/1"):
        kb.add("e", "a", degree=(0.2, 0.5))
    assert degrees(kb.query("n(N)")) == {0: 1}


def test_rounds_read_whole_groups():
    kb = fdatalog.loads(
        "e(1, 2). e(2, 3). p(X, Y) :- e(X, Y) ; p(X, Z), e(Z, Y). n(N) :- N = #count{ X, Y : p(X, Y) }."
    )
    assert [a.args for round_ in kb.rounds() for a in round_.added if a.predicate == "n"] == [(3,)]


def test_a_proof_shows_the_strongest_tuples():
    proof = fdatalog.loads(SHOP + "keen(U) :- @psum{ P : likes(U, P) }.").explain("keen(ann)")
    (step,) = proof.premises
    assert (step.kind, step.atom, step.tuples) == ("aggregate", "@psum{ P : likes(ann, P) }", 4)
    assert [premise.atom for premise in step.premises] == ["likes(ann, tea)", "likes(ann, jam)", "likes(ann, oil)"]
    assert "and 1 more" in proof.to_text() and proof.to_dict()["premises"][0]["tuples"] == 4


def test_a_missing_atom_is_not_the_weakest_link():
    assert fdatalog.loads("0.6 :: a. 0 :: b. p :- @avg(a, b).").explain("p").weakest.atom == "a"


def test_why_not_says_what_beat_a_tuple_and_what_a_value_is():
    kb = fdatalog.loads(SHOP + "pick(U, P) :- @best{ P : likes(U, P) }. n(U, N) :- N = #count{ P : likes(U, P) }.")
    (reason,) = kb.why_not("pick(ann, ham)").reasons
    assert (reason.kind, reason.beaten_by) == ("beaten", (("tea", 0.9),)) and "0.7 short" in str(reason)
    assert kb.why_not("n(ann, 3)").reasons[0].value == 4
    assert "likes(bob, ham) does not hold" in kb.why_not("pick(bob, ham)").to_text()


@each_swipl
def test_proofs_and_reasons_in_a_module(swipl, write):
    kb = fdatalog.loads(SHOP + "pick(U, P) :- @best{ P : likes(U, P) }. keen(U) :- @psum{ P : likes(U, P) }.")
    said = run(
        swipl, "m:fdl_explain(keen(ann)), m:fdl_why_not(pick(ann, ham))", write("m.pl", kb.to_prolog(module="m"))
    )
    assert "@psum{ P : likes(ann, P) }" in said and "and 1 more" in said and "beats it by 0.7" in said


def test_the_shell_takes_braces_over_several_lines(cli, write, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.StringIO("N = #count{ U :\n user(U) }\n+ n(1 + 1).\nn(X)\n"))
    assert cli("repl", write("p.fdl", SHOP)).out.split()[:4] == ["N", "degree", "3", "1"]


def test_why_not_looks_inside_a_cut_and_a_comparison():
    kb = fdatalog.loads(SHOP + "k(U) :- @cut(likes(U, tea), 0.6). g(U) :- user(U), #count{ P : likes(U, P) } >= 2.")
    assert str(kb.why_not("k(bob)").reasons[0]) == "likes(bob, tea) has only 0.5; 0.6 is needed"
    assert "1 >= 2, where 1 = #count{ P : likes(bob, P) }," in kb.why_not("g(bob)").to_text()
    assert kb.explain("k(ann)").weakest.atom == "likes(ann, tea)"
