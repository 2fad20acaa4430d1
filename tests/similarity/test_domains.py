"""Pairs and sets of a domain, similar predicates, and unification in resolution."""

import itertools
import pickle

import pytest

import fdatalog
from fdatalog import unify
from support import ask, degrees
from swipl import each_swipl, run

# Achs and Kiss 1995, Example 3.
PEOPLE = """
:- domains(person(_, age, salary)).
:- fuzzy_set(age, young, trapezoid(0, 0, 25, 35)).
:- fuzzy_set(age, middle_aged, trapezoid(30, 40, 50, 60)).
:- fuzzy_set(salary, well_paid, trapezoid(2400, 3400, 100000, 100000)).
0.7 :: person(john, 31, {0.8/3000, 0.7/3500}).
0.8 :: person(tom, middle_aged, 3300).
0.9 :: person(ann, young, {0.6/2000, 0.8/2500}).
"""
PAINT = ":- domains(paint(_, colour)). orange ~ red = 0.7 in colour. paint(door, orange). eats(ann, orange)."
GOOD = """
:- fuzzy_set(price, good, trapezoid(0, 0, 10, 20)).  :- fuzzy_set(mark, good, trapezoid(10, 20, 20, 20)).
:- domains(costs(_, price), got(_, mark)).  costs(tea, 12).  got(ann, 12).  word(good).
"""
STOPS = ":- unification(weak). tram ~ metro = 0.7. stop ~ halt = 0.9. at(ann, stop(tram)). open(halt(metro))."
either_mode = pytest.mark.parametrize("mode", ["decode", "match"])


def under(mode, program):
    return f":- similarity({mode}).\n{program}"


@either_mode
def test_the_paper_s_people(mode):
    kb = fdatalog.loads(under(mode, PEOPLE))
    assert degrees(kb.query("person(N, young, well_paid)")) == {"john": 0.4, "tom": 0.25, "ann": 0.1}
    assert degrees(kb.query("person(N, 28, _)")) == {"ann": 0.7}
    assert degrees(kb.query("person(N, _, 3000)")) == {"john": 0.7}
    kb.add("person", "bo", 27, 0)
    assert degrees(kb.query("person(ann, A, _)")) == {"young": 0.9, 27: 0.8, 31: 0.4, "middle_aged": 0.25}


def test_a_rule_joins_numbers_with_sets():
    program = under("match", PEOPLE + "rising(N) :- person(N, young, well_paid).")
    assert ask(program, "rising(N)") == {"john": 0.4, "tom": 0.25, "ann": 0.1}
    assert "31 ~ young" in fdatalog.loads(program).explain("rising(john)").to_text().replace("young ~ 31", "31 ~ young")


@either_mode
def test_a_pair_holds_only_in_its_domain(mode):
    kb = fdatalog.loads(under(mode, PAINT))
    assert (kb.degree("paint(door, red)"), kb.degree("eats(ann, red)")) == (0.7, 0)
    assert (kb.degree("paint(_, C), C ~ red") > 0, kb.degree("eats(_, C), C ~ red")) == (True, 0)


def test_pairs_of_a_domain_from_files_and_calls_and_saved(write):
    file = write("c.csv", "orange,amber,0.9\n")
    kb = fdatalog.loads(PAINT + f' :- similarities("{file}", [domain(colour)]). near/1 ~ close/1 = 0.8. near(a).')
    kb.add_similarity("orange", "brown", 0.2, domain="colour")
    with kb.assuming():
        kb.add_similarities([("orange", "pink", 0.5)], domain="colour")
        assert kb.degree("paint(door, pink)") == 0.5
    for one in (kb, pickle.loads(pickle.dumps(kb))):
        assert degrees(one.query("paint(door, C)")) == {"orange": 1, "amber": 0.9, "red": 0.7, "brown": 0.2}
        assert degrees(one.query("eats(ann, C)")) == {"orange": 1} and one.degree("close(a)") == 0.8
    with pytest.raises(fdatalog.DataError, match="did you mean colour"):
        kb.add_similarity("a", "b", 0.5, domain="color")


def test_two_sets_of_one_name():
    kb = fdatalog.loads(under("explicit", GOOD))
    assert (kb.degree("costs(_, X), X ~ good"), kb.degree("got(_, X), X ~ good")) == (0.8, 0.2)
    with pytest.raises(fdatalog.ProgramError, match="good is a set of price and of mark"):
        kb.query("12 ~ good")
    with pytest.raises(fdatalog.EvaluationError, match="good is a set of price and of mark"):
        kb.query("word(W), 12 ~ W")
    assert ask(GOOD, "costs(X, good)") == {"tea": 0.8} and ask(GOOD, "got(X, good)") == {"ann": 0.2}


@either_mode
def test_similar_predicates_leave_terms_and_other_arities_alone(mode):
    kb = fdatalog.loads(under(mode, "near/1 ~ close/1 = 0.8. near(a). near(a, b). tag(near). :- input(close/2)."))
    assert [kb.degree(goal) for goal in ("close(a)", "close(a, b)", "tag(close)")] == [0.8, 0, 0]


def test_weak_unification_in_each_place():
    for body in itertools.permutations(["at(P, _S)", "open(_T)", "_S ~ _T"]):
        assert ask(under("explicit", STOPS), ", ".join(body)) == {"ann": 0.7}
    assert ask(STOPS, "at(ann, halt(X))") == {"tram": 0.9, "metro": 0.7}
    assert ask(under("match", STOPS + "can(P) :- at(P, S), open(S)."), "can(P)") == {"ann": 0.7}
    built = ":- unification(weak). stop ~ halt = 0.9. line(a). at(stop(L)) :- line(L)."
    assert ask(under("match", built), "at(halt(L))") == {"a": 0.9}
    assert ask(STOPS.replace(":- unification(weak).", ""), "at(ann, halt(X))") == {}


TERMS = [
    "f(a, b)",
    "f(b, c)",
    "g(a, a)",
    "f(c, g(ab, 12))",
    "g(b, f(abc, 2))",
    "f(a)",
    "[a, b]",
    "[b, c]",
    "ab",
    "b",
    "12",
]
PAIRS = "a ~ b = 0.8. b ~ c = 0.7. a ~ c = 0.3. f ~ g = 0.9. ab ~ abc = 0.6. 12 ~ 2 = 0.5. c ~ f = 0.1."


@each_swipl
@pytest.mark.parametrize("method", ["weak", "clouds", "edit"])
def test_the_literal_agrees_with_unify(swipl, method, write):
    facts = "".join(f"t({n}, {term}). " for n, term in enumerate(TERMS))
    rules = f":- unification({method}). {facts} like(I, J) :- t(I, A), t(J, B), A ~ B. " + PAIRS * (method != "edit")
    kb, expected = fdatalog.loads(under("explicit", rules)), {}
    for (i, a), (j, b) in itertools.product(enumerate(TERMS), repeat=2):
        found = unify.edit(a, b)[0] if method == "edit" else getattr(unify, method)(a, b, kb.similarity)
        expected |= {(i, j): pytest.approx(found.degree)} if found and found.degree else {}
    assert degrees(kb.query("like(I, J)")) == expected
    goal = "forall(like(I, J, D), format('~w ~w ~w~n', [I, J, D]))"
    rows = map(str.split, run(swipl, goal, write("m.pl", kb.to_prolog(module="m"))).splitlines())
    assert {(int(i), int(j)): float(degree) for i, j, degree in rows} == expected


@each_swipl
@either_mode
def test_a_module_follows_its_goal_and_its_facts(swipl, mode, write):
    file = write("m.pl", fdatalog.loads(under(mode, PEOPLE)).to_prolog(module="m"))
    goal = """once(person(ann, 28, _, D)), m:fdl_add(person(bo, 27, 0)),
              findall(A-E, m:fdl_query(S^person(ann, A, S), E), L), print(D-L)"""
    assert run(swipl, goal, file) == "0.7-[young-0.9,27-0.8,31-0.4,middle_aged-0.25]"


@pytest.mark.parametrize("method", ["weak", "clouds", "edit"])
def test_a_term_with_a_gap_is_like_no_other(method):
    assert fdatalog.loads(f":- unification({method}). a ~ b = 0.7.").degree("f(a, #missing) ~ f(b, #missing)") == 0


def test_why_not_names_the_number_that_lies_in_a_set():
    report = fdatalog.loads(under("match", PEOPLE)).why_not("person(john, young, _)", at_least=0.5)
    assert "has 31 for young" in report.to_text()
