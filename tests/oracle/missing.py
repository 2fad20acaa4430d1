"""What docs/data.md says of missing values, as tests written into a formula."""

from .programs import CONJUNCTIVE, atoms, bound_by, is_literal, is_variable, variables

MISSING = "#missing"


def spelled_out(formula, held=frozenset()):
    """`held` are the variables that something beside the formula binds."""
    kind = formula[0]
    if kind == "atom":
        args = formula[2]
        tested = [arg for arg in args if arg != "_" and is_variable(arg) and (arg in held or args.count(arg) > 1)]
    elif kind == "cmp" and formula[1] == "=":
        tested = formula[2] * all(side in held or not is_variable(side) for side in formula[2])
    elif kind in ("cmp", "sim"):
        tested = formula[2] * (formula[1] != "missing")
    elif is_literal(formula):
        tested = []
    elif kind in ("not", "or") or formula[-1] == "max":
        return (kind, [spelled_out(part, held) for part in formula[1]], *formula[2:])
    else:
        return (kind, [spelled_out(part, _beside(formula, n, held)) for n, part in enumerate(formula[1])], *formula[2:])
    return ("and", [formula, *(("cmp", "there", [term, term]) for term in tested)]) if tested else formula


def _beside(formula, n, held):
    part, others = formula[1][n], formula[1][:n] + formula[1][n + 1 :]
    found = set(held).union(*(bound_by(other, set()) for other in others))
    if formula[0] == "and" or formula[-1] in CONJUNCTIVE:
        found = bound_by(("and", others), found)
    if part[0] != "cmp":
        read = {name for atom, negations in atoms(("and", others)) if not negations for name in variables(atom)}
        found |= read - bound_by(part, set())
    return found
