"""Compiled modules, in plain swipl processes."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

import fdatalog
from oracle import programs
from oracle.generator import KINDS, solved
from support import CASES, ROOT, assert_same, expected_atoms
from swipl import answers, each_swipl, exact_atoms, run


@each_swipl
@pytest.mark.slow
def test_cases(swipl, tmp_path):
    for case in CASES:
        (tmp_path / f"{case.stem}.pl").write_text(fdatalog.load(case).to_prolog())
    found = iter(answers(swipl, tmp_path, [f"ask_all({case.stem}), writeln('done\\t0\\t0\\nend')" for case in CASES]))
    for case in CASES:
        merged = {atom: bounds for block in iter(found.__next__, {"done": (0, 0)}) for atom, bounds in block.items()}
        assert merged == expected_atoms(case), case.stem


@each_swipl
@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.slow
def test_random_programs(swipl, kind, tmp_path):
    goals, expected = [], []
    for seed in range(12):
        generator, evaluator, model = solved(f"export {seed}", **KINDS[kind])
        source, model = programs.text(evaluator.program), tuple(map(evaluator.decoded, model))
        kb = fdatalog.loads(source)
        (tmp_path / f"m{seed}.pl").write_text(kb.to_prolog(module=f"m{seed}"))
        known = {(rule.name, len(rule.args)) for rule in evaluator.program.rules}
        for goal in [*generator.goals(), *generator.odd_goals()]:
            if goal[0] == "atom" and "_" not in goal[2] and (goal[1], len(goal[2])) in known:
                exact, least = exact_atoms(evaluator, goal, model), generator.degree()
                enough = {a: b for a, b in exact.items() if evaluator.scale.join([b[0], least]) == b[0]}
                for options, wanted in ((f"[at_least({programs.degree_text(least)})]", enough), ("[]", exact)):
                    goals.append(f"ask(m{seed}, {programs.formula_text(goal)}, {options})")
                    expected.append((wanted, source + goals[-1]))
    for found, (exact, context) in zip(answers(swipl, tmp_path, goals), expected, strict=True):
        assert_same(found, exact, context)


@each_swipl
def test_samples(swipl, write):
    """test_samples.py checks Python's answers; fuzzy sets and the measure must give the same here."""
    for sample, goal in (
        ("people", "rising(A, D), B = 0"),
        ("linkage", "same(A, B, D)"),
        ("hotels", "book(A, D), B = 0"),
    ):
        kb = fdatalog.load(ROOT / "samples" / f"{sample}.fdl")
        printed = run(swipl, f"forall(({goal}), format('~w ~w ~w~n', [A, B, D]))", write("m.pl", kb.to_prolog()))
        expected = [([*answer.args, 0][:2], answer.degree) for answer in kb.query(kb.goals[0])]
        assert printed == "".join(f"{a} {b} {degree}\n" for (a, b), degree in expected)


@each_swipl
@pytest.mark.slow
def test_every_answer_of_the_cases_has_a_proof(swipl, write):
    files = [write(f"{case.stem}.pl", fdatalog.load(case).to_prolog(prefix=case.stem)) for case in CASES]
    degrees = "(P = [proof(_, L, _, _), proof(_, U, _, _)] -> D == [L, U] ; P = proof(_, D, _, _))"
    answer = "M:fdl_predicate(N, A), functor(G, N, A), M:fdl_query(G, D)"
    goal = f"member(M, [{', '.join(case.stem for case in CASES)}]), {answer}, M:fdl_explain(G, P), {degrees}"
    count = run(swipl, f"aggregate_all(count, ({goal}), Count), print(Count)", *files)
    assert int(count) == sum(len(expected_atoms(case)) for case in CASES)


@each_swipl
def test_the_run_time_s_own_tests(swipl, tmp_path):
    for program in (ROOT / "tests" / "prolog").glob("*.fdl"):
        (tmp_path / f"{program.stem}.pl").write_text(fdatalog.load(program).to_prolog())
    done = run(swipl, "run_tests", "-p", f"compiled={tmp_path}", ROOT / "tests" / "prolog" / "runtime.plt", quiet=False)
    assert done.returncode == 0 and "passed" in done.stdout + done.stderr, done.stdout + done.stderr
    assert "Warning" not in done.stderr, done.stderr


@pytest.mark.slow
def test_the_same_input_gives_the_same_bytes_without_prolog():
    code = "import fdatalog, glob, sys\nfor f in sorted(glob.glob('*/*.fdl')): print(fdatalog.load(f).to_prolog())\n"
    code += "for f in sorted(glob.glob('../samples/*.fdl')): print(fdatalog.load(f).to_prolog())\n"
    texts = {
        subprocess.check_output(
            [sys.executable, "-W", "ignore", "-c", code + "assert 'janus_swi' not in sys.modules"],
            cwd=ROOT / "tests",
            env={**os.environ, "PYTHONHASHSEED": seed},
        )
        for seed in "123"
    }
    assert len(texts) == 1 and str(ROOT).encode() not in texts.pop()


def test_it_reads_like_the_source():
    text = fdatalog.loads("e(a, b).\n0.5 :: hop(From, To) :-\n    e(From, Via), e(Via, To).").to_prolog()
    assert "/** <module>" in text and "%!  hop(?From, ?To, ?Degree) is nondet." in text
    assert "%   0.5 :: hop(From, To) :-\n%       e(From, Via), e(Via, To).\n'hop/2'(From, To, Degree) :-" in text


@each_swipl
def test_users_text_stays_data(swipl, write):
    write("p.fdl", "q('*/ :- halt(3). /*').\np(X) :- q(X), X \\= '\u2028:- halt(4).'. % \r\n?- q('*/ :- halt(5). /*').")
    write("p.pl", fdatalog.load("p.fdl").to_prolog())
    assert run(swipl, "p(X, _), write(X)", "p.pl") == "*/ :- halt(3). /*"


@each_swipl
def test_clashes_and_prefixes(swipl, cli, write):
    write("p.fdl", "0.5 :: length(a). term_expansion(b). 0.25 :: member(c). fdl_add(d).")
    outcome = cli("compile", "p.fdl", "-o", "one.pl")
    assert (outcome.status, outcome.err.count("warning[export-clash]")) == (0, 3)
    assert "length/1 is not exported, because Prolog keeps length/2" in outcome.err
    assert cli("compile", "p.fdl", "-o", "two.pl", "--prefix", "f_") == (0, "", "")
    goal = "one:fdl_query(length(X), A), member(Y, B), two:fdl_add(length(z)), f_length(Z, C), print([X-A, Y-B, Z-C])"
    assert run(swipl, goal, "one.pl", "two.pl") == "[a-0.5,c-0.25,z-1.0]"


@each_swipl
def test_the_list_of_system_predicates_is_whole(swipl):
    known = (ROOT / "bridge" / "fdatalog" / "backends" / "prolog" / "system_predicates.txt").read_text().split()
    assert set(run(swipl, "true", ROOT / "scripts" / "system_predicates.pl").split()) <= set(known)


def test_compile_overwrites_only_its_own_output(cli, write):
    write("p.fdl", "p(a).")
    write("mine.pl", "precious.")
    assert [cli("compile", "p.fdl", "-o", target).status for target in ("p.pl", "p.pl", "mine.pl", "p.fdl")] == [
        0,
        0,
        1,
        1,
    ]
    assert (Path("mine.pl").read_text(), Path("p.fdl").read_text()) == ("precious.", "p(a).")


def test_a_module_cannot_take_the_name_of_one_that_it_uses(cli, write):
    assert "Prolog has a module named error" in cli("compile", write("p.fdl", "p."), "-o", "error.pl").err


def test_what_is_left_out_is_named():
    with pytest.warns(fdatalog.ProgramWarning, match="not-exportable.*time limit"):
        fdatalog.loads("p.", limits=fdatalog.Limits(time=1)).to_prolog()


@each_swipl
def test_make_gives_fresh_answers(swipl, write):
    rules = "p(X, Y) :- e(X, Y). p(X, Z) :- p(X, Y), e(Y, Z). "
    write("m.pl", fdatalog.loads(rules + "0.5 :: e(a, b). e(b, c).").to_prolog(module="m"))
    write("new.txt", fdatalog.loads(rules + "0.5 :: e(a, b). e(b, d). p(X, X) :- e(X, _).").to_prolog(module="m"))
    show = "findall(Y-D, p(a, Y, D), {0}), print({0}), nl"
    change = "copy_file('new.txt', 'm.pl'), get_time(T), Later is T + 5, set_time_file('m.pl', _, [modified(Later)])"
    goal = f"m:fdl_add(e(a, b), 0.75), {show.format('A')}, {change}, make, {show.format('B')}"
    done = run(swipl, goal, "m.pl", quiet=False)
    assert done.stdout == "[b-0.75,c-0.75]\n[a-0.75,b-0.75,d-0.75]\n"
    assert "Warning" not in done.stderr, done.stderr
