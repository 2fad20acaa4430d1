"""Watches from Python, from the command line and in modules."""

import gc
import io
import itertools
import json
import random
import subprocess
import sys
from pathlib import Path

import pytest

import fdatalog
from support import ROOT, degrees
from swipl import each_swipl, run

PATHS = ":- input(e/2). 0.5 :: e(a, b). p(X, Y) :- e(X, Y). p(X, Y) :- p(X, Z), e(Z, Y).\n"


def moved(watch):
    return watch.changes().to_rows()


def test_changes_are_net_and_come_once(backend):
    kb = fdatalog.loads(PATHS)
    with kb.watch("p(X, Y)", bind={"X": "a"}, at_least=0.4) as watch:
        assert moved(watch) == [] and str(watch.changes()) == "no changes"
        kb.add_facts("e", [("b", "c", 1), ("b", "d", 0.25), ("a", "b", 0.75), ("a", "x", 1)], degree=2)
        assert degrees(watch.answers) == {"x": 1, "b": 0.75, "c": 0.75}
        kb.remove("e", "a", "x")
        changes = watch.changes()
        assert changes.columns == ("Y", "old", "new") and changes.to_rows() == [("c", 0, 0.75), ("b", 0.5, 0.75)]
        assert (changes[0]["Y"], changes[0]["X"], changes[0].old, changes[0].new) == ("c", "a", 0, 0.75)
        assert repr(changes[1]) == "<Change Y=b, old=0.5, new=0.75>" and len(changes[1:]) == 1
        assert changes.to_pandas()["new"].tolist() == changes.to_arrow()["new"].to_pylist() == [0.75, 0.75]
        assert moved(watch) == [] and watch.is_incremental
        assert kb.explain("p(a, c)").degree == 0.75 and "0.25" in kb.why_not("p(a, d)", at_least=0.4).to_text()
    with pytest.raises(fdatalog.Error, match="closed"):
        watch.changes()


def test_bounds_and_elements_change_too():
    kb = fdatalog.loads(":- semantics(well_founded). :- input(m/2, []). win(X) :- m(X, Y), not win(Y).")
    watch = kb.watch("win(X)")
    kb.add_facts("m", [("a", "b"), ("b", "a")])
    assert moved(watch) == [("a", 0, 0, 0, 1), ("b", 0, 0, 0, 1)] and not watch.is_incremental
    kb = fdatalog.loads(":- lattice([none < read, read < all]). read :: may(ann).")
    watch = kb.watch("may(X)")
    kb.add("may", "ann", degree="all")
    kb.add("may", "bob", degree="all")
    assert moved(watch) == [("bob", "none", "all"), ("ann", "read", "all")]


def test_an_error_loses_nothing():
    kb = fdatalog.loads(":- input(n/1). n(1). :- input(z/1). z(9). q(Y) :- n(X), Y is 6 / X, not z(X).")
    watch = kb.watch("q(Y)")
    kb.add_facts("n", [2, 0])
    with pytest.raises(fdatalog.EvaluationError, match="zero"):
        watch.changes()
    kb.add("z", 0)
    assert moved(watch) == [(3, 0, 1)] and watch.is_incremental
    kb.remove("z", 0)
    with pytest.raises(fdatalog.EvaluationError, match="zero"):
        watch.changes()
    kb.remove_all("n(_)")
    assert moved(watch) == [(3, 1, 0), (6, 1, 0)]


def test_an_error_that_the_goal_does_not_meet_is_none():
    rules = "k(A, B) :- r(A, B, S), @degree(S / 5). t(A, B) :- k(A, B). t(A, C) :- t(A, B), k(B, C)."
    kb = fdatalog.loads(f"r(a, b, 5). {rules}")
    watch = kb.watch("t(a, W)")
    kb.add_facts("r", [("x", "y", 99), ("b", "c", 4)])
    assert moved(watch) == [("c", 0, 0.8)] and not watch.is_incremental
    kb.remove("r", "x", "y", 99)
    assert moved(watch) == [] and watch.is_incremental


def test_a_timeout_loses_nothing():
    kb = fdatalog.loads(":- input(go/1). go(3). n(0). n(Y) :- n(X), go(M), X < M, Y is X + 1.")
    watch = kb.watch("n(X)", timeout=1)
    kb.add("go", 10**12)
    with pytest.raises(fdatalog.LimitError, match="time"):
        watch.changes()
    kb.remove("go", 10**12)
    kb.add("go", 4)
    assert moved(watch) == [(4, 0, 1)]


@pytest.mark.parametrize("engine", ["prolog", "duckdb"])
def test_ctrl_c_may_come_at_any_line(engine):
    kb = fdatalog.loads(PATHS, backend=engine)
    watch, rng = kb.watch("p(a, Y)"), random.Random(1)
    files = ("watch.py", "following.py", "changes.py", "live.py", "mirror.py", "facts.py", "prolog/backend.py")

    def interrupted(at):
        lines = itertools.count()

        def trace(frame, event, _):
            if event == "line" and next(lines) == at:
                raise KeyboardInterrupt
            return trace if Path(frame.f_code.co_filename).as_posix().endswith(files) else None

        sys.settrace(trace)
        try:
            return moved_to(watch.changes(), sys.settrace(None))
        except KeyboardInterrupt:
            return None

    def moved_to(changes, _):
        return changes.to_rows()

    for step in range(0, 330, 1 if engine == "prolog" else 11):
        is_added = rng.random() < 0.5 or not kb.remove("e", "b", "c")
        was = degrees(watch.answers).get("c", 0) if is_added else 0.5
        kb.add("e", "b", "c") if is_added else None
        found = interrupted(step)
        wanted = [("c", was, 0.5 * is_added)] if was != 0.5 * is_added else []
        assert (moved(watch) if found is None else found) == wanted, step


def test_a_function_is_called_only_for_what_is_new(backend):
    calls, weights = [], {}

    def weight(xs):
        calls.extend(xs)
        return [weights.get(x, 0.5) for x in xs]

    kb = fdatalog.loads(":- input(n/1). :- python(w(+), graded, batch). q(X) :- n(X), w(X).", python={"w": weight})
    kb.add_facts("n", range(3))
    watch = kb.watch("q(X)")
    kb.add_facts("n", [7, 8])
    assert moved(watch) == [(7, 0, 0.5), (8, 0, 0.5)] and calls == [0, 1, 2, 7, 8]
    weights[1] = 1
    kb.refresh()
    assert moved(watch) == [(1, 0.5, 1)]


JOINS = {
    "a key": "same(A, B) :- a(A, S), b(B, T), #lower(S) = #lower(T).",
    "a measure": ":- measure(like/2, edit, [at_least(0.6)]). same(A, B) :- a(A, S), b(B, T), like(S, T).",
    "a corpus": ":- measure(like/2, tfidf(trigrams), [at_least(0.3), corpus(n/1)]). n(T) :- a(_, T) ; b(_, T). "
    "same(A, B) :- a(A, S), b(B, T), like(S, T).",
    "a recursive sum": "r(S) :- @psum{ A : @prod(a(A, S), 0.5) ; b(A, S), a(A, T), @prod(r(T), 0.2) }. "
    "same(A, S) :- b(A, S), r(S).",
}


@pytest.mark.parametrize("join", JOINS)
def test_indexes_and_parts_that_are_derived_again_keep_up(join, backend):
    """The answers of a query are checked elsewhere, and a second knowledge base shares no table with the watch."""
    rng, rows = random.Random(1), []
    kb, other = (fdatalog.loads(":- input(a/2). :- input(b/2). a(0, x). b(0, y). " + JOINS[join]) for _ in "12")
    watch = kb.watch("same(A, B)")
    for step in range(90):
        for _ in range(rng.choice([1, 1, 3])):
            if rows and rng.random() < 0.35:
                row = rows.pop(rng.randrange(len(rows)))
                kb.remove(*row), other.remove(*row)
            else:
                rows.append((rng.choice("ab"), rng.randrange(30), "".join(rng.choices("aAb", k=4))))
                kb.add(*rows[-1]), other.add(*rows[-1])
        found = degrees(watch.answers)
        assert step % 3 or found == pytest.approx(degrees(other.query("same(A, B)")), abs=1e-10)
    assert watch.is_incremental and found


def test_prolog_code_is_followed(write):
    write("code.pl", ":- dynamic on/1.\non(a).\nput(X) :- assertz(on(X)).\n")
    kb = fdatalog.loads(
        ':- consult("code.pl"). :- prolog(on/1). :- prolog(put(+)). ' + PATHS + "q(Y) :- on(X), p(X, Y)."
    )
    kb.add("e", "x", "y")
    watch = kb.watch("q(Y)")
    kb.query("put(x)")
    assert moved(watch) == [("y", 0, 1)] and watch.is_incremental
    kb.add("e", "y", "z", degree=0.25)
    assert moved(watch) == [("z", 0, 0.25)]


def test_large_changes_and_long_falls():
    kb = fdatalog.loads(PATHS)
    kb.add_facts("e", [("b", 0), *((n, n + 1) for n in range(5000))])
    watch = kb.watch("p(a, Y)")
    kb.remove("e", 9, 10)
    assert moved(watch) == [(n, 0.5, 0) for n in range(10, 5001)]
    kb.add_facts("e", [("a", n, 0.25) for n in range(5000)], degree=2)
    assert moved(watch) == [(n, 0, 0.25) for n in range(10, 5001)]


def test_a_watch_that_is_gone_leaves_nothing_behind():
    kb = fdatalog.loads(PATHS)
    kept = kb.watch("p(a, Y)")
    for n in range(5):
        with kb.watch("p(X, b)" if n % 2 else "p(X, Y), not e(Y, X)") as watch:
            kb.add("e", n, "a")
            assert len(watch.changes()) == (1 if n % 2 else 2)
    gc.collect()
    kb.query("p(a, b)")
    assert moved(kept) == [] and len(kb._session._backend._watches) == 1
    for n in range(50):
        kb.add("e", n, "z"), kb.remove("e", n, "z")
    assert not any(olds for log in kb._session.program.facts._logs if log() for olds in log().olds.values())


def test_the_command_goes_on_after_a_bad_line(cli, write, monkeypatch):
    lines = [
        "\ufeff+ e(b, c).",
        "",
        "% note",
        "+ e(b",
        "e(c, d).",
        "+ e(a).",
        "- e(z, z).",
        "+ 0.25 :: e(c, 'D')\r",
        "-e(a,b). % x",
    ]
    write("p.fdl", PATHS)

    def watching(*more):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO("\n".join(lines).encode())))
        return cli("watch", "p.fdl", "p(a, Y)", *more)

    status, out, err = watching("--format", "csv")
    assert out.split() == ["Y,old,new", "c,0,0.5", "D,0,0.25", "b,0.5,0", "c,0.5,0", "D,0.25,0"]
    assert status == 1 and all(
        part in err for part in ("<stdin>:4:", "line 5: write +", "line 6: the", "line 7: there")
    )
    assert json.loads(watching("--format", "json", "--at-least", "0.4").out.split("\n")[0]) == {
        "Y": "c",
        "old": 0,
        "new": 0.5,
    }


def test_the_command_undoes_a_line_that_leads_to_an_error(cli, write, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(b"+ n(oops).\n+ n(4).\n")))
    status, out, err = cli("watch", write("p.fdl", "n(1). q(X) :- n(X), X > 2."), "q(X)", "--format", "csv")
    assert (status, out.split(), err.count("error")) == (1, ["X,old,new", "4,0,1"], 1)


def test_the_command_warns_of_an_id_without_its_quotes(cli, write, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(b"+ card('008', 2).\n+ card(009, 3).\n")))
    status, out, err = cli("watch", write("p.fdl", "card('007', 1)."), "card(C, N)", "--format", "csv")
    assert (status, out.split(), err.count("warning")) == (0, ["C,N,old,new", "008,2,0,1", "9,3,0,1"], 1)
    assert err.startswith("<stdin>:2:3: warning[mismatched-columns]") and "write '009' in quotes" in err


@each_swipl
def test_the_library_reports_changes_beside_prolog_code(swipl, write):
    write("p.fdl", ":- prolog(road/2). r(X) :- road(a, X). :- watch(r(X)).")
    write("main.pl", ":- use_module(library(fdatalog)).\n:- dynamic road/2.\nroad(a, b).\n:- fdl_load('p.fdl').\n")
    goal = "assertz(road(a, c)), forall(fdl_changes(Atom, Old, New), print(Atom-Old-New))"
    assert run(swipl, goal, "main.pl") == "r(c)-0.0-1.0"


def test_the_command_answers_each_line_at_once():
    command = [Path(sys.executable).with_name("fdatalog"), "watch", ROOT / "samples/trust.fdl", "trusts(fay, W)"]
    with subprocess.Popen([*command, "--format", "json"], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as child:
        child.stdin.write(b"+ rated(fay, zoe, 4).\n")
        child.stdin.flush()
        assert json.loads(child.stdout.readline()) == {"W": "zoe", "old": 0, "new": 0.8}
    assert child.returncode == 0


def test_check_says_how_a_goal_is_watched(cli, write):
    write("p.fdl", PATHS + "r(X) :- @psum{ Y : e(Y, X), r(Y) }. :- watch(p(a, _)).")
    assert cli("check", "p.fdl").out.endswith("watch p(a, _)  incremental\n")
    assert "incremental; derives again r/1, since it is recursive through" in cli("check", "p.fdl", "r(X)").out
    assert "asks again, since only" in cli("check", "p.fdl", "p(X, Y)", "--backend", "duckdb").out


@pytest.mark.parametrize("goal", ["(e(X, Y), e(Y, X))", "e(X + 1, X)", "3"])
def test_a_module_watches_only_atoms(goal):
    with pytest.raises(fdatalog.ProgramError):
        fdatalog.loads(f"{PATHS} :- watch({goal}).")


MODULE = r"""
show(Goal) :- findall(Goal-Old-New, m:fdl_changes(Goal, Old, New), All), print(All), nl.
main :-
    show(_),
    m:fdl_add(e(b, c)), m:fdl_add(e(b, d), 0.25), m:fdl_add(e(b, z)), m:fdl_remove(e(b, z)),
    once(m:fdl_changes(First, _, _)), print(First), nl,
    snapshot(( m:fdl_remove(e(a, b)), show(p(a, b)) )),
    show(_),
    thread_create(( m:fdl_add(e(a, b)), show(p(a, c)) ), Thread), thread_join(Thread),
    show(_),
    m:fdl_add_similarity(b, x, 0.125), show(_),
    catch(show(e(_, _)), error(existence_error(What, _), _), writeln(What)).
interrupts :-
    forall(between(1, 700, Most),
           ( ( Most mod 2 =:= 1 -> m:fdl_add(e(b, c)), New = 0.5 ; m:fdl_remove(e(b, c)), New = 0.0 ),
             call_with_inference_limit(\+ m:fdl_changes(_, 2, _), Most, _),
             findall(Goal-Degree, m:fdl_changes(Goal, _, Degree), [p(a, c)-New])
           )).
"""


@each_swipl
def test_a_module_reports_each_change_once(swipl, write):
    write("m.pl", fdatalog.loads(PATHS + ":- watch(p(a, _)).").to_prolog(module="m"))
    assert run(swipl, "interrupts, main", "m.pl", write("main.pl", MODULE)).split() == [
        "[]",
        "p(a,c)",
        "[p(a,b)-0.5-0.0]",
        "[p(a,d)-0.0-0.25]",
        "[p(a,c)-0.5-1.0]",
        "[p(a,b)-0.5-1.0]",
        "[p(a,x)-0.0-0.125]",
        "watched_goal",
    ]


def test_a_module_without_a_watch_has_none_of_its_code():
    text = fdatalog.loads(PATHS).to_prolog()
    assert not any(name in text for name in ("fdl_changes", "fdl_maintain", "fdl_index_more"))


def test_a_roll_up_s_aggregate_that_a_higher_level_reads_too():
    """The goal asks for p with one argument and the recursion with two, and both copies share the sum."""
    kb = fdatalog.loads("""
        c(0). c(1). c(2). c(3). e(0, 1). e(0, 2). e(2, 3). f(0).
        p(X, Y, V) :- c(X), c(Y), V = #sum{ W, Z : p(X, Z, A), e(Z, Y), W is A + 1 ; e(X, Y), W = 1, Z = 9 }.
        q(X, Y, V) :- p(X, Y, V), f(X).""")
    watch = kb.watch("q(0, Y, V)")
    kb.add("e", 1, 3)
    assert watch.changes().to_rows() == [
        (3, 3, 1, 0),
        (3, 6, 0, 1),
    ]  # 0 for node 0, so 2 for 1 and 2, which each pass on 3
    assert watch.is_incremental
