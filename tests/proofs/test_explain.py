"""Proofs, why-not, and their renderings."""

import json
import pickle
import shutil
from xml.etree import ElementTree

import pytest

import fdatalog
from oracle import programs
from oracle.evaluator import LOWER, UPPER
from oracle.generator import KINDS, solved
from oracle.proofs import Checker
from support import ROOT

PATHS = ":- input(e/2).\np(X, Y) :- e(X, Y).\np(X, Z) :- p(X, Y), e(Y, Z).\n"


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("kind", [kind for kind in KINDS if kind != "ordered"])
def test_each_proof_gives_its_answer_s_degree(kind, seed):
    generator, evaluator, model = solved(f"proof {seed}", **KINDS[kind])
    kb = fdatalog.loads(source := programs.text(evaluator.program))
    checkers = [Checker(evaluator, model, bound) for bound in (LOWER, UPPER)]
    lower, upper = map(evaluator.decoded, model)
    derived = [atom for atom in upper if atom[0] not in "cefg"]
    for atom in generator.random.sample(derived, min(8, len(derived))):
        proof = kb.explain(programs.atom_text(*atom))
        for checker, step, exact in zip(checkers, (proof, proof.upper or proof), (lower, upper)):
            if atom in exact:
                assert checker.same(checker.degree(step), exact[atom]), f"{source}\n{proof}"
            else:
                assert step.kind == "missing"


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("kind", KINDS)
def test_any_goal_gets_a_proof_or_a_reason(kind, seed, backend):
    generator, evaluator, model = solved(f"reason {seed}", **KINDS[kind])
    kb = fdatalog.loads(programs.text(evaluator.program))
    model = tuple(map(evaluator.decoded, model))
    for goal in list(generator.goals())[-8:]:
        text, exact = programs.formula_text(goal), evaluator.answers(goal, model)
        proof, report = kb.explain(text, alternatives=seed % 3), kb.why_not(text)
        assert (proof is not None) == bool(exact)
        assert report.holds == any(bounds[0] != evaluator.scale.bottom for bounds in exact.values())
        assert report.to_text() and json.dumps(report.to_dict())
        if proof:
            assert proof.degree == report.degree and json.dumps(proof.to_dict()) and proof.to_text()
            assert all(step.kind != "assumed" for step in proof.steps()) or generator.semantics == "kripke_kleene"


@pytest.mark.slow
def test_waiting_rules_that_all_go_out_of_date(backend):
    """Here every rule that waits for some subgoal is deleted, and trie_gen/3 can crash on an emptied trie."""
    test_any_goal_gets_a_proof_or_a_reason("intervals-match", 9009, backend)


def test_a_step_cites_the_user_s_rule_and_row():
    proof = fdatalog.load(ROOT / "samples" / "trust.fdl").explain("trusts(ann, Who), Who = dia").premises[0]
    assert (proof.atom, proof.degree, proof.operator) == ("trusts(ann, dia)", 0.8, "godel")
    assert proof.rule == "trusts(A, C) :- @prod(trusts(A, B), knows(B, C)), A \\= C."
    assert proof.location.endswith("trust.fdl:7") and proof.arithmetic == "prod(1, 0.8) = 0.8"
    row = proof.premises[1].premises[0]
    assert (row.kind, row.rule, row.location[-13:]) == ("fact", "bob,dia,4", "ratings.csv:4")
    assert proof.weakest.atom == "@degree(4 / 5)"


def test_a_cycle_of_tied_degrees():
    kb = fdatalog.loads(PATHS + "p(X, Y) :- p(Y, X).")
    kb.add_facts("e", [(a, b, 0.5) for a in range(6) for b in range(6) if (a + 1) % 6 == b], degree=2)
    assert [step.atom for step in kb.explain("p(0, 2)").steps()] == ["p(0, 2)", "p(0, 1)", "e(0, 1)", "e(1, 2)"]


def test_an_atom_that_lifts_itself():
    proof = fdatalog.loads("0.2 :: p.\n0.9 :: p :- p using kleene_dienes.").explain("p")
    assert [(step.atom, step.degree) for step in proof.steps()] == [("p", 0.9), ("p", 0.2)]


def test_a_limit_has_a_finite_proof():
    assert fdatalog.loads("p :- @avg(p, 0.6).").explain("p").degree == pytest.approx(0.6)


@pytest.mark.parametrize("recursion", ["p(X, Y), e(Y, Z)", "e(X, Y), p(Y, Z)"])
@pytest.mark.slow
def test_a_proof_ten_thousand_steps_deep(recursion):
    kb = fdatalog.loads(PATHS.replace("p(X, Y), e(Y, Z)", recursion))
    kb.add_facts("e", [(n, n + 1, 0.5 if n == 5000 else 0.9) for n in range(10_000)], degree=2)
    proof = kb.explain("p(0, 10000)")
    assert sum(step.kind == "rule" for step in proof.steps()) == 10_000
    for shown in (str(proof), proof.to_dot()):
        assert len(shown.splitlines()) < 100 and "steps below" in shown
    assert str(proof).endswith("The weakest link is further down: e(5000, 5001)  0.5  fact")
    assert len(json.loads(json.dumps(proof.to_dict()))["continued"]) == 199
    assert pickle.loads(pickle.dumps(proof)).weakest.atom == "e(5000, 5001)"


def test_shared_steps_are_shown_once():
    proof = fdatalog.loads("p0. " + " ".join(f"p{n + 1} :- @avg(p{n}, p{n})." for n in range(40))).explain("p40")
    assert len(proof.to_text(depth=50).splitlines()) < 200 and len(json.dumps(proof.to_dict())) < 30_000


def test_alternatives_are_the_and_or_tree():
    kb = fdatalog.loads(
        PATHS + "0.9 :: e(a, b). 0.8 :: e(b, d). 0.3 :: e(a, d). 0.6 :: e(a, c). 0.7 :: e(c, d). 0.2 :: e(c, b)."
    )
    assert kb.explain("p(a, d)").alternatives == ()
    one, two = (kb.explain("p(a, X), X = d", alternatives=depth + 1).premises[0] for depth in (1, 2))
    assert [way.degree for way in (one, *one.alternatives)] == [0.8, 0.6, 0.3]
    assert [[way.degree for way in proof.premises[0].alternatives] for proof in (one, two)] == [[], [0.2]]
    assert len(kb.explain("p(a, d)", alternatives=1).alternatives) == 2


def test_why_not():
    kb = fdatalog.loads(
        """0.9 :: likes(ann, pizza). 0.4 :: open(roma). serves(roma, pizza). serves(pasta, napoli). open(napoli).
           go(P, R) :- likes(P, F), serves(R, F), open(R).
           0.3 :: go(P, home) :- likes(P, _).
           0.5 :: visit(P, R) :- go(P, R) using goguen."""
    )
    assert kb.why_not("go(ann, roma)").holds
    (weak,) = kb.why_not("go(ann, roma)", at_least=0.5).reasons
    assert (weak.kind, weak.premise, weak.degree, weak.needed, weak.location) == (
        "weak",
        "open(roma)",
        0.4,
        0.5,
        "<text>:2",
    )
    assert [(r.kind, r.premise) for r in kb.why_not("go(ann, home)", at_least=0.5).reasons] == [
        ("missing", "open(home)"),
        ("level", "go(P, home)"),
    ]
    assert kb.why_not("visit(ann, roma)", at_least=0.3).reasons[0].needed == 0.6
    (typo,) = kb.why_not("go(Who, roma)", bind={"Who": "Ann"}).reasons
    assert [(miss.fact, miss.difference) for miss in typo.because.near_misses] == [
        ("likes(ann, pizza)", "has ann for 'Ann'")
    ]
    assert kb.why_not("serves(napoli, pasta)").near_misses[0].difference == "has arguments 1 and 2 swapped"


def test_decoding_is_shown_in_the_user_s_terms():
    kb = fdatalog.loads("a ~ b = 0.8. p(a). q(b).")
    assert [step.atom for step in kb.explain("q(X), not p(X)").premises] == ["q(b)", "not p(b)"]
    assert [(reason.premise, reason.degree) for reason in kb.why_not("p(b)", at_least=0.9).reasons] == [("a ~ b", 0.8)]
    assert [miss.fact for miss in kb.why_not("p(b)", term_cut=0.9).near_misses] == ["p(a)"]


def test_why_not_calls_nothing_false_that_is_not():
    kb = fdatalog.loads(":- lattice([no < rd, no < wr, rd < rw, wr < rw]). rd :: p. wr :: q. r :- p, q.")
    assert [reason.kind for reason in kb.why_not("r").reasons] == ["together"]
    assert str(fdatalog.loads("p :- not p.", semantics="well_founded").why_not("p")).startswith("p is left open")


HOSTILE = '"]; evil [label="<script>&lt;\\N\x1b[31m\n'


@pytest.fixture
def hostile():
    kb = fdatalog.loads(":- input(q/1). p(X) :- q(X), not r('<img src=x>').")
    kb.add("q", HOSTILE)
    return kb


def test_users_text_stays_data_in_html_and_on_the_terminal(hostile):
    for shown in (hostile.query("p(X)"), hostile.explain("p(X)"), hostile.why_not("p(X), q('<script>')")):
        tags = {element.tag for element in ElementTree.fromstring(shown._repr_html_().replace("<br>", "<br/>")).iter()}
        assert not tags & {"script", "img"} and "&lt;script&gt;" in shown._repr_html_()
        assert "\x1b" not in str(shown)


def test_svg(hostile, monkeypatch):
    assert "\\\\\\\\N" in hostile.explain("p(X)").to_dot()
    if shutil.which("dot"):
        picture = ElementTree.fromstring(hostile.explain("p(X)").to_svg())
        assert sum(element.get("class") == "node" for element in picture.iter()) == 3
        assert "<script>&lt;\\\\N" in "".join(picture.itertext())
        assert "does not hold" in hostile.why_not("p(a)").to_svg()
    monkeypatch.setenv("PATH", "")
    with pytest.raises(fdatalog.Error, match="Graphviz"):
        hostile.why_not("p(a)").to_svg()


def test_command_line(cli, write):
    write("p.fdl", PATHS + "0.5 :: e(a, b).")
    assert json.loads(cli("explain", "p.fdl", "p(a, X)", "--format", "json").out)["premises"][0]["atom"] == "e(a, b)"
    assert json.loads(cli("explain", "p.fdl", "p(b, X)", "--format", "json").out)["holds"] is False
    assert cli("explain", "p.fdl", "p(a, b)", "--at-least", 0.7).out.startswith("p(a, b) has only 0.5, not 0.7.")
    assert cli("explain", "p.fdl", "p(a, b)", "--depth", 0).out.startswith("p(a, b)  0.5  (1 step below)")
    assert cli("explain", "p.fdl", "p(a, b)", "--format", "dot").out.startswith("digraph")
