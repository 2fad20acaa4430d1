"""The core language, in programs small enough to work out on paper."""

import itertools

import pytest

import fdatalog
from fdatalog import Term
from support import ask, degrees

pytestmark = pytest.mark.usefixtures("backend")


def test_quotes_and_number_forms_give_one_constant():
    program = """0.1 :: p(abc). 0.2 :: p('abc'). 0.3 :: p("abc"). 0.4 :: p(1). 0.5 :: p(1.0). 0.6 :: p('1')."""
    assert ask(program, "p(X)") == {"abc": 0.3, 1: 0.5, "1": 0.6}


def test_names_in_any_script():
    assert ask("город(москва). 好(東京). नाम(हिन्दी). p(Été) :- город(Été) ; 好(Été) ; नाम(Été).", "p(X)") == {
        "москва": 1,
        "東京": 1,
        "हिन्दी": 1,
    }


def test_operator_words_are_free_as_names():
    program = "is(mod, using). table(dynamic). p(not). q(X, Y) :- is(X, _), table(Y), Y = dynamic, p(not)."
    assert ask(program, "q(X, Y)") == {("mod", "dynamic"): 1}


def test_the_default_operator_is_for_the_file_s_rules_only(write):
    write("other.fdl", "0.5 :: r :- a.")
    write("p.fdl", ':- implication(gaines_rescher). :- include("other.fdl"). 0.8 :: a. 0.5 :: q :- a.')
    kb = fdatalog.load("p.fdl")
    assert [kb.degree(goal) for goal in "aqr"] == [0.8, 0.8, 0.5]


def test_paths_are_relative_to_the_file_that_names_them(write):
    write("lib/deep/e.csv", "a,b,w\n007,x,0.5\n8,y,1\n")
    write("lib/part.fdl", ':- input(e/2, "deep/e.csv", [degree(w)]).')
    write("p.fdl", ':- include("lib/part.fdl"). :- include("lib/part.fdl").')
    assert degrees(fdatalog.load("p.fdl").query("e(A, B)")) == {("007", "x"): 0.5, ("8", "y"): 1}


@pytest.mark.parametrize(
    ("expression", "value"),
    [
        ("0.1 + 0.2", 0.3), ("7 / 2", 3.5), ("6 / 2", 3), ("-7 // 2", -4), ("-7 mod 2", 1), ("2 ** 10", 1024),
        ("2 ^ -1", 0.5), ("-2 ** 2", -4), ("2 ** 3 ** 2", 512), ("1 - 2 - 3", -4), ("sqrt(16)", 4), ("abs(-1.5)", 1.5),
        ("max(1, 2.5, 2)", 2.5), ("round(2.5)", 3), ("floor(0.29 * 100)", 29), ("ceiling(1.1 * 10)", 11),
        ("0.123456789012 - 0.123456789011", 1e-12), ("1 / 3 * 3", 1), ("log(exp(0))", 0), ("4 ** 0.5", 2),
    ],
)  # fmt: skip
def test_arithmetic_is_decimal(expression, value):
    (found,) = ask("", f"X is {expression}")
    assert (found, type(found)) == (value, type(value))


@pytest.mark.parametrize(
    "test", ["0.1 * 3 =< 0.3", "1 == 1.0", "1 != '1'", "2 <= 2", "abc < abd", "b >= b", "3 = 1 + 2", "1 + 1 \\= 3"]
)
def test_comparisons(test):
    assert ask("", test) == {(): 1}
    assert ask("", f"not {test}") == {}


@pytest.mark.slow
def test_the_written_order_never_matters():
    parts = ["value(K, V)", "unit(K, _)", "V > 0", "W is 10 / V", "not banned(K)"]
    facts = (
        "value(a, 4). value(b, 0). value(c, text). value(d, 2). unit(a, m). unit(b, m). unit(d, m). 0.25 :: banned(d)."
    )
    for order in itertools.permutations(parts):
        assert ask(f"{facts} p(K, W) :- {', '.join(order)}.", "p(K, W)") == {("a", 2.5): 1, ("d", 5): 0.75}


def test_parts_that_each_need_what_the_other_binds():
    program = """a(1). b(2). 0.25 :: c(1). 0.5 :: c(2). 0.1 :: d(1).
                 p(X, Y) :- (a(X), not c(Y) ; d(X)), (b(Y), not c(X) ; d(Y))."""
    assert ask(program, "p(X, Y)") == {(1, 2): 0.5, (1, 1): 0.1}


def test_a_negation_may_have_variables_of_its_own():
    program = "n(a). n(b). 0.3 :: e(a, x). 0.8 :: e(a, y). 0.6 :: f(y). p(X) :- n(X), not (e(X, _Y), f(_Y))."
    assert ask(program, "p(X)") == {"a": 0.4, "b": 1}


def test_a_function_that_is_above_zero_everywhere_binds_nothing():
    program = ":- function(kind(A), 0.5 + A / 2). n(a). n(b). 0.4 :: q(a). "
    assert ask(program + "p(X) :- n(X), @kind(q(X)).", "p(X)") == {"a": 0.7, "b": 0.5}
    with pytest.raises(fdatalog.ProgramError, match="unsafe-variable"):
        fdatalog.loads(program + "p(X) :- @kind(q(X)).")


def test_recursion_that_converges_only_in_the_limit():
    assert ask("p :- @avg(p, 0.6). q :- not r. r :- @psum(r, 0.5).", "p, not q") == {(): 0.6}


def test_noise_decides_no_boundary():
    program = ":- function(over(A), max(0, A - 0.49)). 0.7 :: a. b :- @prod(a, a). 0.1 :: c. d :- @bsum(c, c, c)."
    assert ask(program, "@over(b)") == {}
    assert ask(program, "b", at_least=0.49) == {(): 0.49}
    assert ask(program, "@luk(d, a)") == {}
    assert ask("0.9999999 :: a.", "not a") == {(): 1e-7}


@pytest.mark.parametrize("operator", ["lukasiewicz", "goguen", "godel", "gaines_rescher"])
def test_a_tiny_degree_survives(operator):
    assert ask(f"1e-15 :: a. one. b :- @luk(one, @prod(a, a)) using {operator}.", "b") == {(): 1e-30}


def test_compound_terms():
    program = "at(a, point(1, 2)). x(N, X) :- at(N, point(X, _)). box(N, box(P)) :- at(N, P)."
    assert ask(program, "x(N, X), box(N, B)") == {("a", 1, Term("box", Term("point", 1, 2))): 1}


def test_recursion_that_takes_terms_apart_ends():
    assert ask("p(f(f(a))). p(X) :- p(f(X)).", "p(a)") == {(): 1}


@pytest.mark.parametrize("rule", ["n(s(X)) :- n(X).", "n(Y) :- n(X), Y = s(X).", "n(pair(X, X)) :- n(X)."])
def test_recursion_that_builds_terms_stops_with_an_error(rule):
    with pytest.raises(fdatalog.LimitError, match=r"(?s)<text>:1: this rule builds ever larger terms.*term_depth"):
        ask(f"n(z). {rule}", "n(X)")


@pytest.mark.slow
def test_the_term_depth_is_adjustable():
    program = "n(z, 0). n(s(X), M) :- n(X, N), N < 1500, M is N + 1."
    (answer,) = fdatalog.loads(program, limits=fdatalog.Limits(term_depth=1500)).query("n(X, 1500)")
    assert str(answer["X"]) == "s(" * 1500 + "z" + ")" * 1500


@pytest.mark.parametrize(
    ("body", "problem"),
    [
        ("@degree(X / 10)", "@degree gives 1.5, which is outside [0, 1], where T = pi, X = 15"),
        ("_ is 1 / (X - 15)", "1/(15-15) divides by zero, where T = pi, X = 15"),
        ("_ is T + 1", "pi is not a number, where T = pi, X = 15"),
        ("T < X", "cannot compare pi with 15, where T = pi, X = 15"),
        ("_ is X ** 1000", "15**1000 is too large, where T = pi, X = 15"),
        ("_ is sqrt(-X)", "sqrt(- 15) has no value, where T = pi, X = 15"),
        (
            "_ = #range(1, sqrt(X))",
            "sqrt(15) is not a number (it is a term; use `is` to calculate it), where T = pi, X = 15",
        ),
    ],
)
def test_an_error_names_the_rule_and_the_values(body, problem):
    with pytest.raises(fdatalog.EvaluationError) as caught:
        ask(f"q(15, pi).\np :- q(X, T), {body}.", "p")
    assert str(caught.value) == f"<text>:2: {problem}\n  p :- q(X, T), {body}."


@pytest.mark.parametrize("recursion", ["path(X, Z), edge(Z, Y)", "edge(X, Z), path(Z, Y)", "path(X, Z), path(Z, Y)"])
@pytest.mark.parametrize(("goal", "answers"), [("path(a, Y)", {"b", "c"}), ("path(X, c)", {"a", "b"})])
def test_a_bound_goal_computes_only_what_it_needs(recursion, goal, answers):
    program = f"""link(a, b, 1). link(b, c, 1). link(y, z, 7).
                  edge(X, Y) :- link(X, Y, D), @degree(D).
                  path(X, Y) :- edge(X, Y). path(X, Y) :- {recursion}."""
    assert set(ask(program, goal)) == answers
    with pytest.raises(fdatalog.EvaluationError):  # the whole model holds a bad degree
        ask(program, "path(X, Y)")


def test_a_limit_through_two_recursive_calls():
    """SWI-Prolog's own table stops at 0.7998 here."""
    assert ask("0.8 :: p(a, b). p(X, Y) :- @avg(p(X, Y), p(Y, X)).", "p(X, Y)") == {("a", "b"): 0.8, ("b", "a"): 0.8}


def test_rules_that_suspend_again_while_answers_improve():
    """SWI-Prolog's own table crashes here."""
    program = """0.5 :: e(a, c). 0.8 :: e(a, a). 0.3 :: e(c, b).
        p(X, Y) :- e(X, Y).
        q(X, Y) :- e(X, Y), q(Z, Z).
        0.9 :: p(X, Y) :- @luk(e(Z, Y), q(X, Z)) using kleene_dienes.
        p(X, Y) :- @avg(q(X, Y), q(Y, X)), not e(Y, X).
        0.9 :: q(X, Y) :- @avg(p(X, Y), p(Y, X))."""
    found = ask(program, "p(X, Y)")
    assert found["a", "c"] == 0.9
    assert found == pytest.approx(ask(program + ":- semantics(deterministic).", "p(X, Y)"), abs=1e-9)


@pytest.mark.slow
def test_long_lists_of_parts():
    assert ask("0.5 :: q.", f"@avg({', '.join(['q'] * 1200)}), X is min({', '.join(['3'] * 1200)})") == {3: 0.5}
