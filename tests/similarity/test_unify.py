"""Fuzzy unification. The edit examples are the published ones for Gilbert and Schroeder's method."""

import json

import pytest

import fdatalog
from fdatalog import Term, unify

CHAIN = {("a", "b"): 0.8, ("b", "c"): 0.7, ("f", "g"): 0.9}


def shown(unifier):
    return {name: str(term) for name, term in unifier.bindings.items()}


def test_weak():
    unifier = unify.weak("f(X, a, h(Y))", "g(h(Z), b, X)", CHAIN)
    assert (unifier.degree, shown(unifier)) == (0.8, {"X": "h(Z)", "Y": "Z"})
    assert unify.weak("f(X, 1)", Term("f", Term("k", "New York"), 1.0)).bindings == {"X": Term("k", "New York")}
    assert unify.weak("f(a)", "g(b)", CHAIN, at_least=0.8).degree == 0.8


@pytest.mark.parametrize(("a", "b"), [("a", "c"), ("f(a)", "g(a, a)"), ("X", "f(X)"), ("f(X, Y)", "f(Y, g(X))")])
def test_weak_fails(a, b):
    assert unify.weak(a, b, CHAIN) is None


def test_each_form_of_similarity():
    forms = [fdatalog.loads("a ~ b = 0.5.").similarity, [("b", "a", 0.5)], {("a", "b"): 0.5}, lambda a, b: 0.5]
    assert [unify.weak("a", "b", form).degree for form in forms] == [0.5] * 4
    with pytest.raises(fdatalog.DataError):
        unify.weak("a", "b", 7)


def test_a_cloud_counts_pairs_that_never_met():
    similarity = CHAIN | {("a", "c"): 0.3}
    assert unify.weak("f(a, b)", "g(b, c)", similarity).degree == 0.7
    unifier = unify.clouds("f(a, b)", "g(b, c)", similarity)
    assert (unifier.degree, unifier.clouds) == (0.3, (({"f", "g"}, 0.9), ({"a", "b", "c"}, 0.3)))
    assert unify.clouds("f(a, b)", "g(b, c)", CHAIN) is None


def test_edit_passes_bindings_on():
    found = unify.edit("f(a, b)", "g(X, X)")
    assert [(u.bindings, u.mismatches, u.length) for u in found] == [({"X": "a"}, 2, 3), ({"X": "b"}, 2, 3)]
    assert found[0].degree == pytest.approx(1 / 3)


def test_edit_gives_all_the_closest():
    found = unify.edit("f(X, X, a)", "g(b, Y, Y)")
    assert {u.mismatches for u in found} == {2}
    assert {"X": "b", "Y": "b"} in map(shown, found) and {"X": "a", "Y": "a"} in map(shown, found)


def test_edit_on_spellings_and_arities():
    assert [u.degree for u in unify.edit("kitten", "sitting")] == [pytest.approx(4 / 7)]
    (only,) = unify.edit("addr(john, X, york)", "addr(jon, york)")
    assert (only.bindings, only.mismatches, only.length) == ({}, 1, 12)


def test_edit_memoises():
    (only,) = unify.edit(f"f({', '.join('ab' * 30)})", f"f({', '.join('ab' * 29)})")
    assert (only.mismatches, only.length) == (2, 61)


@pytest.mark.slow
def test_oversized_terms_are_refused():
    many = ", ".join(f"X{n}" for n in range(30))
    with pytest.raises(fdatalog.LimitError, match="max_steps"):
        unify.edit(f"f({many})", f"f({many.lower()})")
    doubling = ", ".join(f"g(X{n - 1}, X{n - 1})" for n in range(30))
    with pytest.raises(fdatalog.LimitError, match="max_steps"):
        unify.weak(f"f({many})", f"f({doubling.replace('-', '_')})")


def test_command_line(cli):
    assert cli("unify", "f(X, a)", "f(c, b)", "--similar", "a~b=0.8").out == "bindings  degree\nX = c     0.8\n"
    assert cli("unify", "a", "b") == (0, "", "no unifier\n")
    assert json.loads(cli("unify", "a", "b", "--method", "clouds", "--similar", "a~b=1", "--format", "json").out) == [
        {"bindings": {}, "clouds": [["a", "b"]], "degree": 1}
    ]
    assert cli("unify", "f(X)", "f(a)", "--method", "edit", "--format", "csv").out.splitlines()[1] == "X = a,0,2,1"
    assert cli("unify", "f(", "a").status == 1
