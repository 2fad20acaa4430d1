"""The clauses by which a module that stands alone answers an atom, decoding included."""

from __future__ import annotations

from ..language.syntax import Atom, Formula, Rule, open_atom
from . import tracing
from .bounds import bound_of
from .decode import decoded
from .layout import STORED, Strategy
from .pipeline import Compiled
from .search import searched
from .symbolic import key
from .terms import Clause, Struct, name_of, struct, terms


def _bounds(atom: Atom, compiled: Compiled) -> list[tuple[str, Formula]]:
    layout = compiled.layout
    lower, upper = (bound_of(decoded(atom, layout.program), side, layout.varying) for side in (False, True))
    return [("lower", lower), *([("upper", upper)] if upper != lower else [])]


def entries(compiled: Compiled) -> list[Clause]:
    program = compiled.layout.program
    clauses = [Clause(struct("fdl_predicate", p.name, p.arity)) for p in compiled.askable]
    clauses += [Clause(struct("fdl_has_intervals"))] if program.has_intervals else []
    for predicate in compiled.askable:
        atom = open_atom(predicate)
        for bound, body in _bounds(atom, compiled):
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


def explanations(compiled: Compiled) -> list[Clause]:
    """What fdl_explain/2 needs. A decoded atom is explained by a rule of its own."""
    rules, roots = list(compiled.traced), []
    for atom in map(open_atom, compiled.askable):
        for bound, body in _bounds(atom, compiled):
            if not isinstance(body, Atom):
                rules.append(Rule(atom.on(atom.predicate.helper(f"decoded {bound}")), body, origin="decoding"))
            root = body if isinstance(body, Atom) else rules[-1].head
            roots.append(Clause(struct("fdl_root", atom.predicate.name, [*terms(atom.args)], bound, key(root))))
    kinds = {"decoding": "decoding", STORED: "fact"}
    reasons = (compiled.generator.sources.get(rule.span) or kinds.get(rule.origin, "similarity") for rule in rules)
    return [
        *roots,
        *(Clause(struct("fdl_reason", number, reason)) for number, reason in enumerate(reasons)),
        *(Clause(struct("fdl_named", name_of(p), p.name)) for p in dict.fromkeys(r.head.predicate for r in rules)),
        *tracing.history(compiled.layout),
        *tracing.traces(compiled.generator, enumerate(rules)),
    ]
