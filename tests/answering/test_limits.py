"""Each limit gives a quick error that says how to raise it, and leaves the knowledge base whole."""

import os
import signal
import threading

import pytest

import fdatalog
from fdatalog import Limits
from support import degrees, python

pytestmark = pytest.mark.usefixtures("backend")

SOUND = "0.5 :: e(a, b). e(b, c). p(X, Y) :- e(X, Y). p(X, Z) :- p(X, Y), e(Y, Z). "
RUNAWAYS = {
    "best-first": "n(0). n(Y) :- n(X), Y is X + 1.",
    "table": "n(0). n(Y) :- @somewhat(n(X)), Y is X + 1.",
    "forward": ":- semantics(deterministic). :- input(on/0). n(0) :- on. n(Y) :- n(X), Y is X + 1.",
    "ground": ":- semantics(well_founded). n(0). n(Y) :- n(X), Y is X + 1, not n(X).",
    "join": ":- prolog(between(+, +, -)). n(X) :- between(1, 10000000000, X).",
}


def runaway(kind, **limits):
    kb = fdatalog.loads(SOUND + RUNAWAYS[kind], limits=Limits(**limits))
    kb.add("on")
    return kb


def assert_whole(kb):
    kb.remove("on")
    assert degrees(kb.query("p(a, X)", timeout=30)) == {"b": 0.5, "c": 0.5}


@pytest.mark.parametrize("kind", RUNAWAYS)
def test_time(kind):
    kb = runaway(kind, time=0.2)
    for _ in range(2):  # the first must leave no half-filled table that the second could take for complete
        with pytest.raises(fdatalog.LimitError, match="timeout="):
            kb.query("n(X)")
    assert_whole(kb)


@pytest.mark.parametrize("kind", RUNAWAYS)
@pytest.mark.slow
def test_memory(kind):
    kb = runaway(kind, memory=24)
    with pytest.raises(fdatalog.LimitError, match=r"more than 24 MB.*Limits\(memory="):
        kb.query("n(X)", timeout=100)
    assert_whole(kb)


@pytest.mark.parametrize("kind", ["best-first", "table", "join"])
@pytest.mark.slow
def test_memory_under_a_cap_of_the_system_s(kind):
    code = f"""
import resource, fdatalog
resource.setrlimit(resource.RLIMIT_AS, (900 << 20, 900 << 20))
kb = fdatalog.loads({SOUND + RUNAWAYS[kind]!r})
try:
    kb.query("n(X)")
except fdatalog.LimitError as error:
    print("memory=" in str(error), kb.degree("p(a, c)"))
"""
    assert python(code) == "True 0.5"


@pytest.mark.parametrize("kind", RUNAWAYS)
def test_ctrl_c(kind):
    kb = runaway(kind)
    kb.query("1")
    threading.Timer(0.2, signal.pthread_kill, [threading.main_thread().ident, signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        kb.query("n(X)", timeout=30)
    assert_whole(kb)


def test_code_that_swallows_the_interrupt_is_stopped_all_the_same(write):
    write("c.pl", "spin :- catch((repeat, fail), _, true), repeat, fail.")
    kb = fdatalog.loads(SOUND + ':- consult("c.pl"). :- prolog(spin/0).')
    with pytest.raises(fdatalog.LimitError):
        kb.query("spin", timeout=0.2)
    assert_whole(kb)


def test_time_in_decoding():
    kb = fdatalog.loads(SOUND + "q(x, x, x, x, x).")
    kb.add_similarities([("x", n, 0.9) for n in range(20)])
    with pytest.raises(fdatalog.LimitError, match="timeout="):
        kb.query("q(A, B, C, D, E)", timeout=0.1)
    assert_whole(kb)


def test_nesting():
    body = "q" + "".join(f" {',;'[n % 2]} (q" for n in range(140)) + ")" * 140
    with pytest.raises(fdatalog.LimitError, match=r"Limits\(nesting="):
        fdatalog.loads(f"0.5 :: q. p :- {body}.")
    kb = fdatalog.loads(f"0.5 :: q. p :- {body}.", limits=Limits(nesting=150))
    assert kb.degree("p") == kb.explain("p").degree == 0.5


def test_includes(write):
    for n in range(5):
        write(f"{n}.fdl", f':- include("{(n + 1) % 5}.fdl").')
    with pytest.raises(fdatalog.LimitError, match="include one another"):
        fdatalog.load("0.fdl")
    with pytest.raises(fdatalog.LimitError, match=r"Limits\(nesting="):
        fdatalog.load("0.fdl", limits=Limits(nesting=3))


def test_expansion():
    kb = fdatalog.loads(SOUND + ":- closure(min). :- measure(edit, 0.1).", limits=Limits(expansion=100))
    with pytest.raises(fdatalog.LimitError, match=r"closure.*Limits\(expansion="):
        kb.add_similarities([(n, n + 1, 0.5) for n in range(20)])
    assert len(kb.similarity) == 0
    kb.add_facts("w", [f"word{n}" for n in range(20)])
    with pytest.raises(fdatalog.LimitError, match=r"measure.*Limits\(expansion="):
        kb.query("w(X), w(Y), X ~ Y")
    assert_whole(kb)


@pytest.mark.parametrize(
    "directive",
    ['include("s.fdl")', 'input(s/1, "s.fdl")', 'similarities("s.fdl")', 'consult("s.fdl")', "prolog(shell/1)"],
)
def test_an_untrusted_program_reaches_no_file(directive, write):
    write("s.fdl", "s(secret).")
    code = f"""
import sys, fdatalog
fdatalog.loads("p :- q.")
sys.addaudithook(lambda event, args: print("opened") if event == "open" and "s.fdl" in str(args[0]) else None)
try:
    fdatalog.loads({f":- {directive}."!r}, trusted=False)
except fdatalog.ProgramError as error:
    print(error.diagnostics[0].code)
"""
    assert python(code) == "untrusted"


def test_an_untrusted_program_reaches_no_prolog_predicate(tmp_path):
    touch = f"'touch {tmp_path}/reached'"
    kb = fdatalog.loads(
        f"""t(shell({touch})). t(random(9)). t(cputime). t(':'(user, shell({touch}))).
            p :- shell({touch}) ; call(shell({touch})) ; t(X), call(X) ; ':'(user, shell({touch})) ; halt.
            ':-'(shell({touch})). fdl_goal(x). 'p/0 fact'(1). term_expansion(a, b) :- t(_).""",
        trusted=False,
    )
    assert [kb.degree(goal) for goal in ("p", "fdl_scale(_, _)", "assertz(x)", "fdl_goal(x)")] == [0, 0, 0, 1]
    for goal in ("t(X), Y is X", "t(X), X > 0", "t(X), @degree(X)", "t(X), X + 0 =:= 1"):
        with pytest.raises(fdatalog.EvaluationError):
            kb.query(goal)
    assert len(kb.consequences()) == 8 and os.listdir(tmp_path) == []
