"""The clauses by which a module that stands alone answers an atom, decoding included."""

from __future__ import annotations

from ..language.syntax import Rule, open_atom
from .bounds import bound_of
from .decode import decoded
from .layout import Strategy
from .pipeline import Compiled
from .search import searched
from .symbolic import key
from .terms import Clause, Struct, struct, terms


def entries(compiled: Compiled) -> list[Clause]:
    program = compiled.layout.program
    clauses = [Clause(struct("fdl_predicate", p.name, p.arity)) for p in compiled.askable]
    clauses += [Clause(struct("fdl_has_intervals"))] if program.has_intervals else []
    for predicate in compiled.askable:
        atom = open_atom(predicate)
        lower, upper = (bound_of(decoded(atom, program), side, compiled.layout.varying) for side in (False, True))
        for bound, body in [("lower", lower), *([("upper", upper)] if upper != lower else [])]:
            clause = compiled.generator.clause(Rule(atom, body))
            assert isinstance(clause.head, Struct)
            head = struct("fdl_entry", predicate.name, [*terms(atom.args)], bound, clause.head.args[-1])
            clauses.append(Clause(head, clause.body))
    for atom in map(open_atom, compiled.askable):
        is_plain = not program.decodes and atom.predicate not in compiled.layout.varying
        if is_plain and compiled.layout.strategy(atom.predicate) is Strategy.SEARCH:
            closure = struct("fdl_search", key(searched(atom)))
            clauses.append(Clause(struct("fdl_best_first", atom.predicate.name, [*terms(atom.args)], closure)))
    return clauses
