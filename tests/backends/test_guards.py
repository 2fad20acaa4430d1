"""Answers and errors that must not depend on how a body is ordered, split or asked."""

import itertools

import pytest

import fdatalog
from support import ask, degrees
from swipl import each_swipl, run

SETS = """:- fuzzy_set(age, young, trapezoid(0, 0, 25, 35)). :- fuzzy_set(age, mid, triangle(30, 40, 50)). b(mid).
          c(Z) :- b(Z), 20 ~ Z."""


def test_a_side_that_no_index_has_is_still_found():
    assert ask(SETS, "b(Z), 20 ~ Z") == {"young": 0.25}
    assert ask(SETS + ":- similarity(match).", "c(Z)") == {"young": 0.25}


def test_text_from_inside_a_term_is_still_found():
    program = ":- measure(edit, 0.6). w(f(colour)). b(hue). hue ~ color = 0.5. in(X) :- w(f(X))."
    assert ask(program, "in(X), X ~ Z, b(Z)") == {("colour", "color"): 0.5}
    chain = ":- measure(edit, 0.6). w(f(abcd)). u(abce). v(xbce). v(q)."
    assert ask(chain, "w(f(X)), X ~ Y, Y ~ Z, u(Y), v(Z)") == {("abcd", "abce", "xbce"): 0.75}


CYCLIC = """e(a, b). p(X, Y) :- e(X, Y). p(X, Y) :- p(X, Z), e(Z, Y).
            grow(a, b). grow(f(X), Y) :- grow(X, Y), e(X, _).
            wrap(X, f(X)) :- p(X, _). same(X, X) :- p(X, _). both(X) :- wrap(X, X) ; same(X, f(X))."""


@pytest.mark.parametrize("goal", ["wrap(X, X)", "same(X, f(X))", "wrap(f(X), X)", "both(X)", "grow(X, X)"])
@pytest.mark.parametrize("options", [{}, {"top": 1}])
def test_no_term_holds_itself(goal, options):
    assert ask(CYCLIC, goal, **options) == {}


@each_swipl
def test_no_term_holds_itself_in_a_module(swipl, write):
    write("m.pl", fdatalog.loads(CYCLIC).to_prolog(module="m"))
    assert run(swipl, "\\+ wrap(X, X, _), \\+ same(Y, f(Y), _), wrap(A, f(A), _), print(A)", "m.pl") == "a"


NUMBERS = "n(0). n(2). n(10). z(0). big(5). text(0, none). text(2, 7). text(10, 1). "
GUARDED = [
    (["n(X)", "X > 0", "not (10/X > 2)"], {10: 1}),
    (["n(X)", "not 10/X > 2", "not z(X)"], {10: 1}),
    (["n(X)", "10/X > 2", "X*X > 0"], {2: 1}),
    (["n(X)", "@avg(@degree(1/X), 1)", "X > 0"], {2: 0.75, 10: 0.55}),
    (["n(X)", "@avg((@degree(1/X), not z(X)), 1)"], {0: 0.5, 2: 0.75, 10: 0.55}),
    (["n(X)", "(10/X > 2 ; X > 5)", "not z(X)"], {2: 1, 10: 1}),
    (["n(X)", "_Y is 10/X", "big(_Y)", "(X > 1 ; X < -1)"], {2: 1}),
    (["n(X)", "_A is 10/X", "_B is 20/X", "_A < _B", "not z(X)"], {2: 1, 10: 1}),
    (["text(X, _T)", "_T > 5", "not (z(X), 1/(X + 1) > 0)"], {2: 1}),
    (["n(X)", "10/X > 2", "not (X*X < 1 ; (10/X > 5, X*X > 0))"], {2: 1}),
]
UNGUARDED = [
    ["n(X)", "10/X > 2", "20/X > 2"],
    ["n(X)", "not 10/X > 2", "X < 5"],
    ["n(X)", "(z(X) ; 10/X > 2)", "z(X)"],
    ["n(X)", "_A is 1/X", "_B is 2/X", "_A > 5", "_B > 5"],
    ["n(X)", "@avg(@degree(1/X), z(X))", "not big(X)"],
]


@pytest.mark.parametrize(("parts", "answers"), GUARDED, ids=[", ".join(parts) for parts, _ in GUARDED])
@pytest.mark.parametrize("semantics", ["stratified", "well_founded", "ordered"])
def test_a_guard_works_wherever_it_stands(parts, answers, semantics):
    bodies = [", ".join(order) for order in itertools.permutations(parts)][:: 7 if len(parts) > 4 else 1]
    rules = "".join(f"p{n}(X) :- {body}.\n" for n, body in enumerate(bodies))
    kb = fdatalog.loads(NUMBERS + rules, semantics=semantics)
    for n, body in enumerate(bodies):
        assert degrees(kb.query(body)) == degrees(kb.query(f"p{n}(X)")) == answers, body
    assert kb.explain("p0(X)").degree == max(answers.values()) and kb.degree("p0(0)") == answers.get(0, 0)


@pytest.mark.parametrize("parts", UNGUARDED, ids=", ".join)
def test_an_error_without_a_guard_is_raised_in_every_order(parts):
    kb = fdatalog.loads(NUMBERS)
    for order in list(itertools.permutations(parts))[:: 7 if len(parts) > 4 else 1]:
        with pytest.raises(fdatalog.EvaluationError, match="divides by zero, where X = 0"):
            kb.query(", ".join(order))


FACTORED = "e(a, b, 2). e(a, c, 0). x(b, y). p(X, Y) :- x(X, Y). p(X, Y) :- e(X, Z, W), p(Z, Y), 10/W > 1."
GAME = ":- semantics(well_founded). n(0). n(2). q(0). q(X) :- n(X), X > 0, not p(X). p(X) :- n(X), not q(X), 10/X > 2."


def test_a_recursive_premise_guards(backend):
    kb = fdatalog.loads(FACTORED)
    assert degrees(kb.query("p(a, Y)")) == degrees(kb.query("p(a, Y)", top=5)) == {"y": 1}
    kb.add("x", "c", "z")
    for _ in range(2):  # the tables that the first query filled must not hide the error
        with pytest.raises(fdatalog.EvaluationError, match="divides by zero"):
            kb.query("p(a, Y)")


def test_a_negation_in_a_cycle_guards():
    kb = fdatalog.loads(GAME)
    assert kb.query("p(X)").to_rows() == [(2, 0, 1)]
    kb.remove("q", 0)
    with pytest.raises(fdatalog.EvaluationError, match="divides by zero"):
        kb.query("p(X)")


@each_swipl
def test_guards_in_a_module(swipl, write):
    write("m.pl", fdatalog.loads(FACTORED + NUMBERS + "r(X) :- not 10/X > 2, n(X), not z(X).").to_prolog(module="m"))
    error = "catch(p(a, _, _), error(fdatalog(K, _), _), true)"
    goal = f"findall(Y, (p(a, Y, _) ; r(Y, _)), L), m:fdl_add(x(c, z)), {error}, print(L-K)"
    assert run(swipl, goal, "m.pl") == "[y,10]-evaluation"


def test_a_guard_protects_prolog_code_too(write):
    write("c.pl", "inverse(X, Y) :- Y is 1/X.\nshare(X, Y) :- member(N, [1, 0, 2]), Y is X/N.")
    kb = fdatalog.loads(NUMBERS + ':- consult("c.pl"). :- prolog(inverse(+, -)). :- prolog(share(+, -)).')
    assert set(degrees(kb.query("n(X), inverse(X, Y), (X > 1 ; X < -1), Y > 0"))) == {(2, 0.5), (10, 0.1)}
    assert set(degrees(kb.query("n(X), inverse(X, Y), X*X > 0"))) == {(2, 0.5), (10, 0.1)}
    with pytest.raises(fdatalog.EvaluationError, match="share/2 raised"):
        kb.query("z(X), share(X, Y), n(Y)")


def test_the_order_of_a_body_does_not_decide_which_errors_below_it_are_met():
    kb = fdatalog.loads("n(0). n(1). a(1). a(2). r(X) :- n(X), 10/X > 1.")
    outcomes = set()
    for goal in ("a(X), r(X)", "r(X), a(X)"):
        try:
            outcomes.add(str(kb.query(goal)))
        except fdatalog.EvaluationError as error:
            outcomes.add(str(error))
    assert len(outcomes) == 1


RANGING = ":- semantics(well_founded). a(X). w(f(X)). b(k). free(X) :- not b(X)."


def test_a_variable_that_nothing_binds_takes_the_goal_s_constants_too(backend):
    kb = fdatalog.loads(RANGING)
    assert [kb.degree(goal) for goal in ("a(t)", "w(f(u))", "free(t)", "free(k)", "X = v, a(X)")] == [1, 1, 1, 0, 1]
    assert degrees(kb.query("a(X)")) == {"k": 1}
    assert kb.degree("a(X)", bind={"X": 7}) == kb.explain("free(t)").degree == 1
    assert len(kb.consequences()) == 3


@each_swipl
def test_the_goal_s_constants_in_a_module(swipl, write):
    write("m.pl", fdatalog.loads(RANGING).to_prolog(module="m"))
    goal = "a(t, D), m:fdl_explain(free(u), _), findall(X, a(X, _), L), print(D-L)"
    assert run(swipl, goal, "m.pl") == "[1.0,1.0]-[k]"


def test_a_guard_holds_for_a_value_from_bind():
    kb = fdatalog.loads("n(0.5). n(2).")
    assert len(kb.query("n(X), @degree(X), X < 1", bind={"X": 2})) == 0
    with pytest.raises(fdatalog.EvaluationError, match="outside"):
        kb.query("n(X), @degree(X)", bind={"X": 2})


@pytest.mark.parametrize("mode", ["decode", "match"])
def test_an_error_names_only_the_user_s_variables(mode):
    with pytest.raises(fdatalog.EvaluationError, match=r"where X = 0(\n|$)"):
        fdatalog.loads("n(0). a ~ b = 0.5. p(X) :- n(X), 1/X > 0.", similarity=mode).query("n(X), p(X), 1/X > 0")


@pytest.mark.parametrize("mode", ["explicit", "decode", "match"])
def test_a_guard_on_the_result_of_a_failed_calculation(mode):
    body = "n(X), n(Y), Y is 10/X, Y < X"
    program = f":- similarity({mode}). u ~ v = 0.5. n(0). n(2). n(5). r(X, Y) :- {body}."
    assert ask(program, body) == ask(program, "r(X, Y)") == {(5, 2): 1}
