"""Magic sets (Bancilhon, Maier, Sagiv and Ullman 1986): derive only the atoms that a goal asks about.

A predicate gets a *copy* for each pattern of bound arguments with which it is called. The copy's rules start from its
magic set, named 'asked', which holds the values of those arguments.

    ?- p(a, Y).   p(X, Z) :- e(X, Y), q(Y, Z).   becomes
    'p asked'(a).                        'p given 1'(X, Z) :- 'p asked'(X), e(X, Y), 'q given 1'(Y, Z).
    'q asked'(Y) :- 'p asked'(X), e(X, Y).

A copy must be complete before a `not` or an aggregate reads it. So each `not` and aggregate has a set of copies of its
own, called a *scope*. If a magic set would still depend on the result of its `not` or aggregate, the rewrite starts
again, and passes no bindings into any scope. Only the constants inside a scope then restrict it.

A value cycle (see model/value_cycles.py) must be complete too, so each call into it from outside has a scope. Within
the scope, no magic set depends on a value of the cycle. So its copies form a value cycle of the same kind.
"""

from __future__ import annotations

import itertools
from collections.abc import Collection, Container, Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

from ..model.binding import NOTHING, Names, binds, conjuncts, connected, is_conjunctive, support, with_conjuncts
from ..model.roles import Role, RuleOrigin
from ..model.strata import Graph
from ..model.syntax import (
    Aggregate,
    And,
    Atom,
    Comparison,
    Connective,
    Crisp,
    Expression,
    Formula,
    Not,
    Predicate,
    Rule,
    Variable,
    aggregates,
    atoms,
    conjoin,
    is_constant,
    literals,
    map_atoms,
    names_in,
    open_atom,
    substitute,
)
from ..model.value_cycles import Optimum, reads
from ..values import MISSING
from .bottom_up import Rules
from .groups import unchanged, ways_of


class Demand(NamedTuple):
    """The rewritten rules. For each copy, `origins` has the original predicate, and `given` the bound positions."""

    graph: Graph
    origins: dict[Predicate, Predicate]
    given: dict[Predicate, list[int]]


class _Site(NamedTuple):
    """The context of a formula in a rule.

    `asked` has the atom of the head's magic set, if there is one. `before` has the parts of the body that are evaluated
    earlier, and so can pass their bindings on.
    """

    scope: str
    rule: Rule
    asked: tuple[Formula, ...] = ()
    before: tuple[Formula, ...] = ()
    fixed: Mapping[str, Expression] = {}  # for a watch: the variables that have only ever one value here

    @property
    def bound(self) -> Names:
        return binds(And((*self.asked, *self.before)), NOTHING)


def demanded(goal: Rule, rules: Rules, watched: Collection[Predicate] = (), is_live: bool = False) -> Demand:
    """The goal's rule and all the rules that it needs, rewritten with magic sets.

    Each `watched` store also gets rules that collect the facts that are read from it, for a proof.

    `is_live` says that the rules are for a watch, which needs the tuples of every aggregate complete, and has no
    rounds.
    """
    whole: set[Predicate] = set()
    seals_scopes = False
    while True:
        walk = _Walk(rules, watched, whole, seals_scopes, is_live)
        found = Graph(walk.rules_for(goal))
        if not whole.issuperset(walk.whole.intersection(walk.origins.values())):
            whole |= walk.whole  # a predicate that is derived in full needs no copies, so start again without them
        elif not seals_scopes and (
            any(map(found.negates_itself, walk.asked)) or (is_live and _feeds_itself(found, walk.asked))
        ):
            seals_scopes = True
        else:
            return Demand(found, walk.origins, walk.given)


def _feeds_itself(graph: Graph, asked: set[Predicate]) -> bool:
    """Whether a magic set for an aggregate's tuples depends on that aggregate's result."""
    own = ((head, rules) for head, rules in graph.rules.items() if not asked.isdisjoint(graph.cycle(head)))
    braces = ((head, one) for head, rules in own for rule in rules for one in aggregates(rule.body))
    return any(reads(one, graph.cycle(head)) for head, one in braces)


def _in_order(
    parts: list[Formula], bound: Names, graph: Graph, cycle: Container[Predicate], optima: Container[Predicate]
) -> Iterator[int]:
    """The order in which parts pass bindings on (sideways information passing). Parts with a bound argument lead."""
    given, pending = bound, dict(enumerate(parts))

    def rank(n: int) -> tuple[bool, bool, int, int]:
        """Least first, by: whether it binds nothing, whether it is unconnected so far, its cost, and its place."""
        part = pending[n]
        after = binds(part, bound)
        if not isinstance(part, Atom) or part.inputs:
            is_near = not part.variables.isdisjoint(bound) or any(map(_has_constant, literals(part)))
            return after == bound, not is_near, -1 if isinstance(part, Comparison) else 2, n
        if part.predicate in optima and len(after - bound) > 1:
            return False, True, 4, n  # an optimum with no bound source would search from every node
        is_near = any(names_in(arg) <= bound for arg in part.args)
        if part.predicate in cycle and is_near and part.variables & bound <= given:
            return False, False, 0, n  # it asks for no more than the head was asked for
        is_first = is_near or part.predicate in graph.rules  # with nothing given, a derived table is wanted whole
        return False, not is_near, 3 if _recurses(part.predicate, graph) else 1 if is_first else 2, n

    while pending:
        yield (n := min(pending, key=rank))
        bound = binds(pending.pop(n), bound)


def _recurses(predicate: Predicate, graph: Graph) -> bool:
    """Whether the predicate is recursive, or depends on one that is."""
    return any(map(graph.cycle, graph.read_by([predicate])))


def _has_constant(found: tuple[Formula, int]) -> bool:
    return any(not names_in(arg) for arg in getattr(found[0], "args", ()))


class _Walk:
    """One attempt at the rewrite, from the goal down. The predicates in `unbound` get no copies.

    `whole` collects the predicates that are derived in full. With `seals_scopes`, no bindings pass into a new scope.
    """

    def __init__(
        self, rules: Rules, watched: Collection[Predicate], unbound: set[Predicate], seals_scopes: bool, is_live: bool
    ) -> None:
        self._plain, self._graph = rules.plain, rules.plain if watched else rules.factored
        self._watched, self._unbound, self._seals_scopes = watched, unbound, seals_scopes
        self._is_live = is_live
        self._values = {p: one for p, one in rules.value_cycles.items() if rules.plain.cycle(p)}
        self.whole: set[Predicate] = set()
        self.origins: dict[Predicate, Predicate] = {}
        self.given: dict[Predicate, list[int]] = {}
        self._askings: list[Rule] = []
        self._pending: list[_Site] = []
        self._numbers = itertools.count(1)

    @property
    def asked(self) -> set[Predicate]:
        return {rule.head.predicate for rule in self._askings}

    def rules_for(self, goal: Rule) -> list[Rule]:
        self._pending.append(_Site("the goal", goal))
        done = [(replace(site.rule, body=self._formula(site.rule.body, site)), site.asked) for site in self._pending]
        asking = Graph(self._askings).rules
        # If a copy's magic set is one row of constants, the copy's columns for those arguments are dropped.
        asked_for = {
            copy: {rule.head for rule in asking[self._asking(open_atom(copy)).predicate]} for copy in self.origins
        }
        fixed = {copy for copy, (first, *others) in asked_for.items() if not others and _is_present(first)}
        fixed -= {copy for copy, origin in self.origins.items() if origin in self._values}

        def narrowed(atom: Atom, _: int = 0) -> Atom:
            if atom.predicate not in fixed:
                return atom
            kept = [n for n in range(len(atom.args)) if n not in self.given[atom.predicate]]
            joins = tuple((kept.index(n), *path) for n, *path in atom.joins if n in kept)
            return replace(atom, args=tuple(atom.args[n] for n in kept), joins=joins)

        def guarded(rule: Rule, asked: tuple[Formula, ...]) -> Rule:
            calls = (part for part in conjuncts(rule.body) if isinstance(part, Atom) and part.predicate in self.origins)
            is_implied = rule.head.predicate not in fixed and any(self._asking(call) in asked for call in calls)
            return rule if is_implied or not asked else replace(rule, body=And((Crisp(asked), rule.body)))

        rules = [*self._askings, *itertools.starmap(guarded, done)]
        return [replace(rule, head=narrowed(rule.head), body=map_atoms(rule.body, narrowed)) for rule in rules]

    def _formula(self, formula: Formula, site: _Site) -> Formula:
        if isinstance(formula, Atom):
            return self._atom(formula, site)
        if isinstance(formula, Not) or (
            isinstance(formula, Aggregate) and (self._is_live or not formula.builtin.only_grows)
        ):
            site = site if reads(formula, self._value_cycle(site)) else self._scoped(site)
        if isinstance(formula, Aggregate):
            inner = self._inside(formula, site)
            values = (Comparison((Variable(name), value), "=") for name, value in inner.fixed.items())
            return formula.over(conjoin(*values, self._formula(formula.tuples.body, inner)))
        if not isinstance(formula, Connective):
            return formula
        if not is_conjunctive(formula):
            return replace(formula, parts=tuple(self._formula(part, site) for part in formula.parts))
        parts = conjuncts(formula)
        rollups = {p for p in self._value_cycle(site) if isinstance(self._values[p], str)}  # they get every binding
        optima = {p for p, one in self._values.items() if isinstance(one, Optimum)} - self._cycle(site)
        order = [*_in_order([*parts], site.bound, self._graph, self._cycle(site) - rollups, optima)]
        # In a value cycle that is derived in full, the premises go first, to limit the facts that are read.
        if not site.asked:
            order.sort(key=lambda n: not reads(parts[n], self._value_cycle(site)))
        for n in order:
            parts[n] = self._formula(parts[n], site)
            # A value that is calculated from what was asked could be asked for in turn, without end.
            known = binds(And(site.before), NOTHING) if _calculates(parts[n]) else site.bound
            if self._is_live and not all(one.builtin.binds_tuple for one in aggregates(parts[n])):
                continue  # in a magic set too, the aggregate would be derived twice for each change
            site = site._replace(before=(*site.before, *conjuncts(support(parts[n], known))))
        return with_conjuncts(formula, iter(parts))

    def _cycle(self, site: _Site) -> frozenset[Predicate]:
        head = site.rule.head.predicate
        return self._graph.cycle(self.origins.get(head, head))

    def _scoped(self, site: _Site) -> _Site:
        """The site in a new scope."""
        scope = f"{site.scope}, part {next(self._numbers)}"
        return _Site(scope, site.rule, fixed=site.fixed) if self._seals_scopes else site._replace(scope=scope)

    def _value_cycle(self, site: _Site) -> frozenset[Predicate]:
        return self._cycle(site).intersection(self._values)

    def _without_values(self, site: _Site) -> _Site:
        """The site without the earlier parts that depend on its own value cycle."""
        cycle, kept = self._value_cycle(site), site._replace(before=())
        for part in site.before:
            if not any(self.origins.get(atom.predicate, atom.predicate) in cycle for atom, _ in atoms(part)):
                known = binds(And(kept.before), NOTHING) if _calculates(part) else kept.bound
                kept = kept._replace(before=(*kept.before, *conjuncts(support(part, known))))
        return kept if cycle else site

    def _sources(self, predicate: Predicate, given: list[int]) -> list[int]:
        """The given positions by which a call of an optimum is restricted: its sources, if it has any.

        A source stays the same through the recursion. To restrict by a target, all that leads to it would have to be
        found first, and that costs as much as the search.
        """
        same = unchanged(ways_of({p: self._graph.rules[p] for p in self._graph.cycle(predicate)}))
        return [n for n in given if n in same] or (given if same else [])

    def _inside(self, aggregate: Aggregate, site: _Site) -> _Site:
        """The site of an aggregate's body. Outer variables are renamed, since the body shares only the group."""
        mark = next(self._numbers)
        apart = {name: Variable(f"{name}?outside{mark}") for name in And((*site.asked, *site.before)).variables}
        pairs = zip(aggregate.tuples.head.args, aggregate.group)
        group = (
            Comparison((own, apart[outer.name] if isinstance(outer, Variable) else outer), "=")
            for own, outer in pairs
            if names_in(outer) <= site.bound
        )
        asked, before = ([substitute(part, apart) for part in some] for some in (site.asked, site.before))
        outers = zip(aggregate.tuples.head.args, (_filled(arg, site) for arg in aggregate.group))
        fixed = {own.name: value for own, value in outers if isinstance(own, Variable) and _is_fixed(value)}
        return site._replace(asked=tuple(asked), before=(*before, *group), fixed=fixed if self._is_live else {})

    def _atom(self, atom: Atom, site: _Site) -> Atom:
        """The atom as a call of the right copy. Queues a new copy's rules, and adds the rule for its magic set."""
        predicate, bound = atom.predicate, site.bound
        if predicate in self._watched:
            self._ask(
                replace(atom, predicate=predicate.helper(Role.TOUCHED), joins=()), atom.variables & bound, site, atom
            )
        if predicate not in self._graph.rules:
            return atom
        is_entry = predicate in self._values and predicate not in self._cycle(site)
        site = self._without_values(self._scoped(site) if is_entry else site)
        filled, bound = tuple(_filled(arg, site) for arg in atom.args), site.bound
        is_step = reads(site.rule.body, self._cycle(site))
        is_join = self._is_live and any(len([*atoms(rule.body)]) > 1 for rule in self._graph.rules[predicate])
        if is_step and not is_join and not self._watched and not _recurses(predicate, self._graph):
            # Deriving it once in full is faster than extending it in each round.
            site, bound = _Site(site.scope, site.rule), NOTHING
        given = [n for n, arg in enumerate(atom.args) if names_in(arg) <= bound]
        if is_entry and isinstance(self._values[predicate], Optimum):
            given = self._sources(predicate, given)
        fixed = {n: value for n, value in enumerate(filled) if self._is_live and _is_fixed(value)}
        if self._is_live and (len(fixed) + 1 >= len(atom.args) or (fixed and not _recurses(predicate, self._graph))):
            # Constants leave few enough atoms, and need no magic set that changes. All such calls share one copy.
            given, site = [*fixed], _Site(f"the values {', '.join(map(repr, fixed.values()))}", site.rule)
            atom = replace(atom, args=filled) if fixed else atom
        else:
            fixed = {}
        if not given or predicate in self._unbound or predicate in self.whole:
            if predicate not in self.whole:
                self.whole.add(predicate)
                scope = " ".join(map(str, [min(self._graph.cycle(predicate), default=predicate), *predicate.marks]))
                self._pending += [_Site(scope, rule) for rule in self._rules(predicate, [])]
            return atom
        copy = predicate.helper(Role.GIVEN, note=f"{' '.join(str(n + 1) for n in given)} for {site.scope}")
        is_new, self.origins[copy] = copy not in self.origins, predicate
        self.given[copy] = given
        for rule in self._rules(predicate, given) if is_new else ():
            head = rule.head.on(copy)
            values = {arg.name: fixed[n] for n, arg in enumerate(head.args) if n in fixed and isinstance(arg, Variable)}
            scope = f"{predicate} for {site.scope}" if fixed else site.scope
            self._pending.append(_Site(scope, replace(rule, head=head), (self._asking(head),), fixed=values))
        if (asking := self._asking(atom.on(copy))) not in site.asked:
            self._ask(asking, asking.variables, site)
        return atom.on(copy)

    def _asking(self, call: Atom) -> Atom:
        """The atom of the magic set for this call of a copy."""
        args = tuple(call.args[n] for n in self.given[call.predicate])
        return Atom(args, call.predicate.helper(Role.ASKED, arity=len(args)))

    def _ask(self, head: Atom, needed: Names, site: _Site, *more: Formula) -> None:
        """Adds a rule for a magic set. Its body has the earlier parts that are joined to the needed variables."""
        kept = connected([*site.asked, *site.before], needed)
        self._askings.append(Rule(head, And((Crisp(kept), *more)), span=site.rule.span, origin=RuleOrigin.ASKING))

    def _rules(self, predicate: Predicate, given: list[int]) -> list[Rule]:
        """The predicate's rules for these bound positions. The factored rules serve only calls from the far end."""
        own = self._graph.rules[predicate]
        for rule in own:
            bound, guard = names_in(*(rule.head.args[n] for n in given)), rule.guard
            if guard and guard.is_far and guard.moving <= bound and not guard.passing <= bound:
                return [rule for rule in own if rule.guard is None or rule.guard.is_far]
        return self._plain.rules.get(predicate, own)


def _filled(term: Expression, site: _Site) -> Expression:
    return site.fixed.get(term.name, term) if isinstance(term, Variable) else term


def _is_fixed(term: Expression) -> bool:
    return is_constant(term) and term != MISSING


def _calculates(formula: Formula) -> bool:
    found = (part for part, _ in literals(formula))
    return any(
        isinstance(part, Aggregate) or (isinstance(part, Comparison) and part.operator == "is") for part in found
    )


def _is_present(atom: Atom) -> bool:
    """Whether the atom has only constants, and none is the missing value, on which a join would have to fail."""
    return not atom.variables and MISSING not in atom.args
