"""Moments, pieces of texts, Soundex and angles: the same values and errors on each back end, and in modules."""

import datetime
import math
import random
import sys
from fractions import Fraction
from functools import partial

import pytest

import fdatalog
from oracle import functions as exact
from support import degrees
from swipl import each_swipl, run

VALUES = {
    "#seconds('1970-01-02')": [86400],
    "#seconds('1970-01-01 01:00')": [3600],
    "#seconds('1970-01-01T01:00:00 UTC')": [3600],
    "#seconds('1970-01-01T00:00-00:30')": [1800],
    "#seconds('1970-01-01T00:00 +0530')": [-19800],
    "#seconds('1969-12-31T23:59:59,9Z')": [-0.1],
    "#seconds('1970-01-01T00:00:00.0000000019')": [1e-9],
    "#seconds('2026-03-02T00:01:00.1') - #seconds('2026-03-01T23:59:00.3')": [119.8],
    "#seconds(#missing)": [None],
    "#date(#days('2024-01-31') + 30)": ["2024-03-01"],
    "#date(#seconds('1969-12-31T23:00') // 86400)": ["1969-12-31"],
    "#date(-719162)": ["0001-01-01"],
    "#date(2932896)": ["9999-12-31"],
    "#date(#days('1582-10-10'))": ["1582-10-10"],
    "#date(#missing)": [None],
    "#position('añ😀b😀b', '😀b')": [3],
    "#position(abc, 'B')": [0],
    "#position('', '')": [1],
    "#position(abc, #missing)": [None],
    "#split('b,,12, a,b', ',')": ["", " a", "12", "b"],
    "#split('a.|b.|', '.|')": ["", "a", "b"],
    r"#split('a\\E$b', '\\E$')": ["a", "b"],
    "#split('é😀ñ', '😀')": ["é", "ñ"],
    "#split(aaa, aa)": ["", "a"],
    "#split('', ',')": [""],
    "#split(#missing, '')": [None],
    "#soundex('Ashcraft')": ["A261"],
    "#soundex('Tymczak')": ["T522"],
    "#soundex('Pfister')": ["P236"],
    "#soundex(' van Deusen 3')": ["V532"],
    "#soundex('Éßling')": ["E245"],
    "#soundex('Łukasz')": ["L220"],
    "#soundex('Иван 7')": [None],
    "#soundex('')": [None],
    "#soundex(#missing)": [None],
    "0 + cos(acos(-1) / 3)": [0.5],
    "0 + tan(atan(1)) + sin(0.1 + 0.2 - 0.3)": [1],
    "0 + atan(1e300)": [math.pi / 2],
    "0 + atan2(0 * -1.5, -1)": [math.pi],
    "0 + atan2(0, 0 * -1.5)": [0],
    "0 + acos(1.000000000000005)": [0],
    "0 + asin(Gap)": [None],
    "0 + atan2(1, Gap)": [None],
}
MOMENTS = ["'2026-02-30'", "'2026-03-01T'", "'2026-03-01T24:00'", "'2026-03-01T10:00:60'", "'2026-03-01 10:00 '"]
MOMENTS += ["'2026-03-01T10:00:00.'", "'2026-03-01T10:00+1'", "'2026-03-01 10:00 CET'", "'2026-03-01T10:00\\n'", "5"]
ERRORS = {
    **{f"#seconds({text})": "needs (a moment|text)" for text in MOMENTS},
    **{f"#date({days})": "a whole number of days" for days in (0.5, -719163, 2932897, 1e30, "#infinity", "'1'")},
    "#position(12, a)": "needs text",
    "#split(abc, '')": "a text that is not empty",
    "#soundex(1)": "needs text",
    **dict.fromkeys(["0 + asin(2)", "0 + acos(-1.000000000001)"], "has no value"),
    **dict.fromkeys(["0 + sin(#infinity)", "0 + atan(#infinity)", "0 + atan2(1, #infinity)"], "is too large"),
    **dict.fromkeys(["0 + atan(exp(1000))", "0 + atan2(1, 1e200 * 1e200)"], "is too large"),
}
RULES = "".join(f"v({n}, X) :- Gap = #missing, X = {form}.\n" for n, form in enumerate(VALUES))


def test_values(any_backend):
    found = {form: [] for form in VALUES}
    for n, value in degrees(fdatalog.loads(RULES, backend=any_backend).query("v(N, X)")):
        found[[*VALUES][n]].append(value)
    assert repr(found) == repr(VALUES)


@each_swipl
@pytest.mark.parametrize("runtime", ["copy", "library"])
def test_values_in_a_module(swipl, runtime, write):
    def written(value):
        return "#missing" if value is None else repr(value)

    wanted = "".join(f"w({n}, {written(x)}).\n" for n, values in enumerate(VALUES.values()) for x in values)
    write("m.pl", fdatalog.loads(RULES + wanted).to_prolog(module="m", runtime=runtime))
    same = "setof(N-X, D^v(N, X, D), V), setof(N-X, D^w(N, X, D), W), subtract(V, W, A), subtract(W, V, B), print(A-B)"
    angles = "m:fdl_query((Y is atan2(sin(1), cos(1)) + asin(0), acos(0) > tan(atan(1))), _), print(Y)"
    assert run(swipl, f"{same}, nl, {angles}", "m.pl", env={"LANG": "C"}) == "[]-[]\n1"


@pytest.mark.parametrize(("written", "shown"), [("#infinity", "inf"), ("-#infinity", "-inf")])
def test_an_error_shows_values_as_answers_do(any_backend, written, shown):
    text = f"n(#missing, {written}, '1.0Inf'). p(M, T) :- n(M, N, T), @degree(N)."
    with pytest.raises(fdatalog.EvaluationError, match="is outside") as caught:
        fdatalog.loads(text, backend=any_backend).query("p(M, T)")
    assert f"where M = #missing, N = {shown}, T = '1.0Inf'\n" in str(caught.value)


def test_errors(any_backend):
    rules = (f"e{n}(X) :- X = {form}." for n, form in enumerate(ERRORS))
    kb = fdatalog.loads("\n".join(rules), backend=any_backend)
    for n, said in enumerate(ERRORS.values()):
        with pytest.raises(fdatalog.EvaluationError, match=said):
            kb.query(f"e{n}(X)")


def test_guards_keep_errors_away(any_backend):
    kb = fdatalog.loads(
        """n(1). n(2). n(a). n(#infinity). n(1e12). n(''). ok(1). text(a).
        p(A, D) :- n(X), A is acos(X) + sin(X - 1), D = #date(X), ok(X).
        p(P, S) :- n(S), P = #split(bab, S), text(S).""",
        backend=any_backend,
    )
    assert set(degrees(kb.query("p(A, B)"))) == {(0, "1970-01-02"), ("b", "a")}


def check(backend, rows, goal, function):
    kb = fdatalog.loads(f":- input(t/{len(rows[0]) + 1}).", backend=backend)
    kb.add_facts("t", [(n, *row) for n, row in enumerate(rows)])
    found = {n: values for n, *values, _ in kb.query(goal).to_rows()}
    assert found == {n: function(*row) for n, row in enumerate(rows)}


def test_random_moments(any_backend):
    rng = random.Random(1)

    def row():
        days = rng.choice([rng.randint(-719162, 2932896), rng.randint(-2, 1), rng.randint(0, 30000)])
        time = datetime.time(rng.randrange(24), rng.randrange(60), rng.randrange(60))
        fraction = rng.choice(["", ".5", f".{rng.randrange(10**3):03}", f".{rng.randrange(10**9):09}"])
        zone = rng.choice(["", "Z", "+14", "-0330", f"+{rng.randrange(24):02}:{rng.randrange(60):02}"])
        return days, f"{exact.applied('#date', [days])}T{time}{fraction}{zone}"

    rows, goal = [row() for _ in range(500)], "t(N, _Days, _T), D = #date(_Days), S = #seconds(_T)"
    check(any_backend, rows, goal, lambda _, text: [text[:10], float(exact.seconds(text))])


def test_random_names(any_backend):
    rng = random.Random(1)
    letters = "abcdefghijklmnopqrstuvwxyzHWhw éÜßñ'-1я😀"
    rows = [("".join(rng.choices(letters, k=rng.randrange(9))), rng.choice(letters)) for _ in range(500)]
    goal = "t(N, _T, _P), S = #soundex(_T), P = #position(_T, _P), C = #count{ X : X = #split(_T, _P) }"
    check(any_backend, rows, goal, lambda t, part: [exact.soundex(t), t.find(part) + 1, len({*t.split(part)})])


def test_random_angles(any_backend):
    rng = random.Random(1)
    rows = [(rng.randint(-100, 100) / 100, rng.randint(-700, 700) / 100) for _ in range(30)] + [(1, 0), (-1, 0)]
    goal = "t(N, _X, _Y), A is sin(_Y), B is cos(_Y), C is tan(_Y), D is asin(_X), E is acos(_X), F is atan(_Y)"

    def wanted(x, y):
        args = {"asin": [x], "acos": [x], "atan2": [x, y]}
        found = [function(*map(Fraction, args.get(name, [y]))) for name, function in exact.ANGLES.items()]
        return pytest.approx([*map(float, found)], rel=1e-14)

    check(any_backend, rows, f"{goal}, G is atan2(_X, _Y)", wanted)


def test_names_without_a_code_do_not_match(any_backend):
    kb = fdatalog.loads("a('Robert'). a('李'). b('Rupert'). b('Иван'). b('李').", backend=any_backend)
    for test in ("#soundex(A) = #soundex(B)", "_K = #soundex(A), _K = #soundex(B)"):
        assert degrees(kb.query(f"a(A), b(B), {test}")) == {("Robert", "Rupert"): 1}
    assert degrees(kb.query("a(A), @missing(#soundex(A))")) == {"李": 1}


GLOBE = """
place(Name, Lat * R, Lon * R) :- city(Name, Lat, Lon), R is acos(-1) / 180.
km(A, B, Km) :- place(A, P, L), place(B, Q, M),
    H is sin((Q - P) / 2) ** 2 + cos(P) * cos(Q) * sin((M - L) / 2) ** 2, Km is round(2 * 6372.8 * asin(sqrt(H))).
still(A) :- place(A, P, L), acos(sin(P) * sin(P) + cos(P) * cos(P) * cos(L - L)) < 0.000001.
"""


def test_distances_on_the_globe(any_backend):
    """Nashville to Los Angeles is the usual example of the haversine formula. `far` is opposite Nashville."""
    cities = "city(bna, 36.12, -86.67). city(lax, 33.94, -118.4). city(far, -36.12, 93.33)."
    kb = fdatalog.loads(GLOBE + cities, backend=any_backend)
    assert set(degrees(kb.query("km(bna, To, Km)"))) == {("bna", 0), ("lax", 2887), ("far", round(math.pi * 6372.8))}
    assert [fact.args[0] for fact in kb.explain("km(bna, lax, Km)").facts()] == ["bna", "lax"]
    kb.add_facts("city", [(f"c{n}", n / 100, 1) for n in range(9000)])
    assert len(kb.query("still(A)")) == 9003


def test_a_calculation_too_deep_for_sql_is_refused_and_works_in_steps(request):
    request.addfinalizer(partial(sys.setrecursionlimit, sys.getrecursionlimit()))
    sys.setrecursionlimit(1000)  # Python's default, which some libraries raise
    nested = "(" * 90 + "K" + " mod 1000) // J)" * 45
    steps = ", ".join(f"V{n + 1} is (V{n} mod 1000) // J" for n in range(45))
    text = f"n(1234, 1). deep(Z) :- n(K, J), Z is {nested}. flat(V45) :- n(V0, J), {steps}."
    kb = fdatalog.loads(text, backend="duckdb", limits=fdatalog.Limits(nesting=100))
    with pytest.raises(fdatalog.LimitError, match="split it into steps"):
        kb.query("deep(Z)")
    assert degrees(kb.query("flat(Z)")) == {234: 1}
