"""Named measures, their plans, clusters and scores."""

import itertools
import json
import random
from xml.etree import ElementTree

import pytest

import fdatalog
from fdatalog.similarity import scorers
from oracle.measures import likeness
from support import ask, degrees, python
from swipl import answers, each_swipl, run

KINDS = ["edit", "damerau", "jaro_winkler", "words", "trigrams", "tfidf(words)", "tfidf(trigrams)"]
RULES = """
title(T) :- a(_, T) ; b(_, T).
indexed(I, J) :- a(I, S), b(J, T), like(S, T).
low(J, #lower(T)) :- b(J, T).
through(I, J) :- a(I, S), low(J, T), like(#lower(S), T).
paired(I, J) :- a(I, S), b(J, T), @avg(like(S, T)).
"""


def tables(kind, seed):
    """The program, and each pair's degree. With `fold`, lowering the texts changes nothing."""
    rng = random.Random(f"{kind} {seed}")
    floor, folds = rng.choice([0, 0.3, 0.5, 0.75]), seed % 2
    sides = [["".join(rng.choices("aabbc  " + "A" * folds, k=rng.randint(0, 8))) for _ in range(14)] for _ in "ab"]
    options = ["fold"] * folds + [f"at_least({floor})"] + ["corpus(title/1)"] * kind.startswith("tfidf")
    source = f":- measure(like/2, {kind}, [{', '.join(options)}]).{RULES} a(98, #missing). b(99, #missing)."
    source += "".join(f"{name}({n}, '{text}'). " for name, side in zip("ab", sides) for n, text in enumerate(side))
    left, right = ([" ".join(text.lower().split()) if folds else text for text in side] for side in sides)
    exact = {
        (i, j): likeness(kind, s, t, left + right)
        for (i, s), (j, t) in itertools.product(*map(enumerate, (left, right)))
    }
    return source, {pair: degree for pair, degree in exact.items() if degree and degree > floor - 1e-12}


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("kind", KINDS)
def test_every_plan_gives_what_scoring_all_pairs_gives(kind, seed, backend):
    source, exact = tables(kind, seed)
    kb = fdatalog.loads(source)
    for name in ("indexed", "through", "paired"):
        assert degrees(kb.query(f"{name}(I, 3)")) == pytest.approx({i: d for (i, j), d in exact.items() if j == 3})
        assert degrees(kb.query(f"{name}(I, J)")) == pytest.approx(exact)


@each_swipl
@pytest.mark.slow
def test_a_module_gives_the_same(swipl, tmp_path):
    cases = [tables(kind, seed) for kind in KINDS for seed in range(2)]
    for n, (source, _) in enumerate(cases):
        (tmp_path / f"m{n}.pl").write_text(fdatalog.loads(source).to_prolog(module=f"m{n}"))
    found = answers(swipl, tmp_path, [f"ask(m{n}, through(_, _), [])" for n in range(len(cases))])
    for block, (source, exact) in zip(found, cases, strict=True):
        wanted = {f"through({i}, {j})": degree for (i, j), degree in exact.items()}
        assert {atom: bounds[0] for atom, bounds in block.items()} == pytest.approx(wanted), source


@pytest.mark.parametrize("semantics", ["stratified", "well_founded", "kripke_kleene", "deterministic", "ordered"])
@pytest.mark.parametrize("mode", ["decode", "match", "explicit"])
def test_each_semantics_and_mode(semantics, mode):
    source, exact = tables("tfidf(trigrams)", 1)
    kb = fdatalog.loads(source + "x ~ y = 0.5.", semantics=semantics, similarity=mode)
    assert degrees(kb.query("indexed(I, J)")) == pytest.approx(exact)


def test_the_corpus_and_the_index_follow_changes(backend):
    kb = fdatalog.loads(f":- measure(like/2, tfidf(words), [corpus(title/1)]).{RULES} a(1, 'x y'). b(1, 'x z').")
    for texts in (["x y", "x z"], ["x y", "x z", "y"], ["x y", "x z", "y", "y w"]):
        kb.add("b", len(texts) - 1, texts[-1])
        exact = {j: likeness("tfidf(words)", "x y", text, texts) for j, text in enumerate(texts) if j}
        assert degrees(kb.query("indexed(1, J)")) == pytest.approx(exact)


@pytest.fixture
def scored(monkeypatch):
    """The pairs that are scored, and the indexes that are made."""
    seen = {"score": [], "index": []}
    for name, calls in seen.items():
        real = getattr(scorers._Letters, name)
        monkeypatch.setattr(scorers._Letters, name, lambda *args, c=calls, real=real: c.append(args) or real(*args))
    return seen


@pytest.mark.parametrize("test", ["like(X, Y)", "X ~ Y", "#lower(X) ~ #lower(Y)"])
@pytest.mark.parametrize(
    ("body", "pairs", "indexes"),
    [
        ("a(K, X), b(K, Y), {}", 300, 0),
        ("key(K, L), da(K, X), db(L, Y), {}", 300, 0),
        ("key(K, L), alike(K, L)", 300, 0),
        ("a(K, X), b(_, Y), {}", 3000, 1),
    ],
)
def test_scoring_follows_the_join(test, body, pairs, indexes, scored):
    kb = fdatalog.loads(
        f""":- measure(edit, 0.8). :- measure(like/2, edit, [at_least(0.8)]). :- input(a/2). :- input(b/2).
        key(K, K) :- a(K, _). da(K, X) :- a(K, X). db(K, X) :- b(K, X). alike(K, L) :- a(K, X), b(L, Y), {test}.
        m(K) :- {body.format(test)}."""
    )
    kb.add_facts("a", [(n, f"{n * 7919 % 100003:06}") for n in range(300)])
    kb.add_facts("b", [(n, f"{n * 7919 % 100003:06}x") for n in range(300)])
    assert kb.query("a(0, X)") and scored == {"score": [], "index": []}
    assert len(kb.query("m(K)")) == 300
    assert 300 <= len(scored["score"]) <= pairs and len(scored["index"]) == indexes


def test_check_says_which_plan(cli, write):
    said = cli("check", write("p.fdl", tables("edit", 0)[0] + "keyed(I) :- a(I, S), b(I, T), like(S, T).")).out
    assert "like/2 in line 3 has an index" in said and "line 6 scores all pairs" in said
    assert "line 7 scores the pairs that the join brings" in said


@pytest.mark.parametrize(
    ("body", "plan"),
    [
        ("a(I, S), b(J, T), (like(S, T) ; I = J)", "has an index"),
        ("a(I, S), b(I, T), (like(S, T) ; S = T)", "scores the pairs that the join brings"),
        ("a(I, _) ; a(I, S), b(_, T), @avg(like(S, T), 0.5)", "scores all pairs"),
    ],
)
def test_check_says_the_plan_of_each_alternative(cli, write, body, plan):
    text = f":- measure(like/2, edit, [at_least(0.8)]). a(1, x). b(1, y). m(I) :- {body}."
    assert f"; like/2 in line 1 {plan}\n" in cli("check", write("p.fdl", text)).out


@pytest.mark.parametrize(
    "body",
    [
        "a(I, S), b(J, T), #lower(S) = #lower(T)",
        "a(I, S), low(J, #lower(S))",
        "a(I, _), b(J, _), I + 0 = J * 1",
        "a(I, _), key(J, I)",
    ],
)
@pytest.mark.slow
def test_a_join_on_a_calculated_value_is_linear(body):
    """Pair by pair, this would take a quarter of an hour."""
    kb = fdatalog.loads(f":- input(a/2). :- input(b/2). low(J, #lower(T)) :- b(J, T). m(I, J) :- {body}.")
    kb.extend("key(J, K) :- b(J, T), (K = J ; K = T).")
    for name, word in (("a", "W"), ("b", "w")):
        kb.add_facts(name, [(n, f"{word}{n}") for n in range(20_000)])
    assert degrees(kb.query("m(I, J)", timeout=120)).keys() == {(n, n) for n in range(20_000)}


def test_an_index_hides_no_error_and_makes_none():
    rules = "a(x). b(1, 'X'). b(2, 5). text('X'). "
    assert ask(rules, "a(S), b(J, T), S = #lower(T), text(T)") == {("x", 1, "X"): 1}
    with pytest.raises(fdatalog.EvaluationError, match="#lower needs text"):
        ask(rules, "a(S), b(J, T), S = #lower(T)")


def test_a_number_is_read_as_its_text_and_a_term_is_an_error():
    assert ask(":- measure(like/2, damerau).", "like(1234, '1243')") == {(): 0.75}
    with pytest.raises(fdatalog.EvaluationError, match="compares texts"):
        ask(":- measure(like/2, edit). a(x). b(f(x)).", "a(S), b(T), like(S, T)")


VECTORS = ":- measure(like/2, vectors(embed), [at_least(0.1)]). a(east). a(up). b(north_east). b(west). b('')."
VECTORS += "m(S, T) :- a(S), b(T), like(S, T)."
ARROWS = {"east": [2, 0], "up": [0, 0], "north_east": [3, 4], "west": [-1, 0]}


def test_vectors_come_in_batches(backend):
    asked = []
    kb = fdatalog.loads(VECTORS, python={"embed": lambda texts: asked.append(texts) or [ARROWS[t] for t in texts]})
    assert degrees(kb.query("m(S, T)")) == {("east", "north_east"): 0.6}
    first, (again, *second) = asked
    assert again in first and sorted(map(sorted, [first, second])) == [["east", "up"], ["north_east", "west"]]


@each_swipl
def test_a_module_has_the_vectors_of_its_facts(swipl, write):
    kb = fdatalog.loads(VECTORS, python={"embed": lambda texts: [ARROWS[text] for text in texts]})
    with pytest.warns(fdatalog.ProgramWarning, match="only for the texts"):
        file = write("v.pl", kb.to_prolog(module="v"))
    goal = "m(east, T, D), print(T-D), v:fdl_add(a(new)), catch(m(new, _, _), error(fdatalog(_, M), _), print(M))"
    assert run(swipl, goal, file).startswith("north_east-0.6'<text>:1: like/2 has no vector for new")


def test_why_not_says_how_alike_two_texts_are():
    kb = fdatalog.loads(
        ":- measure(like/2, edit, [at_least(0.8)]). a(1, abcd). b(2, abxd). m(I, J) :- a(I, S), b(J, T), like(S, T)."
    )
    assert "like(abcd, abxd) has only 0.75; 0.8 is needed" in kb.why_not("m(1, 2)").to_text()


@pytest.mark.slow
def test_clusters_of_a_long_chain():
    kb = fdatalog.loads(
        ":- input(e/2). id(X, Id) :- @cluster{ X, Id : e(X, Id) }. size(N) :- N = #count{ X : e(X, _), id(X, 1) }."
    )
    kb.add_facts("e", [(n + 2, n) for n in range(40_000)])
    assert degrees(kb.query("id(40000, A), id(39999, B), size(N)", timeout=120)) == {(0, 1, 20_000): 1}


PAIRS = "0.9 :: m(a, 1). 0.8 :: m(b, 9). 0.7 :: m(c, 3). 0.2 :: m(d, 9). 0.2 :: m(f, 9). 0.1 :: m(d, 4)."
TRUTH = [("a", 1), ("c", 3), ("d", 4)]


def test_score():
    score = fdatalog.loads(PAIRS).query("m(X, Y)").score(TRUTH)
    assert [point[:3] for point in score.curve] == [(0.9, 1, 1), (0.8, 2, 1), (0.7, 3, 2), (0.2, 5, 2), (0.1, 6, 3)]
    assert score.best == pytest.approx((0.7, 3, 2, 2 / 3, 2 / 3, 2 / 3))
    assert (score.false, score.missed) == ((("m(b, 9)", ("b", 9), 0.8),), (("m(d, 4)", ("d", 4), 0.1),))
    assert len(ElementTree.fromstring(score.to_svg()).findall("{*}polyline")) == 3 and "<svg" in score._repr_html_()


def test_score_on_the_command_line(cli, write):
    arguments = ["score", write("p.fdl", PAIRS), "m(X, Y)", "--truth", write("t.csv", "y,x\n1,a\n3,c\n4,d\n")]
    assert "in the goal's order" in cli(*arguments).err
    assert json.loads(cli(*arguments, "--column", "x", "--column", "1", "--format", "json").out)["best"]["true"] == 2


def test_the_best_of_both_sides_scores_each_pair_once(scored):
    rules = """:- measure(like/2, edit). a(1, k, ab). a(2, k, cd). b(3, k, ax). b(4, k, cd).
    m(I, J) :- a(I, K, S), b(J, K, T), like(S, T)."""
    assert ask(rules, "@best{ J : m(I, J) }, @best{ I : m(I, J) }") == {(4, 2): 1, (3, 1): 0.5}
    assert len(scored["score"]) == 4


def test_why_not_names_the_fields_that_hold_a_score_down():
    rules = ":- measure(like/2, edit, [at_least(0.8)]). m :- @avg(like(ann, ann), like(abcd, abxd), like(x, #missing))."
    said = fdatalog.loads(rules).why_not("m", at_least=0.5).to_text().splitlines()
    assert [line.strip() for line in said[-2:]] == [
        "like(abcd, abxd) has only 0.75; 0.8 is needed",
        "like(x, #missing) does not hold",
    ]


def test_under_janus_even_the_first_query_of_a_process_keeps_no_scores(monkeypatch):
    """Batching them is for a child process, and takes three times the time and the memory."""
    monkeypatch.setenv("FDATALOG_ENGINE", "janus")
    code = """
import fdatalog
kb = fdatalog.loads(":- measure(like/2, edit).")
print(kb.degree("like(abcd, abce)"), kb._session._backend._mirror.has_bulk)
"""
    assert python(code) == "0.75 False"
