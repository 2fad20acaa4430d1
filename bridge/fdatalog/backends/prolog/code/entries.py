"""The clauses by which a module that stands alone answers an atom, decoding included."""

from __future__ import annotations

from ....model.syntax import Atom, Formula, Rule, atoms, open_atom
from ....rewrite.bounds import bound_of
from ....rewrite.decode import decoded
from ....rewrite.stores import STORED
from ..plan.layout import Strategy
from . import tracing
from .compiled import Compiled
from .definitions import source_name
from .search import searched
from .symbolic import key
from .terms import Clause, Struct, Var, name_of, struct, terms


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


def hooks(compiled: Compiled) -> list[Clause]:
    """What the module does about an atom that it is asked, before it answers."""
    given = Var("Arguments")
    asked = Clause(struct("fdl_hook", struct("asked", given), struct("fdl_ask_about", given)))
    program = compiled.layout.program
    return [*([asked] if compiled.layout.reads_constants else []), *(_callbacks(compiled) if program.externals else [])]


def _callbacks(compiled: Compiled) -> list[Clause]:
    """Prolog code that rules call may ask the module in turn: see runtime/callbacks.pl."""
    layout, program = compiled.layout, compiled.layout.program
    atom = Var("Atom")
    clauses = [Clause(struct("fdl_hook", struct("callback", atom), struct("fdl_call_back", atom)))]
    for predicate in compiled.askable:
        bodies = (body for _, body in _bounds(open_atom(predicate), compiled))
        names = [source_name(read.predicate, layout) for body in bodies for read, _ in atoms(body)]
        names += ["similarity"] if program.decodes else []
        clauses += [Clause(struct("fdl_asks", predicate.name, predicate.arity, n)) for n in dict.fromkeys(names)]
    if layout.reads_constants:
        clauses.insert(1, Clause(struct("fdl_hook", struct("callback", atom), struct("fdl_has_asked_about", atom))))
    shown = {source_name(p, layout): f"Prolog's {p}" for p in program.externals}
    shown |= {name_of(p): str(p) for p in layout.graph.rules if p.role in ("", "upper")}
    return [*clauses, *(Clause(struct("fdl_shown", *pair)) for pair in shown.items())]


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
