"""Rules inside a Prolog application: its own forms of values, its calls back, its transactions and its tables."""

import os

import pytest

import fdatalog
from support import degrees, python
from swipl import each_swipl, run

HELD = """user("eve"). user("ann"). banned("eve").
price(tea, 2.0). price(jam, 1r3). price(nil, -0.0). cost(2.0). cost(1r3). cost(0.0).
at(point("a", 1.0, "b", 2.0, "c")).
listed(U) :- split_string("bob eve", " ", "", Us), member(U, Us).
stars("eve", 4).
rating(U, R) :- stars(U, S), R is S/5.
allowed(U) :- \\+ banned(U).
plain(cem).
level(1.0, low).
band(N, B) :- level(N, B).
other(X) :- \\+ plain(X).
known(A) :- user(S), atom_string(A, S).
many(S) :- between(1, 100000, N), format(string(S), "n~d", [N]).
countdown(0). countdown(N) :- N \\= 0, M is N - 1, countdown(M).
"""
DECLARED = """:- consult("held.pl"). :- prolog(user/1). :- prolog(banned/1). :- prolog(price/2). :- prolog(cost(+)).
:- prolog(at/1). :- prolog(listed/1). :- prolog(rating(+), graded). :- prolog(allowed(+)). :- prolog(other/1).
:- prolog(known/1). :- prolog(many/1). :- prolog(countdown/1). :- prolog(between(+, +, -)).
:- prolog(band(+, -)). mine(eve). mine(cem). """
FOUND = {
    "user(X), not banned(X)": {"ann": 1},
    "user(X), banned(X)": {"eve": 1},
    "price(X, _P), cost(_P)": {"tea": 1, "jam": 1, "nil": 1},
    "band(1, X)": {"low": 1},
    "price(X, 2)": {"tea": 1},
    "price(X, 0)": {"nil": 1},
    "at(point(a, 1, b, 2, c)), X = yes": {"yes": 1},
    "mine(X), not listed(X)": {"cem": 1},
    "mine(X), rating(X)": {"eve": 0.8},
    "user(X), allowed(X)": {"ann": 1},
    "mine(X), other(X)": {"eve": 1},
    "mine(X), known(X)": {"eve": 1},
    "X = n99999, many(X)": {"n99999": 1},
    "X = 3, countdown(X), between(1, 10000000000, X)": {3: 1},
}


@pytest.mark.parametrize("body", FOUND)
def test_a_bound_call_finds_what_a_free_call_gives(body, write, backend):
    write("held.pl", HELD.replace("countdown(0).", "countdown(0) :- !."))
    assert degrees(fdatalog.loads(DECLARED + f"p(X) :- {body}.").query("p(X)", timeout=30)) == FOUND[body]


@each_swipl
def test_a_string_does_not_reverse_a_negation_in_a_module(swipl, write):
    write("held.pl", HELD)
    write("m.pl", fdatalog.loads(DECLARED + "welcome(U) :- user(U), not banned(U).").to_prolog(module="m"))
    assert run(swipl, "findall(U, welcome(U, _), L), \\+ welcome(eve, _), print(L)", "m.pl") == "[ann]"


BACK = """:- prolog(mid/1, graded). 0.9 :: e(a, b). 0.5 :: e(b, c). top(X) :- mid(X). top(Y) :- top(X), e(X, Y)."""
LOAD = ":- use_module(library(fdatalog)).\n:- fdl_load(back).\n"
SHOW = "\\+ \\+ (findall(X-D, top(X, D), L), print(L))"


@each_swipl
@pytest.mark.parametrize("call", ["e(a, X, D)", "atom_to_term('e(a, X, D)', G, ['X'=X, 'D'=D]), G"])
def test_prolog_code_may_ask_the_module(call, swipl, write):
    write("back.fdl", BACK)
    write("app.pl", f"{LOAD}mid(X, D) :- {call}.")
    goal = f"{SHOW}, top(c, C), print(C), back:fdl_add(e(a, d), 0.7), {SHOW}"
    assert run(swipl, goal, "app.pl") == "[b-0.9,c-0.5]0.5[b-0.9,d-0.7,c-0.5]"


@each_swipl
@pytest.mark.slow
def test_prolog_code_may_ask_another_module(swipl, write):
    write("back.fdl", BACK)
    write("lower.fdl", ":- prolog(raw/1). 0.8 :: low(b). 0.6 :: low(X) :- raw(X).")
    write("app.pl", f"{LOAD}:- fdl_load(lower).\n:- dynamic raw/1.\nmid(X, D) :- low(X, D).")
    goal = f"{SHOW}, lower:fdl_add(low(c), 0.7), {SHOW}, assertz(raw(z)), {SHOW}"
    assert run(swipl, goal, "app.pl") == "[b-0.8,c-0.5][b-0.8,c-0.7][b-0.8,c-0.7,z-0.6]"


@each_swipl
@pytest.mark.parametrize("semantics", ["stratified", "deterministic", "well_founded"])
def test_a_cycle_through_prolog_code_is_shown(semantics, swipl, write):
    write("back.fdl", f"{BACK} over(X) :- top(X), e(X, _). :- semantics({semantics}).")
    write("app.pl", f"{LOAD}mid(b, 0.9).\nmid(X, 1) :- over(X, _).")
    goal = "forall(between(1, 2, _), catch(top(_, _), error(fdatalog(prolog, M), _), write(M))), e(a, b, _)"
    assert run(swipl, goal, "app.pl").count("cycle: Prolog's mid/1 -> over/1 -> top/1 -> Prolog's mid/1") == 2


def test_python_code_cannot_ask_the_waiting_knowledge_base(write):
    write("c.pl", ":- use_module(library(janus)).\nback(X) :- py_call('__main__':back(), X).")
    code = """
import fdatalog
kb = fdatalog.loads(':- consult("c.pl"). :- prolog(back/1). p.')
back = lambda: kb.degree("p")
try:
    kb.query("back(X)")
except fdatalog.EvaluationError as error:
    print("cannot start another query" in str(error), kb.degree("p"))
"""
    assert python(code, timeout=60, env={**os.environ, "FDATALOG_ENGINE": "janus"}) == "True 1.0"


REACH = """:- prolog(edge/2, graded). :- input(link/2).
           reach(X, Y) :- edge(X, Y) ; link(X, Y). reach(X, Z) :- reach(X, Y), (edge(Y, Z) ; link(Y, Z))."""


@each_swipl
@pytest.mark.parametrize("change", ["assertz(edge(b, c, 0.4))", "m:fdl_add(link(b, c), 0.4)"])
@pytest.mark.parametrize("semantics", ["stratified", "ordered"])
def test_what_is_rolled_back_no_longer_counts(change, semantics, swipl, write):
    write("m.pl", fdatalog.loads(REACH, semantics=semantics).to_prolog(module="m"))
    write("app.pl", ":- dynamic edge/3.\nedge(a, b, 0.9).\nshow :- findall(Y, reach(a, Y, _), L), print(L).")
    steps = [
        f"show, snapshot(({change}, show)), show",
        f"\\+ transaction(({change}, show, fail)), show, m:fdl_refresh, show",
        f"transaction(({change}, show)), snapshot((retract(edge(a, b, _)), show)), show",
    ]
    assert run(swipl, ", ".join(steps), "m.pl", "app.pl") == "[b][b,c][b]" + "[b,c][b][b]" + "[b,c][][b,c]"


@each_swipl
def test_another_thread_s_transaction_counts_once_it_commits(swipl, write):
    write("m.pl", fdatalog.loads(":- input(n/1). :- input(k/1). q(X) :- n(X), n(X).").to_prolog(module="m"))
    slow = "transaction((m:fdl_add(n(1)), thread_send_message(main, added), thread_get_message(go)))"
    goal = f"thread_create({slow}, T), thread_get_message(added), m:fdl_add(k(1)), \\+ q(_, _)"
    assert run(swipl, f"{goal}, thread_send_message(T, go), thread_join(T), q(X, _), print(X)", "m.pl") == "1"


@each_swipl
def test_an_interrupt_leaves_the_next_answer_right(swipl, write):
    program = ":- input(n/1). h(X) :- n(X), n(X). q(X) :- n(X), h(X). n(1). n(2). n(3)."
    write("m.pl", fdatalog.loads(program).to_prolog(module="m"))
    query = "m:fdl_refresh, call_with_inference_limit(q(_, _), Most, _), findall(X, q(X, _), [1, 2, 3])"
    change = """call_with_inference_limit(m:fdl_add(n(4)), Most, _), findall(X, n(X, _), L), findall(X, q(X, _), L),
                m:fdl_remove(n(4))"""
    assert run(swipl, f"forall(between(1, 800, Most), ({query}, {change})), write(right)", "m.pl") == "right"


def test_a_plain_file_s_initialization_runs(write, backend):
    write("c.pl", ":- dynamic p/1.\n:- initialization(assertz(p(a))).\n:- ensure_loaded(more).")
    write("more.pl", ":- initialization(assertz(p(b))).")
    for _ in range(2):
        assert degrees(fdatalog.loads(':- consult("c.pl"). :- prolog(p/1).').query("p(X)")) == {"a": 1, "b": 1}


@pytest.mark.parametrize("table", ["t/1 as incremental", "t/1"])
@pytest.mark.slow
def test_the_code_s_own_tables_follow_changes(table, write):
    write("c.pl", f":- module(c, [t/1]).\n:- dynamic d/1 as incremental.\n:- table {table}.\nd(a).\nt(X) :- d(X).")
    code = """
import fdatalog, janus_swi as janus
load = lambda: fdatalog.loads(':- consult("c.pl"). :- prolog(t/1).')
kb = load()
for value, change in enumerate(["kb", "kb.refresh() or kb", "load()"]):
    print(len(kb.query("t(X)")))
    janus.query_once(f"assertz(c:d({value}))")
    print(len(eval(change).query("t(X)")))
"""
    assert python(code, env={**os.environ, "FDATALOG_ENGINE": "janus"}).split() == list("122334")


UNDEFINED = ":- table win/1.\nwin(X) :- move(X, Y), tnot(win(Y)).\nmove(a, b). move(b, a). move(c, d)."
WINS = ':- consult("c.pl"). :- prolog(win/1). n(a). n(c). n(d). w(X) :- win(X). 0.7 :: lost(X) :- n(X), not win(X).'


def test_an_undefined_answer(write, backend):
    write("c.pl", UNDEFINED)
    kb = fdatalog.loads(WINS, semantics="well_founded")
    assert kb.query("w(X)").to_rows() == [("c", 1, 1), ("a", 0, 1), ("b", 0, 1)]
    assert kb.query("lost(X)").to_rows() == [("d", 0.7, 0.7), ("a", 0, 0.7)]
    assert kb.explain("w(a)").upper.premises[0].kind == "prolog"
    with pytest.raises(fdatalog.EvaluationError, match=r"undefined answer.*well_founded"):
        fdatalog.loads(WINS).query("w(X)")


@each_swipl
def test_an_undefined_answer_in_a_module(swipl, write):
    write("c.pl", UNDEFINED)
    write("m.pl", fdatalog.loads(WINS, semantics="well_founded").to_prolog(module="m"))
    assert run(swipl, "findall(X-D, lost(X, D), L), print(L)", "m.pl") == "[d-[0.7,0.7],a-[0.0,0.7]]"


@each_swipl
@pytest.mark.parametrize(
    ("name", "use"),
    [
        ("pairs", "pairs_keys([a-1], [a])"),
        ("random", "random_between(1, 1, 1)"),
        ("process", "current_predicate(process:process_create/3)"),
        ("lists", "last([a], a)"),
    ],
)
@pytest.mark.slow
def test_a_program_named_after_a_library(name, use, swipl, write):
    write(f"{name}.fdl", "0.5 :: q(a).")
    load = f"use_module(library(fdatalog)), fdl_load({name}), use_module(library({name})), fdl_load({name})"
    assert run(swipl, f"{load}, {use}, {name}:fdl_add(q(b)), findall(X, q(X, _), L), print(L)") == "[b,a]"


@pytest.mark.parametrize(
    "code", ["leave :- halt(3).", "leave.\n:- halt.", "leave :- catch(halt(3), error(_, _), true)."]
)
@pytest.mark.slow
def test_halt_does_not_end_python(code, write, backend):
    write("c.pl", code)
    script = """
import fdatalog
try:
    fdatalog.loads(':- consult("c.pl"). :- prolog(leave/0).').query("leave", timeout=30)
except fdatalog.EngineError:
    print(fdatalog.loads("p.").degree("p"))
"""
    assert python(script) == "1.0"


@pytest.mark.slow
def test_the_c_locale(write, backend):
    write("Zürich/städte.pl", ":- module(cities, [city/1]).\n:- include(more).\ncity('Zürich').")
    write("Zürich/more.pl", "city('Köln').")
    write("Zürich/p.fdl", ':- consult("städte.pl"). :- prolog(city/1).')
    code = "import fdatalog; print(ascii(fdatalog.load('Z\\xfcrich/p.fdl').query('city(X)').to_rows()))"
    assert python(code, env={**os.environ, "LC_ALL": "C"}) == ascii([("Köln", 1.0), ("Zürich", 1.0)])


@each_swipl
def test_the_c_locale_in_a_module(swipl, write):
    write("c.pl", "city('Zürich').")
    write("m.pl", fdatalog.loads(':- consult("c.pl"). :- prolog(city/1). p :- city("Zürich").').to_prolog(module="m"))
    assert run(swipl, "p(D), print(D)", "m.pl", env={"LC_ALL": "C"}) == "1.0"


def test_compiling_to_a_library_s_name_draws_a_warning(cli, write):
    done = cli("compile", write("pairs.fdl", "q(a)."), "-o", "pairs.pl")
    assert done.status == 0 and "library named pairs" in done.err
