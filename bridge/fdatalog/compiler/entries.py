"""The clauses by which a module that stands alone answers an atom, decoding included."""

from __future__ import annotations

from ..language.syntax import Rule, open_atom
from .decode import decoded
from .pipeline import Compiled
from .terms import Clause, Struct, struct, terms


def entries(compiled: Compiled) -> list[Clause]:
    program = compiled.layout.program
    clauses = [Clause(struct("fdl_predicate", p.name, p.arity)) for p in compiled.askable]
    for predicate in compiled.askable:
        atom = open_atom(predicate)
        for bound, body in {"lower": decoded(atom, program)}.items():
            clause = compiled.generator.clause(Rule(atom, body))
            assert isinstance(clause.head, Struct)
            head = struct("fdl_entry", predicate.name, [*terms(atom.args)], bound, clause.head.args[-1])
            clauses.append(Clause(head, clause.body))
    return clauses
