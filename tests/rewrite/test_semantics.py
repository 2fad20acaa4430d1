"""Intervals, rounds and lattices, where the random programs do not reach."""

import random

import pytest

import fdatalog
from oracle import programs
from oracle.generator import solved
from support import ROOT, assert_same, bounds, degrees
from swipl import each_swipl, run

GAME = ":- semantics(well_founded). :- input(move/2). win(X) :- move(X, Y), not win(Y)."
ACCESS = ROOT / "samples" / "access.fdl"


@each_swipl
@pytest.mark.slow
def test_crisp_programs_agree_with_tnot(swipl, write):
    rng, expected, prolog = random.Random(5), [], []
    for number in range(40):
        names = [f"p{number}_{n}" for n in range(7)]
        rules = [
            (
                rng.choice(names),
                [(rng.random() < 0.55, rng.choice(names)) for _ in range(rng.choice([0, 1, 1, 1, 2, 2]))],
            )
            for _ in range(10)
        ]

        def clauses(negated, rules=rules):
            bodies = ((head, [negated.format(n) if is_not else n for is_not, n in body]) for head, body in rules)
            return "".join(f"{head} :- {', '.join(body)}.\n" if body else f"{head}.\n" for head, body in bodies)

        prolog += [*(f":- table {name}/0.\n{name} :- fail.\n" for name in names), clauses("tnot({})")]
        kb = fdatalog.loads(clauses("not {}"), semantics="well_founded")
        expected += [(name, bounds(kb.query(name)).get((), (0, 0))) for name in names]
    write("p.pl", ":- style_check(-discontiguous).\n" + "".join(prolog))
    ask = "(call_delays(G, Why) -> (Why == true -> writeln(true) ; writeln(undefined)) ; writeln(false))"
    truths = run(swipl, f"forall(member(G, [{', '.join(name for name, _ in expected)}]), {ask})", "p.pl").split()
    assert set(truths) == {"true", "false", "undefined"}
    meaning = {"true": (1, 1), "undefined": (0, 1), "false": (0, 0)}
    assert [(name, meaning[truth]) for (name, _), truth in zip(expected, truths, strict=True)] == expected


@pytest.mark.parametrize("closed", [False, True], ids=["chain", "ring-with-an-exit"])
def test_a_long_game(closed):
    kb = fdatalog.loads(GAME)
    kb.add_facts("move", [(n, n + 1) for n in range(5000)] + [(4999, 0)] * closed)
    assert bounds(kb.query("win(X)")) == {(n,): (1, 1) for n in range(1, 5000, 2)}


def test_only_what_the_goal_depends_on_is_evaluated():
    kb = fdatalog.loads(GAME + "move(X, Y) :- link(X, Y, D), @degree(D). link(a, b, 0.75). link(y, z, 7).")
    assert kb.degree("win(a)") == 0.75
    with pytest.raises(fdatalog.EvaluationError):
        kb.query("win(X)")


def test_stratified_parts_take_the_fast_path(cli, write):
    report = cli("check", write("p.fdl", GAME + "far(X) :- move(X, _), not move(_, X).")).out
    assert "far/1  plain tabling" in report and "win/1  ground rules" in report


def test_intervals_from_python_and_their_order():
    kb = fdatalog.loads(":- input(p/1). q(X) :- not p(X).", semantics="well_founded")
    kb.add("p", "a", degree=0.3)
    kb.add("p", "z", degree=0)
    assert bounds(kb.query("q(X)")) == {("z",): (1, 1), ("a",): (0.7, 0.7)}
    kb.add_facts("p", [("a", (0.1, 0.6)), ("b", (0, 1)), ("c", [0.5, 0.6])], degree=1)
    assert kb.query("q(X)").to_rows() == [("z", 1, 1), ("a", 0.4, 0.7), ("c", 0.4, 0.5), ("b", 0, 1)]
    assert [a["X"] for a in kb.query("q(X)", at_least=0.4)] == ["z", "a", "c"]
    assert kb.remove("p", "b") and kb.remove("p", "z") and len(kb.query("q(X)")) == 2
    with pytest.raises(fdatalog.DataError, match="lower bound"):
        kb.add("p", "d", degree=(0.6, 0.5))


@each_swipl
def test_intervals_in_a_compiled_module(swipl, write):
    write("m.pl", fdatalog.loads(GAME + "move(a, b).").to_prolog(module="m"))
    goal = "win(a, A), m:fdl_add(move(b, c), [0.25, 0.5]), win(a, B), win(b, [0.25, 0.5]), print(A-B)"
    assert run(swipl, goal, "m.pl") == "[1.0,1.0]-[0.5,0.75]"


def test_an_upper_bound_that_falls_for_ever_reaches_zero():
    assert len(fdatalog.loads("0.9 :: p :- p using goguen.", semantics="kripke_kleene").query("p")) == 0


@pytest.mark.parametrize("seed", range(15))
def test_rounds_against_the_exact_evaluator(seed):
    _, evaluator, _ = solved(f"rounds {seed}", semantics="deterministic")
    states = evaluator.rounds()
    found = fdatalog.loads(programs.text(evaluator.program)).rounds()
    for one, before, after in zip(found, [{}, *states[:-1]], states, strict=True):
        for answers, is_new in ((one.added, True), (one.raised, False)):
            exact = {a: (d, d) for a, d in after.items() if before.get(a) != d and (a not in before) == is_new}
            assert_same({(a.predicate, a.args): (a.degree, a.upper) for a in answers}, exact)


@pytest.mark.parametrize("semantics", ["stratified", "ordered"])
@pytest.mark.parametrize("seed", range(8))
def test_rounds_add_up_to_the_model(semantics, seed):
    _, evaluator, (model, _) = solved(f"rounds {seed}", semantics=semantics)
    kb = fdatalog.loads(programs.text(evaluator.program))
    kb.consequences()
    total = {(a.predicate, a.args): (a.degree,) for one in kb.rounds() for a in (*one.added, *one.raised)}
    assert_same(total, {atom: (degree,) for atom, degree in model.items()})
    assert len(kb.consequences()) == len(model)


@pytest.mark.slow
def test_forward_chaining_is_semi_naive_and_follows_changes():
    """Going over all atoms in each of 20,000 rounds would run into the timeout."""
    kb = fdatalog.loads(":- input(next/2). on(0). on(Y) :- on(X), next(X, Y).", semantics="deterministic")
    kb.add_facts("next", [(n, n + 1) for n in range(20_000)])
    assert len(kb.query("on(X)", timeout=30)) == 20_001
    kb.remove("next", 5, 6)
    assert len(kb.query("on(X)")) == 6


def test_rounds_of_a_game_decide_one_position_after_another():
    kb = fdatalog.loads("move(1, 2). move(2, 3). win(X) :- move(X, Y), not win(Y).", semantics="well_founded")
    rows = [one.tightened.to_rows() for one in kb.rounds()[1:]]
    assert rows == [[("win(2)", 1, 1)], [("win(1)", 0, 0)]]


def test_a_lattice_through_the_api():
    kb = fdatalog.load(ACCESS)
    assert (kb.degree("access(ann, wiki)"), kb.degree("access(dia, wiki)")) == ("all", "none")
    assert degrees(kb.query("may(U, wiki)", at_least="write")) == {"ann": "all", "cem": "all"}
    kb.add("granted", "staff", "wiki", degree="write")
    assert kb.degree("access(bob, wiki)") == "all"
    kb.add("asks", "eve", "write")
    assert kb.degree("asks(eve, L), @degree(L)") == "write"
    for wrong in (lambda: kb.add("suspended", "x", degree=0.5), lambda: kb.add_similarity("a", "b", 0.5)):
        with pytest.raises(fdatalog.DataError, match="lattice"):
            wrong()


def test_an_interval_fact_of_a_linear_recursion_keeps_its_upper_bound():
    kb = fdatalog.loads("[0.1, 0.4] :: s(1, 1). e(2, 3). s(X, Z) :- s(X, Y), e(Y, Z).", semantics="well_founded")
    assert [kb.query(goal).to_rows() for goal in ("s(X, 1)", "s(1, X)")] == [[(1, 0.1, 0.4)]] * 2
