"""A program with parameters gives what the same program with their values gives."""

import pickle
import re

import pytest

import fdatalog
from oracle import programs
from oracle.generator import KINDS, solved
from support import check_against_oracle, degrees
from swipl import each_swipl, run

TRUST = """
:- parameter(hearsay, 0.5).
knows(a, b). 0.8 :: knows(b, c).
trusts(A, B) :- knows(A, B).
$hearsay :: trusts(A, C) :- trusts(A, B), knows(B, C) using goguen.
"""


@pytest.mark.filterwarnings("ignore::fdatalog.ProgramWarning")
@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize(
    "kind, engine",
    [
        *((kind, "prolog") for kind in ("plain", "decode", "match", "own", "braces", "well_founded", "deterministic")),
        *((kind, "duckdb") for kind in ("plain", "braces", "decode")),
    ],
)
def test_random_programs(kind, engine, seed):
    generator, evaluator, model = solved(f"parameters {seed}", **KINDS[kind])
    values = {}

    def named(match):
        values[name := f"p{len(values)}"] = float(match[0])
        return f"${name}"

    lines = programs.text(evaluator.program).splitlines()
    text = "\n".join(line if "[0" in line or ":- " in line[:3] else re.sub(r"0\.\d+", named, line) for line in lines)
    kb = fdatalog.loads(text + "".join(f"\n:- parameter({name}, 0.5)." for name in values), backend=engine)
    kb.query("p(X)" if generator.arities["p"] == 1 else "e(X, Y)", top=1)
    kb.set_parameters(values)
    assert values == kb.parameters
    check_against_oracle(kb, generator, evaluator, model)


def test_everywhere_that_a_number_may_stand():
    kb = fdatalog.loads(
        """
        :- parameter(d, 0.5). :- parameter(n, 2, [range(1, 9)]). :- parameter(old, 50, [range(30, 90)]).
        :- fuzzy_set(age, old, trapezoid($old, 80, 120, 120)). :- function(mix(A, B), $d * A + (1 - $d) * B).
        :- similarity(explicit). :- measure(like/2, edit, [at_least($d)]).
        $d :: fact. size($n). x ~ y = $d. 0.2 :: low.
        q(fact) :- fact. q(pair) :- x ~ y. q(set) :- 70 ~ old. q(mix) :- @mix(1, low). q(cut) :- @cut(0.6, $d).
        q(sum) :- size(N), @degree((N + -$n + $n) / 10). q(like) :- like(abcd, abcx).
        ?- size($n).
        """
    )
    before = {"fact": 0.5, "pair": 0.5, "set": 2 / 3, "mix": 0.6, "cut": 1, "sum": 0.2, "like": 0.75}
    assert degrees(kb.query("q(X)")) == pytest.approx(before)
    with kb.assuming():
        kb.set_parameters({"d": 0.8, "n": 3, "old": 60})
        after = {"fact": 0.8, "pair": 0.8, "set": 0.5, "mix": 0.84, "sum": 0.3}
        for same in (kb, pickle.loads(pickle.dumps(kb))):
            assert degrees(same.query("q(X)")) == pytest.approx(after) and same.goals == ("size(3)",)
            assert same.degree("size($n), @degree($d)") == 0.8
        same.set_parameter("d", 0.25)
        assert same.degree("q(pair)") == 0.25
    assert degrees(kb.query("q(X)")) == pytest.approx(before) and kb.parameters == {"d": 0.5, "n": 2, "old": 50}


def test_values_outlive_extend_and_save_and_show_in_proofs(tmp_path):
    kb = fdatalog.loads(TRUST)
    watch = kb.watch("trusts(a, W)")
    kb.set_parameter("hearsay", 0.25)
    assert watch.changes().to_rows() == [("c", 0.4, 0.2)]
    kb.extend("$hearsay :: maybe. :- input(z/1).")
    kb.save(tmp_path / "p.fdl")
    again = fdatalog.load(tmp_path / "p.fdl")
    assert (again.degree("maybe"), again.degree("trusts(a, c)")) == (0.25, 0.2)
    assert "using goguen.  % $hearsay = 0.25" in again.explain("trusts(a, c)").to_text()


def test_a_value_that_the_language_refuses_changes_nothing():
    kb = fdatalog.loads(
        ":- parameter(a, 10, [range(0, 99)]). :- fuzzy_set(d, s, triangle($a, 20, 30)). "
        ":- parameter(w, 0.5, [range(-1, 2)]). :- function(f(A, B), $w * A + 0.5 * B). p :- @f(1, 15 ~ s)."
    )
    for name, value in (("a", 25), ("w", -0.5)):
        with pytest.raises(fdatalog.ProgramError):
            kb.set_parameter(name, value)
    for name, value, says in (("a", 100, "from 0 to 99"), ("b", 1, "no parameter b"), ("a", "3", "a number")):
        with pytest.raises(fdatalog.DataError, match=says):
            kb.set_parameter(name, value)
    assert kb.parameters == {"a": 10, "w": 0.5} and kb.degree("p") == 0.75


def test_a_value_may_change_the_strategy():
    kb = fdatalog.loads(":- parameter(l, 0.5). 0.4 :: p(1). e(1, 1). $l :: p(Y) :- p(X), e(X, Y) using reichenbach.")
    assert kb.degree("p(1)") == 0.4
    kb.set_parameter("l", 0.91)  # the fixpoint of 1 - 0.09 / a
    assert kb.degree("p(1)") == pytest.approx(0.9)


def test_only_what_depends_on_it_is_derived_again(monkeypatch):
    from fdatalog.backends.prolog.calls import Calls

    scored, score = [], Calls.score
    monkeypatch.setattr(Calls, "score", lambda *args: scored.append(args) or score(*args))
    kb = fdatalog.loads(
        ":- parameter(w, 0.5). :- measure(like/2, edit). r(1, ab, ac). m(K) :- r(K, A, B), @prod(like(A, B), $w)."
    )
    assert kb.degree("m(1)") == 0.25
    scored.clear()
    kb.set_parameter("w", 1)
    assert kb.degree("m(1)") == 0.5 and scored == []


@pytest.mark.parametrize(
    "text, says",
    [
        ("$w :: p.", "unknown parameter \\$w"),
        (":- parameter(w, 2).", "from 0 to 1"),
        (":- parameter(w, 0.5, [range(1, 0)]).", "must end above"),
        (":- parameter(w, 0.5). :- parameter(w, 0.6).", "contradicts"),
        (":- parameter(w, 0.5). :- parameter(v, $w).", "takes no parameter"),
        (":- parameter(w, 0.5). :- input(p/1, [scale($w)]).", "takes no parameter"),
        (":- parameter(w, 3, [range(0, 5)]). $w :: p.", "from 0 to 1"),
    ],
)
def test_mistakes(text, says):
    with pytest.raises(fdatalog.ProgramError, match=says):
        fdatalog.loads(text)


@each_swipl
def test_the_command_line_and_a_module(cli, write, swipl):
    write("p.fdl", TRUST)
    assert cli("query", "p.fdl", "trusts(a, c)", "--set", "hearsay=0.25", "--format", "csv").out == "degree\n0.2\n"
    assert cli("compile", "p.fdl", "--set", "hearsay=1", "-o", "p.pl").status == 0
    assert run(swipl, "trusts(a, c, D), print(D)", "p.pl") == "0.8"
    assert "did you mean hearsay" in cli("check", "p.fdl", "--set", "hersay=1").err


def test_a_value_out_of_range_is_the_only_error():
    with pytest.raises(fdatalog.ProgramError, match="w must be from 0 to 1") as caught:
        fdatalog.loads(":- parameter(w, 3). p($w).")
    assert [one.code for one in caught.value.diagnostics] == ["bad-directive"]
