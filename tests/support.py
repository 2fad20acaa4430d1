"""What several test files share."""

import subprocess
import sys
from pathlib import Path

import pytest

import fdatalog
from oracle import programs
from oracle.generator import solved

ROOT = Path(__file__).resolve().parents[1]
CASES = sorted((ROOT / "tests" / "cases").glob("*.fdl"))


def degrees(answers):
    """From each answer's value, or tuple of values, to its degree."""
    rows = [(tuple(answer.bindings.values()), answer.degree) for answer in answers]
    assert len(dict(rows)) == len(rows), "an answer came twice"
    return {values[0] if len(values) == 1 else values: degree for values, degree in rows}


def ask(program, goal, **options):
    with fdatalog.loads(program) as kb:
        return degrees(kb.query(goal, **options))


def expected_atoms(case):
    lines = (line.split("\t") for line in case.with_suffix(".expected").read_text().splitlines())
    return {fields[0]: (float(fields[1]), float(fields[-1])) for fields in lines}


def assert_same(found, exact, context=""):
    """Both map answers to (lower, upper). The answers must be the same, and the bounds agree to 1e-9."""
    assert found.keys() == exact.keys(), context
    for key, bounds in exact.items():
        if isinstance(bounds[0], str):
            assert tuple(found[key]) == bounds, f"{key} in {context}"
        else:
            assert tuple(found[key]) == pytest.approx(tuple(map(float, bounds)), abs=1e-9), f"{key} in {context}"


def bounds(answers):
    found = {tuple(map(programs.plain, answer.bindings.values())): (answer.degree, answer.upper) for answer in answers}
    assert len(found) == len(answers), "an answer came twice"
    return found


def atom_bounds(evaluator, model):
    lower, upper = model
    return {atom: (lower.get(atom, evaluator.scale.bottom), degree) for atom, degree in upper.items()}


def check_against_oracle(kb, generator, evaluator, model, **options):
    """Asks bound goals first, so that they cannot lean on an open goal's tables."""
    model, source = tuple(map(evaluator.decoded, model)), programs.text(evaluator.program)
    for goal in [*generator.goals(), *generator.odd_goals()]:
        text, exact = programs.formula_text(goal), evaluator.answers(goal, model)
        context = f"{source}?- {text}. {options}"
        if not evaluator.program.lattice:
            _check_ranking(kb, text, exact, generator, context, options)
        assert_same(bounds(kb.query(text, **options)), exact, context)
    found = {(a.predicate, tuple(map(programs.plain, a.args))): (a.degree, a.upper) for a in kb.consequences(**options)}
    assert_same(found, atom_bounds(evaluator, model), source)


def _check_ranking(kb, text, exact, generator, context, options):
    threshold, top = generator.degree(), generator.random.randint(1, 4)
    enough = {key: pair for key, pair in exact.items() if pair[0] >= threshold}
    assert_same(bounds(kb.query(text, at_least=float(threshold), **options)), enough, f"{context} {threshold}")
    best = bounds(kb.query(text, top=top, **options))
    assert_same(best, {key: exact[key] for key in best}, f"{context} top {top}")
    lowers = sorted((float(pair[0]) for pair in exact.values()), reverse=True)[:top]
    assert [pair[0] for pair in best.values()] == pytest.approx(lowers, abs=1e-9), f"{context} top {top}"


def check_errors(seed, **options):
    """An error is raised exactly where no guard rejects it."""
    _, evaluator, _ = solved(seed, style="guards", faulty=True)
    with pytest.raises(fdatalog.EvaluationError, match="divides by zero"):
        fdatalog.loads(programs.text(evaluator.program), **options).consequences()
    generator, evaluator, model = solved(seed, style="guards")
    kb = fdatalog.loads(source := programs.text(evaluator.program), **options)
    for goal in (generator.compound_goal() for _ in range(20)):
        evaluator.faults.clear()
        text, exact = programs.formula_text(goal), evaluator.answers(goal, model)
        try:
            assert_same(bounds(kb.query(text)), exact, source + text)
            assert "sure" not in evaluator.faults, source + text
        except fdatalog.EvaluationError:
            assert evaluator.faults, source + text


def python(code, timeout=120, **options):
    """Runs code in a new interpreter, and gives what it printed."""
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, timeout=timeout, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout.strip()
