"""The Python interface."""

import gc
import pickle
import random
from decimal import Decimal

import numpy
import pytest

import fdatalog
from fdatalog import Term
from support import degrees, python

pytestmark = pytest.mark.usefixtures("backend")

PATHS = ":- input(edge/2). path(X, Y) :- edge(X, Y). path(X, Z) :- path(X, Y), edge(Y, Z)."
ENDLESS = "n(0). n(Y) :- n(X), Y is X + 1. 0.5 :: ok."


@pytest.fixture
def kb():
    with fdatalog.loads(PATHS) as loaded:
        loaded.add_facts("edge", [("a", "b", 0.9), ("b", "c", 0.5), ("a", "d", 0.5)], degree=2)
        yield loaded


def test_answers_are_ranked_with_ties_in_order(kb):
    answers = kb.query("path(a, X)")
    assert [(a["X"], a.degree, a.upper) for a in answers] == [("b", 0.9, 0.9), ("c", 0.5, 0.5), ("d", 0.5, 0.5)]
    assert (answers[0].predicate, answers[0].args, answers[0].bindings) == ("path", ("a", "b"), {"X": "b"})
    assert answers[1:].to_dicts() == [{"X": "c", "degree": 0.5}, {"X": "d", "degree": 0.5}]
    assert str(answers) == "X  degree\nb  0.9\nc  0.5\nd  0.5"
    assert pickle.loads(pickle.dumps(answers)) == answers


def test_values_of_mixed_types_have_one_order():
    answers = fdatalog.loads("p(f(a)). p(b). p(10). p(2.5). p('B').").query("p(X)")
    assert [a["X"] for a in answers] == [2.5, 10, "B", "b", Term("f", "a")]


def test_at_least_top_and_degree(kb):
    assert len(kb.query("path(a, X)", at_least=0.5)) == 3
    assert degrees(kb.query("path(a, X)", at_least=0.51)) == degrees(kb.query("path(a, X)", top=1)) == {"b": 0.9}
    assert len(kb.query("path(a, X)", top=0)) == 0
    assert (kb.degree("path(a, c)"), kb.degree("path(c, a)"), kb.degree("?- path(a, _).")) == (0.5, 0.0, 0.9)


def test_a_bound_value_is_never_parsed(kb):
    kb.add("edge", "X), halt, p(Y", "b")
    (answer,) = kb.query("edge(Who, To)", bind={"Who": "X), halt, p(Y"})
    assert (answer.bindings, answer["Who"]) == ({"To": "b"}, "X), halt, p(Y")


def test_the_next_query_sees_each_change(kb):
    assert kb.degree("path(a, c)") == 0.5
    kb.add("edge", "b", "c", degree=0.7)
    kb.add("edge", "b", "c", degree=0.1)
    assert kb.degree("path(a, c)") == 0.7
    kb.add("path", "c", "e", degree=0.2)
    assert kb.degree("path(c, e)") == 0.2
    assert kb.remove("edge", "b", "c") and not kb.remove("edge", "b", "c")
    assert kb.degree("path(a, c)") == 0


def test_a_predicate_may_be_new_to_the_program(kb):
    with pytest.warns(fdatalog.ProgramWarning, match="did you mean path/2"):
        assert len(kb.query("paht(X, Y)")) == 0
    kb.add("open")
    kb.add_facts("shop", ["c", "d"])
    assert degrees(kb.query("open, shop(X), path(a, X)")) == {"c": 0.5, "d": 0.5}


@pytest.mark.parametrize(
    "bad",
    [
        ("x", "y", 1.5), ("x", "y", float("nan")), ("x", "y", "0.5"), ("x", "y", None), ("x", "y"),
        ("x", b"y", 1.0), ("x", "\ud800", 1.0), ("x", {1}, 1.0),
    ],
    ids=ascii,
)  # fmt: skip
def test_a_change_is_all_or_nothing(kb, bad):
    with pytest.raises(fdatalog.DataError, match="row at index 1"):
        kb.add_facts("edge", [("p", "q", 0.5), bad], degree=2)
    assert len(kb.query("edge(X, Y)")) == 3


def test_a_forgotten_degree_column_is_pointed_out(kb):
    with pytest.raises(fdatalog.DataError, match=r"has edge/2, but this gives 3 arguments.*degree="):
        kb.add_facts("edge", [("p", "q", 0.5)])


@pytest.mark.parametrize(
    "options", [{"at_least": 2}, {"top": -1}, {"top": 1.5}, {"timeout": 0}, {"bind": {"Z": 1}}, {"bind": ["X"]}]
)
def test_bad_options(kb, options):
    with pytest.raises(fdatalog.DataError):
        kb.query("path(a, X)", **options)


def test_numbers_of_other_types():
    kb = fdatalog.loads("")
    kb.add("p", numpy.int64(1), numpy.float64(2.0), numpy.float32(0.1), numpy.str_("s"), Decimal("0.5"), degree=1)
    args = kb.query("p(A, B, C, D, E)")[0].args
    assert [(value, type(value)) for value in args] == [(1, int), (2, int), (0.1, float), ("s", str), (0.5, float)]


def test_a_term_named_eval_is_data():
    kb = fdatalog.loads("p(X) :- q(X).")
    value = Term("eval", Term(":", "os", Term("abort", 1)))
    kb.add("q", value)
    assert degrees(kb.query("p(X)")) == {value: 1}


def test_knowledge_bases_share_nothing(kb):
    other = fdatalog.loads("edge(x, y). path(X, Y) :- edge(Y, X).")
    assert degrees(other.query("path(X, Y)")) == {("y", "x"): 1}
    del other
    gc.collect()
    assert len(fdatalog.loads(PATHS).query("path(X, Y)")) == 0
    assert len(kb.query("path(X, Y)")) == 4


def test_a_closed_knowledge_base_says_so(kb):
    kb.close()
    with pytest.raises(fdatalog.Error, match="closed"):
        kb.query("path(X, Y)")


def test_timeout():
    kb = fdatalog.loads(ENDLESS)
    with pytest.raises(fdatalog.LimitError, match="timeout="):
        kb.query("n(X)", timeout=0.1)
    assert kb.degree("ok") == 0.5


def test_errors_can_be_pickled():
    with pytest.raises(fdatalog.ProgramError) as caught:
        fdatalog.loads("p(X).\nq(Y).")
    copy = pickle.loads(pickle.dumps(caught.value))
    assert str(copy) == str(caught.value)
    assert [(d.code, d.file, d.line, d.column) for d in copy.diagnostics] == [
        ("unsafe-variable", "<text>", 1, 3),
        ("unsafe-variable", "<text>", 2, 3),
    ]


def test_loading_and_adding_do_not_start_prolog():
    code = "import fdatalog, sys, threading; fdatalog.loads('p(a).').add('p', 'b')\n"
    assert python(code + "print('janus_swi' in sys.modules, threading.active_count())") == "False 1"


@pytest.mark.parametrize("different", [3, 5000], ids=["degrees recur", "most degrees differ"])
@pytest.mark.parametrize("at_least", [None, 0.25])
def test_many_answers_are_ranked_by_rounded_degree_and_then_by_value(different, at_least):
    rng = random.Random(1)
    parts = {n if n % 2 else f"k{n:03}": rng.randint(1, different) * (10_000 // different) for n in range(400)}
    parts |= {401: 5000, "k402": 5000}
    kb = fdatalog.loads(":- input(p/1). q(X) :- @prod(p(X), 0.5).")
    kb.add_facts("p", [(key, part / 10_000 * (1 - rng.choice([0, 1e-15]))) for key, part in parts.items()], degree=1)
    order = sorted(parts, key=lambda key: (-parts[key], isinstance(key, str), key))
    wanted = [(key, parts[key] / 20_000) for key in order if parts[key] >= (at_least or 0) * 20_000]
    assert kb.query("q(X)", at_least=at_least).to_rows() == wanted
