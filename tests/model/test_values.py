"""Values and names at the edges, where a wrong reading would give no sign."""

from decimal import Decimal
from fractions import Fraction

import numpy
import pandas
import polars
import pytest

import fdatalog
from support import ask, degrees, python
from swipl import each_swipl, run


def values(kb, goal="n(X)"):
    return sorted(answer["X"] for answer in kb.query(goal))


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("1e23", 10**23),
        ("-6.022e23", -6022 * 10**20),
        ("9007199254740993.0", 2**53 + 1),
        ("1.234567890123456789e20", 123456789012345678900),
        ("9.223372036854776e18", 2**63),
    ],
)
def test_a_whole_number_is_exact_however_it_is_written(written, meant, write):
    assert values(fdatalog.loads(f"n({written}).")) == [meant]
    assert values(fdatalog.loads(f"n(X) :- X is {written} * 1.")) == [meant]
    assert values(fdatalog.loads(f':- input(n/1, "{write("n.csv", written)}").')) == [meant]


@pytest.mark.parametrize("number", [1e23, 6.022e23, 2.0**63, 1.2345678901234567e25, 1.7976931348623157e308])
def test_a_large_float_is_one_constant_from_every_source(number, write):
    write("c.pl", f"from_prolog({number:.17e}).")
    kb = fdatalog.loads(f':- consult("c.pl"). :- prolog(from_prolog/1). written({number!r}).')
    kb.add("added", number)
    (found,) = values(kb, "from_prolog(X), written(Y), added(Z), X =:= Y, Y = Z")
    assert float(found) == number


@pytest.mark.parametrize("kind", [Decimal, Fraction])
def test_long_whole_numbers_stay_apart(kind):
    kb = fdatalog.loads("")
    kb.add_facts("n", [(kind("12345678901234567890"),), (kind("12345678901234567891"),)])
    assert values(kb) == [12345678901234567890, 12345678901234567891]


NARROW = [0.1, 0.10000001, 1234.5677, 12345678, 12345679, 123456792, 1e20]


@pytest.mark.parametrize(
    "frame",
    [
        pandas.DataFrame({"x": NARROW}, dtype="float32"),
        pandas.DataFrame({"x": NARROW}, dtype="Float32"),
        pandas.DataFrame({"x": NARROW}, dtype="float32").astype("category"),
        polars.DataFrame({"x": list(map(float, NARROW))}).cast(polars.Float32),
        numpy.array([[x] for x in NARROW], dtype="float32"),
    ],
    ids=["pandas", "nullable", "category", "polars", "numpy"],
)
def test_float32_cells_stay_apart_and_find_their_facts(frame):
    kb = fdatalog.loads("")
    kb.add_facts("n", frame)
    assert values(kb) == NARROW
    assert {kb.degree("n(X)", bind={"X": numpy.float32(x)}) for x in NARROW} == {1}


def test_float16_cells_find_their_facts():
    frame, kb = pandas.DataFrame({"x": [0.1, 65504]}, dtype="float16"), fdatalog.loads("")
    kb.add_facts("n", frame)
    assert values(kb) == [0.1, 65504] and kb.degree("n(X)", bind={"X": frame.x[0]}) == 1


@pytest.mark.parametrize("odd", [numpy.timedelta64(1, "D"), numpy.timedelta64(1, "ns"), Decimal("sNaN")])
def test_what_only_passes_for_a_number_is_refused(odd):
    kb = fdatalog.loads("")
    for attempt in (
        lambda: kb.add("n", odd),
        lambda: kb.add("n", 1, degree=odd),
        lambda: kb.add_similarities([("a", "b", odd)], scale=10),
    ):
        with pytest.raises(fdatalog.DataError):
            attempt()


def test_an_unclosed_quote_on_the_magic_s_line():
    code = """
from IPython.core.interactiveshell import InteractiveShell
shell = InteractiveShell()
shell.run_cell("%load_ext fdatalog")
print(type(shell.run_cell("%%fdatalog 'kb\\np.").error_in_exec).__name__)
"""
    assert python(code) == "UsageError"


PEOPLE = "mail(ann, ''). mail(bob, ''). mail(cem, x). mail(dia, x). same(A, B) :- mail(A, X), mail(B, Y), A < B, X ~ Y."


@pytest.mark.parametrize("mode", ["decode", "match", "explicit"])
@pytest.mark.parametrize("more", ["", "p ~ q = 0.5.", ":- measure(edit, 0.5).", ":- fuzzy_set(d, s, {1/a})."])
def test_two_empty_texts_are_not_similar(more, mode):
    kb = fdatalog.loads(PEOPLE + more, similarity=mode)
    assert degrees(kb.query("same(A, B)")) == {("cem", "dia"): 1}
    assert (kb.degree("'' ~ ''"), kb.degree("mail(ann, ''), mail(ann, X), mail(bob, X)")) == (0, 1)


@each_swipl
def test_two_empty_texts_in_a_module(swipl, write):
    write("m.pl", fdatalog.loads(PEOPLE).to_prolog(module="m"))
    assert run(swipl, "findall(A-B, same(A, B, _), L), print(L)", "m.pl") == "[cem-dia]"


@pytest.mark.parametrize(
    ("name", "advice"),
    [
        ("tested(ann)", "add('tested', 'ann')"),
        ("0.5 :: tested(ann, 2).", "add('tested', 'ann', 2, degree=0.5)"),
        ("tested(X)", "add('tested', ...)"),
        ("q(X) :- p(X).", "the program's text"),
        ("a ~ b = 0.5", "add_similarity('a', 'b', 0.5)"),
        ("edge/2", "'edge'"),
    ],
)
def test_a_clause_is_no_predicate_s_name(name, advice, write):
    kb = fdatalog.loads("")
    for change in (kb.add, kb.remove, lambda n: kb.add_facts(n, [(1,)]), lambda n: kb.add_csv(n, write("t.csv", "1"))):
        with pytest.raises(fdatalog.DataError) as caught:
            change(name)
        assert advice in str(caught.value)
    assert len(kb.consequences()) == 0


def test_an_odd_name_is_still_a_name():
    kb = fdatalog.loads("ok :- 'tested(ann)'.")
    for name in ("tested(ann)", "price (EUR)", "is-a", "rdf:type", "Knows"):
        kb.add(name)
    assert kb.degree("ok, 'price (EUR)', 'is-a', 'rdf:type', 'Knows'") == 1


def test_true():
    kb = fdatalog.loads("d :- true. e :- not true.")
    assert (kb.degree("d"), kb.degree("e"), kb.degree("true"), kb.warnings) == (1, 0, 1, ())
    with pytest.raises(fdatalog.DataError, match=r"input\(true/0\)"):
        kb.add("true", degree=0.5)
    assert ask("d :- true. 0.5 :: true.", "d") == {(): 0.5}
    assert ask(":- input(true/0). d :- true.", "d") == {}
    assert ask(":- lattice([lo < hi]). d :- true.", "d") == {(): "hi"}


def test_a_file_that_is_no_program_is_not_read_to_its_end(write):
    write("m.pl", fdatalog.load(write("trust.fdl", "p(a).")).to_prolog())
    write("app.pl", "% An application.\n:- module(app, []).\np :- !.")
    write("t.csv", "1,Some text. More.\n" * 50_000)
    for name, says, most in (("m.pl", "from trust.fdl", 1), ("app.pl", "Prolog module", 1), ("t.csv", "not read", 202)):
        with pytest.raises(fdatalog.ProgramError, match=says) as caught:
            fdatalog.load(name)
        assert len(caught.value.diagnostics) <= most


def test_long_numbers_on_their_way_in_and_out():
    kb = fdatalog.loads("")
    kb.add_facts("n", [(0.5,), (2**53,), (2**53 + 1,)])
    kb.add("big", Decimal("1e400"))
    assert list(kb.query("n(X)").to_pandas()["X"]) == [0.5, 2**53, 2**53 + 1] and values(kb, "big(X)") == [10**400]


def test_numpy_s_records_have_their_fields_for_columns():
    kb = fdatalog.loads(":- input(t/2).")
    frame = pandas.DataFrame({"who": ["a"], "size": numpy.float32([0.1]), "sure": [0.5]})
    kb.add_facts("t", frame.to_records(index=False), degree="sure")
    assert degrees(kb.query("t(A, B)")) == {("a", 0.1): 0.5}
