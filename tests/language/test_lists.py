"""Lists, and Prolog's dicts, as values."""

import json
import pickle

import pytest

import fdatalog
from fdatalog import Term
from support import ask, degrees
from swipl import each_swipl, run

ROUTES = """0.9 :: e(a, b). 0.6 :: e(b, c). 0.5 :: e(a, c).
route(Y, [Y, X]) :- e(X, Y).
route(Z, [Z, Y | Rest]) :- route(Y, [Y | Rest]), e(Y, Z).
bag([]). bag('[]'). bag([1, [x, "Y z"], f([])]).
rest(T) :- bag([_ | T]).
"""


def shown(answers):
    return {str(value): degree for value, degree in degrees(answers).items()}


@pytest.mark.parametrize("semantics", ["stratified", "well_founded", "deterministic"])
def test_in_facts_rules_and_goals(semantics, backend):
    kb = fdatalog.loads(ROUTES, semantics=semantics)
    assert shown(kb.query("route(c, R)")) == {"[c, b]": 0.6, "[c, b, a]": 0.6, "[c, a]": 0.5}
    assert degrees(kb.query("route(c, [c, Via, _])")) == {"b": 0.6}
    assert shown(kb.query("rest(T)")) == {"[[x, 'Y z'], f([])]": 1}
    assert kb.explain("route(c, [c, b, _])").premises[0].atom == "route(b, [b, a])"


def test_the_empty_list_is_not_its_text(backend):
    kb = fdatalog.loads(ROUTES)
    assert [line.split()[0] for line in str(kb.query("bag(B)")).splitlines()] == ["B", "[]", "'[]'", "[1,"]
    assert kb.remove("bag", "[]") and (kb.degree("bag([])"), kb.degree("bag('[]')")) == (1, 0)


def test_from_and_to_python(backend):
    kb = fdatalog.loads(":- input(p/1). first(X) :- p([X | _]).")
    long = Term.from_list([[], *range(5000)])
    kb.add("p", long)
    kb.add("p", Term.from_list([]))
    empty, found = (answer["L"] for answer in kb.query("p(L)"))
    assert (empty.to_list(), found.to_list()[1:], found) == ([], [*range(5000)], pickle.loads(pickle.dumps(long)))
    assert kb.query("first(X)")[0]["X"] is empty is pickle.loads(pickle.dumps(empty))
    assert empty == "[]" and Term("[|]", 1, "[]") == Term.from_list([1])


def test_on_the_command_line(cli, write):
    out = cli("query", write("p.fdl", ROUTES), "rest(T)", "--format", "json").out
    assert json.loads(out) == [{"T": [["x", "Y z"], {"name": "f", "args": [[]]}], "degree": 1}]


def test_a_long_list_with_a_variable_is_refused():
    with pytest.raises(fdatalog.ProgramError, match="50 items at most"):
        ask("p(a).", f"p([X{', a' * 2000}])")


CODE = 'item(_{name: "pen", tags: [a]}). item(box{size: 2}). named(D, N) :- get_dict(name, D, N).'
CALLER = (
    ':- consult("c.pl"). :- prolog(item/1). :- prolog(named(+, -)). it(D) :- item(D). name(N) :- it(D), named(D, N).'
)


def test_dicts_pass_through(write, backend):
    write("c.pl", CODE)
    kb = fdatalog.loads(CALLER)
    assert set(shown(kb.query("it(D)"))) == {"_{name: pen, tags: [a]}", "box{size: 2}"}
    assert degrees(kb.query("name(N)")) == {"pen": 1}
    for answer in kb.query("it(D)"):
        kb.add("kept", answer["D"])
        assert kb.degree("item(D), kept(D)", bind=answer.bindings) == 1


@each_swipl
def test_in_a_module(swipl, write):
    write("c.pl", CODE)
    write("m.pl", fdatalog.loads(ROUTES + CALLER).to_prolog(module="m", prefix="f_"))
    lists = "findall(R, f_route(c, R, _), Rs), f_bag([], _), f_rest([[x|_]|_], _), f_name(N, _)"
    dicts = "m:fdl_add(bag(_{k: 1})), f_bag(_{k: V}, _), f_it(_{name: pen, tags: T}, _)"
    assert run(swipl, f"{lists}, {dicts}, print([Rs, N, V, T])", "m.pl") == "[[[c,b],[c,b,a],[c,a]],pen,1,[a]]"
