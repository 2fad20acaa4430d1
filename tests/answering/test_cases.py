"""Each pair of files in cases/ is a program and all of its consequences, from the papers or an exact evaluator."""

import pytest

import fdatalog
from support import CASES, assert_same, expected_atoms

pytestmark = pytest.mark.usefixtures("backend")


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.stem)
def test_consequences(case):
    rows = fdatalog.load(case).consequences().to_dicts()
    assert {row["atom"]: (row["degree"], row.get("upper", row["degree"])) for row in rows} == expected_atoms(case)


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.stem)
def test_each_atom_as_a_ground_goal(case):
    expected = expected_atoms(case)
    kb = fdatalog.load(case)
    assert_same({atom: (a.degree, a.upper) for atom in expected for a in kb.query(atom)}, expected)
