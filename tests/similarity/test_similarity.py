"""The relation, its sources, and what the three modes do with it."""

import itertools
import random
from fractions import Fraction

import pytest

import fdatalog
from fdatalog.loading import read_program
from fdatalog.model.syntax import Similar, literals
from fdatalog.rewrite.match import match_similar
from oracle.degrees import OPERATORS, edit_distance
from support import ROOT, ask, degrees

pytestmark = pytest.mark.usefixtures("backend")

# Achs 2005, Example 2.
MATRIX = ",a,b,c,d,e\na,1,.7,.8,.7,.8\nb,.7,1,.7,.9,.7\nc,.8,.7,1,.7,.8\nd,.7,.9,.7,1,.7\ne,.8,.7,.8,.7,1\n"
CHAIN = "a ~ b = 0.8. b ~ c = 0.7. "


def test_the_paper_s_matrix(write):
    similarity = fdatalog.loads(f':- similarities("{write("m.csv", MATRIX)}").').similarity
    assert similarity.is_transitive() and similarity.counterexample() is None
    assert similarity.classes(0.8) == [{"a", "c", "e"}, {"b", "d"}]
    assert similarity.similar("b", at_least=0.8) == {"b": 1, "d": 0.9}
    assert (len(similarity), len(similarity.cut(0.8))) == (10, 4)


def test_a_relation_that_is_not_transitive():
    similarity = fdatalog.loads(CHAIN).similarity
    assert [similarity.degree(*pair) for pair in ("aa", "ba", "ac", "zz")] == [1, 0.8, 0, 1]
    assert (similarity.is_transitive(), similarity.counterexample()) == (False, ("a", "b", "c"))
    assert similarity.classes(0.75) == [{"a", "b"}, {"c"}]
    with pytest.raises(fdatalog.DataError, match="a ~ b and b ~ c reach it, but a ~ c does not"):
        similarity.classes(0.7)


@pytest.mark.parametrize(("name", "operator"), [("min", "godel"), ("product", "goguen"), ("lukasiewicz",) * 2])
@pytest.mark.parametrize("seed", range(10))
def test_closure_against_warshall(name, operator, seed):
    rng = random.Random(seed)
    given = {
        pair: Fraction(rng.randint(5, 10), 10) for pair in itertools.combinations(range(6), 2) if rng.random() < 0.4
    }
    exact = {(a, b): given.get((a, b), given.get((b, a), int(a == b))) for a in range(6) for b in range(6)}
    before = dict(exact)
    for b, a, c in itertools.product(range(6), repeat=3):
        exact[a, c] = max(exact[a, c], OPERATORS[operator](exact[a, b], exact[b, c]))
    plain, closed = fdatalog.loads(""), fdatalog.loads(f":- closure({name}).")
    for kb in (plain, closed):
        kb.add_similarities(given)
    assert {pair: closed.similarity.degree(*pair) for pair in exact} == pytest.approx(exact)
    assert closed.similarity.is_transitive(name)
    assert plain.similarity.is_transitive(name) == (before == exact)


@pytest.mark.parametrize(
    ("conflict", "degree"), [("max", 0.6), ("min", 0.2), ("mean", 0.4), ("first", 0.2), ("last", 0.6)]
)
def test_a_pair_with_two_degrees(write, conflict, degree):
    write("w.tsv", "w1\tw2\tpos\tscore\nx\ty\tN\t5\nsly\tstrange\tA\t2\nstrange\tsly\tA\t6\n")
    options = {"columns": ["w1", "w2"], "degree": "score", "scale": 10}
    kb = fdatalog.loads("")
    with pytest.raises(fdatalog.DataError, match=r"(?s)w.tsv:4:1.*strange ~ sly is both 0.2 and 0.6.*conflict"):
        kb.add_similarities("w.tsv", **options)
    assert len(kb.similarity) == 0
    kb.add_similarities("w.tsv", conflict=conflict, **options)
    assert kb.similarity.pairs() == [("sly", "strange", degree), ("x", "y", 0.5)]


@pytest.mark.parametrize("mode", ["decode", "match"])
def test_pairs_from_python_reach_the_next_query(mode):
    kb = fdatalog.loads("0.9 :: p(a). q(X) :- p(X).", similarity=mode)
    assert degrees(kb.query("q(X)")) == {"a": 0.9}
    earlier = kb.similarity
    kb.add_similarity("a", fdatalog.Term("f", 1), 0.6)
    kb.add_similarity("q", "r", 0.7)
    assert degrees(kb.query("r(X)")) == degrees(kb.query("r(X), 1")) == {"a": 0.7, fdatalog.Term("f", 1): 0.6}
    assert len(earlier) == 0


def test_a_pair_that_would_close_a_negative_cycle_is_refused_whole():
    kb = fdatalog.loads(":- similarity(match). n(a). 0.4 :: q(a). p(X) :- n(X), not q(X).")
    with pytest.raises(fdatalog.ProgramError, match="negative-cycle"):
        kb.add_similarities([("a", "b", 0.5), ("p", "q", 0.5)])
    assert (len(kb.similarity), degrees(kb.query("p(X)"))) == (0, {"a": 0.6})


def test_related_is_algorithm_4():
    kb = fdatalog.load(ROOT / "tests" / "cases" / "paper_decoding.fdl")
    found = {row["atom"]: row["degree"] for row in kb.query("q(a, c)", related=True).to_dicts()}
    # Example 5 of the 2005 paper; its 0.243 for q(c, a) is a misprint.
    assert {atom: degree for atom, degree in found.items() if atom[0] == "q"} == {
        "q(a, c)": 0.3,
        "q(a, a)": 0.27,
        "q(c, a)": 0.27,
        "q(c, c)": 0.27,
    }
    assert (found["r(a, c)"], found["r(a, a)"], len(found)) == (0.21, 0.189, 12)
    assert len(kb.query("q(a, c)", related=True, predicate_cut=0.75, term_cut=0.95)) == 2


def test_decoding_works_back_from_the_goal_and_prunes():
    kb = fdatalog.loads(":- decoding(product).", limits=fdatalog.Limits(expansion=1000))
    kb.add("p", *"aaaaaa")
    kb.add_similarities([("a", n, 0.9 - n / 100) for n in range(20)])  # 21 ** 6 atoms in all
    assert kb.degree("p(a, 0, a, 10, a, a)") == 0.72
    assert [a.degree for a in kb.query("p(A, B, C, D, E, F)", top=3)] == [1, 0.9, 0.9]
    assert len(kb.query("p(A, B, C, D, E, F)", at_least=0.89)) == 13
    with pytest.raises(fdatalog.LimitError, match=r"at_least, top or a cut.*expansion="):
        kb.query("p(A, B, C, D, E, F)")


@pytest.mark.parametrize(("pairs", "links"), [(CHAIN, 6), (CHAIN + "a ~ c = 0.7.", 3)])
def test_transitivity_drops_links(pairs, links):
    program = read_program(pairs + "q(X) :- p(X), r(X), s(X).", None, "match", True, None)
    (rule,) = match_similar(program.rules, program)
    assert sum(isinstance(literal, Similar) for literal, _ in literals(rule.body)) == links


def test_a_fact_with_an_operator_can_be_removed_in_match_mode():
    kb = fdatalog.loads(":- similarity(match). 0.5 :: p(a) using goguen. a ~ b = 0.8.")
    assert degrees(kb.query("p(X)")) == {"a": 0.5, "b": 0.25}
    assert kb.remove("p", "a") and len(kb.query("p(X)")) == 0


def test_the_literal_binds_through_declared_pairs():
    assert ask(":- similarity(explicit). " + CHAIN + "near(X) :- X ~ b.", "near(X)") == {"b": 1, "a": 0.8, "c": 0.7}


SETS = """:- fuzzy_set(age, young, trapezoid(0, 0, 25, 35)). :- fuzzy_set(age, mid, triangle(30, 45, 60)).
          :- fuzzy_set(age, odd, {0.5/27, 1/33}). :- fuzzy_set(age, old, trapezoid(60, 70, 99, 99)).
          :- fuzzy_set(size, small, trapezoid(0, 0, 25, 35)). :- measure(edit, 0.3). 26 ~ young = 0.1. """


@pytest.mark.parametrize(
    ("literal", "degree"),
    [
        ("31 ~ young", 0.4), ("young ~ 0", 1), ("35 ~ young", 0), ("45 ~ mid", 1), ("57 ~ mid", 0.2), ("33 ~ odd", 1),
        ("young ~ mid", 0.2), ("mid ~ old", 0), ("odd ~ young", 0.5), ("young ~ small", 0), ("26 ~ young", 0.1),
        ("{0.8/30, 0.7/20} ~ young", 0.7), ("{0.8/1, 0.7/2} ~ {0.9/2, 0.3/1}", 0.7), ("red ~ {0.6/red}", 0.6),
        ("{0.5/1, 0.2/2} ~ {0.2/2, 0.5/1}", 1), ("young ~ yung", 0.8), ("odd ~ old", 0), ("1 ~ 2", 0), ("12 ~ '12'", 0),
        ("_A is 62 / 2, _A ~ young", 0.4),
    ],
)  # fmt: skip
def test_sets_and_the_order_of_sources(literal, degree):
    assert fdatalog.loads(SETS).degree(literal) == degree


def test_a_number_meets_a_set_only_through_the_literal():
    assert ask(SETS + "age(ann, young).", "age(ann, X)") == {"young": 1, "odd": 0.5, "mid": 0.2, 26: 0.1}


def test_the_measure_follows_changes():
    rng = random.Random(1)
    kb = fdatalog.loads(
        ":- measure(edit, 0.6). :- input(a/1). :- input(b/1). c(Y) :- b(Y). p(X, Y) :- a(X), c(Y), X ~ Y."
    )
    words = {"a": set(), "b": set()}
    for _ in range(8):
        for name, known in words.items():
            for word in rng.sample(sorted(known), len(known) // 2):
                kb.remove(name, word)
                known.remove(word)
            new = ["".join(rng.choices("abé", k=rng.randint(1, 6))) for _ in range(30)]
            kb.add_facts(name, new)
            known.update(new)
        scores = {
            (x, y): 1 - Fraction(edit_distance(x, y), max(len(x), len(y))) for x in words["a"] for y in words["b"]
        }
        assert degrees(kb.query("p(X, Y)")) == pytest.approx({k: s for k, s in scores.items() if s >= Fraction(3, 5)})


def test_texts_that_no_index_has_are_scored_in_prolog():
    program = ":- measure(edit, 0.5). a(name(kitten)). b(sitting). b(sun). p(Y) :- a(name(X)), b(Y), X ~ Y."
    assert ask(program, "p(Y)") == {"sitting": pytest.approx(4 / 7)}


@pytest.mark.parametrize("setting", [":- measure(edit, 0.9).", ":- similarity(match). w0 ~ w1 = 0.5."])
def test_joins_go_through_the_index(setting):
    """Trying all 400 million pairs would run into the timeout."""
    rule = "p(X) :- a(X), b(Y), X ~ Y." if "measure" in setting else "p(X) :- @prod(a(X), b(X))."
    kb = fdatalog.loads(setting + rule)
    kb.add_facts("a", range(20_000))
    kb.add_facts("b", range(19_990, 40_000))
    assert len(kb.query("p(X)", timeout=60)) == 10


def test_command_line(cli, write):
    write("p.fdl", "0.9 :: p(a). q(X) :- p(X), r(X). r(b).")
    write("s.csv", "a,b,0.8\nb,a,0.6\n")
    arguments = ("query", "p.fdl", "q(a)", "--similarities", "s.csv", "--similarity", "match")
    assert cli(*arguments).status == 1
    assert cli(*arguments, "--conflict", "mean").out == "degree\n0.7\n"
    assert cli(*arguments, "--conflict", "mean", "--term-cut", 0.75).err == "no answers\n"
