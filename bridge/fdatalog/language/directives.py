"""What each directive does to the program being read."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from ..model.arithmetic import Function
from ..model.background import DECODINGS, MODES, UNIFICATIONS
from ..model.builtins import DEGREE_FUNCTIONS
from ..model.degrees import Lattice
from ..model.diagnostics import Mistake, Span, suggest
from ..model.inputs import TableOptions
from ..model.program import SEMANTICS, External, Program
from ..model.relation import CONFLICTS, T_NORMS
from ..model.sets import FuzzySet
from ..model.syntax import Predicate, occurrences
from . import clauses, parameters
from .arguments import (
    TABLE_OPTIONS,
    choice,
    expected,
    indicator_of,
    measure_of,
    modes_of,
    name_of,
    pairs_of,
    shape_of,
    table_options,
    unqualified,
)
from .parser import Node


class TableFile(NamedTuple):
    """A data file to read once all directives are known. Without a predicate it holds similarities."""

    predicate: Predicate | None
    path: Path
    options: TableOptions
    conflict: str
    domain: str | None
    span: Span


@dataclass
class Directives:
    """Applies directives. Those that depend on others are kept for the loader to finish."""

    program: Program
    trusted: bool
    folder: Path = Path()  # of the file being read
    tables: list[TableFile] = field(default_factory=list)
    decodings: dict[Predicate | None, Node] = field(default_factory=dict)
    negation: tuple[list[tuple[str, str]], Span] | None = None
    negating: Node | None = None  # the name of the function that `not` is
    values: dict[str, float] = field(default_factory=dict)  # of parameters, in the place of those declared
    watches: list[Node] = field(default_factory=list)
    multifile: set[Predicate] = field(default_factory=set)
    said: dict[str, Node] = field(default_factory=dict)

    def apply(self, node: Node) -> None:
        name = checked_name(node)
        if name in _WITHOUT_PARAMETERS and (parameter := next(parameters.used(node), None)):
            raise Mistake("bad-directive", parameter.span, f"{name} takes no parameter, so write a number here")
        written, node = node, parameters.filled(node, self.program.parameters)
        if name in _ONCE and not (name == "measure" and node.children[0].is_operator("/")):
            self.once(name, node)
        if name not in _LOADERS_OWN:
            getattr(self, f"_{name}")(node, *node.children)
            self.program.written.directives.append((written, self.folder.resolve()))

    def once(self, key: str, node: Node) -> None:
        earlier = self.said.setdefault(key, node)
        if earlier != node:
            raise Mistake("conflict", node.span, f"this contradicts {earlier.span.text} at {earlier.span.location}")

    def path(self, directive: Node, node: Node) -> Path:
        self._need_trust(directive)
        return self.folder / name_of(node, "a file name in quotes")

    def _need_trust(self, node: Node) -> None:
        if not self.trusted:
            raise Mistake("untrusted", node.span, f"an untrusted program may not use {node.value} like this")

    def _semantics(self, _: Node, name: Node) -> None:
        self.program.semantics = choice(name, "semantics", SEMANTICS)

    def _similarity(self, _: Node, mode: Node) -> None:
        self.program.background.mode = choice(mode, "similarity mode", MODES)

    def _closure(self, _: Node, t_norm: Node) -> None:
        self.program.background.closure = choice(t_norm, "t-norm", T_NORMS)

    def _measure(self, node: Node, name: Node, *rest: Node) -> None:
        if not name.is_operator("/"):
            if name.value != "edit" and rest and rest[0].kind != "number":
                raise expected(name, f"NAME/2, as in {name.span.text}/2")
            choice(name, "measure", ["edit"])
            if len(rest) > 1:
                raise expected(rest[1], "no more than a floor, as in measure(edit, 0.6)")
            self.program.background.floor = clauses.degree(rest[0], "a measure's floor") if rest else 0.0
            return
        predicate = indicator_of(name)
        if predicate.arity != 2 or not rest:
            raise expected(node, "a predicate of two arguments and a kind, as in measure(like/2, jaro_winkler)")
        self.once(f"prolog {predicate}", node)
        self.program.externals[predicate] = External(True, (0, 1), node.span, kind="measure", measure=measure_of(*rest))

    def _input(self, node: Node, indicator: Node, *rest: Node) -> None:
        predicate = indicator_of(indicator)
        self.program.inputs.setdefault(predicate, TableOptions())
        self.program.declarations.setdefault(predicate, node.span)
        listed = rest[-1] if len(rest) == 2 or (rest and rest[0].kind == "list") else None
        options, *_ = table_options(listed, TABLE_OPTIONS)
        if listed:
            self.program.inputs[predicate] = options
            self.program.warned.update([] if listed.children else [predicate])  # it is meant to be empty
        if rest and rest[0] is not listed:
            self.tables.append(TableFile(predicate, self.path(node, rest[0]), options, "", None, rest[0].span))

    def _similarities(self, node: Node, file: Node, listed: Node | None = None) -> None:
        conflict = {"conflict": lambda given: choice(given, "way to settle a conflict", CONFLICTS)}
        conflict["domain"] = lambda given: name_of(given, "a domain's name")
        self.tables.append(
            TableFile(None, self.path(node, file), *table_options(listed, TABLE_OPTIONS | conflict), file.span)
        )

    def _function(self, node: Node, head: Node, body: Node) -> None:
        name, parameters = str(head.value), tuple(str(child.value) for child in head.children)
        plain = all(child.kind == "variable" for child in head.children) and len(set(parameters)) == len(parameters)
        if head.kind != "compound" or not plain:
            raise Mistake("bad-function", head.span, "a function's head has distinct variables, as in blend(A, B)")
        if name in (*DEGREE_FUNCTIONS, *DECODINGS, "degree"):
            raise Mistake("bad-function", head.span, f"{name} is built in, and cannot be defined")
        self.once(f"function {name}", node)
        function = Function(name, parameters, clauses.Reader().arithmetic(body), node.span)
        for variable in occurrences(function.expression):
            if variable.name not in parameters:
                raise Mistake("bad-function", variable.span, f"{variable} is not a parameter of {name}")
        self.program.functions[name] = function

    def _decoding(self, node: Node, *args: Node) -> None:
        predicate = indicator_of(args[0]) if len(args) == 2 else None
        name_of(args[-1], "the name of a decoding function")
        self.once(f"decoding {predicate}", node)
        self.decodings[predicate] = args[-1]

    def _fuzzy_set(self, node: Node, domain: Node, name: Node, shape: Node) -> None:
        self.once(f"set {name_of(name, 'a name for the set')} of {domain.value}", node)
        new = FuzzySet(name_of(domain, "a domain's name"), shape_of(shape))
        known = self.program.background.sets.setdefault(str(name.value), [])
        known += [new] * (new not in known)

    def _domains(self, _: Node, *specs: Node) -> None:
        for spec in specs:
            if spec.kind != "compound" or not all(arg.kind == "name" or arg.value == "_" for arg in spec.children):
                raise expected(spec, "a predicate with a domain's name or _ in each place, as in paint(_, colour)")
            predicate = Predicate(str(spec.value), len(spec.children))
            self.once(f"domains {predicate}", spec)
            names = (str(arg.value) if arg.kind == "name" else None for arg in spec.children)
            self.program.background.domains[predicate] = tuple(names)

    def _unification(self, _: Node, method: Node) -> None:
        self.program.background.unification = choice(method, "method of unification", UNIFICATIONS)

    def _lattice(self, node: Node, order: Node) -> None:
        self.program.scale = Lattice(pairs_of(order, "<"), node.span)

    def _negation(self, node: Node, pairs: Node) -> None:
        if pairs.kind == "name":
            self.negating = pairs
        else:
            self.negation = (pairs_of(pairs, "-"), node.span)

    def _consult(self, node: Node, file: Node) -> None:
        path = self.path(node, file)
        found = next((p for p in (path, Path(f"{path}.pl")) if p.is_file()), None)
        if found is None:
            raise Mistake("unreadable-file", file.span, f"cannot read {path}: No such file")
        self.program.consults.setdefault(found.resolve(), node.span)

    def _prolog(self, node: Node, spec: Node, kind: Node | None = None) -> None:
        self._need_trust(node)
        module, spec = unqualified(spec)
        (predicate, inputs), has_modes = modes_of(spec), not spec.is_operator("/")
        self.once(f"prolog {predicate}", node)
        graded = kind is not None and choice(kind, "kind of predicate", ["crisp", "graded"]) == "graded"
        self.program.externals[predicate] = External(graded, inputs, node.span, module, has_modes=has_modes)

    def _python(self, node: Node, spec: Node, *rest: Node) -> None:
        predicate, inputs = modes_of(spec)
        if spec.is_operator("/") and predicate.arity:
            raise expected(spec, f"modes, such as {predicate.name}({', '.join('+' * predicate.arity)})")
        self.once(f"prolog {predicate}", node)
        given = (item for option in rest for item in (option.children if option.kind == "list" else [option]))
        said = [choice(item, "option", ["crisp", "graded", "batch"]) for item in given]
        self.program.externals[predicate] = External(
            "graded" in said, inputs, node.span, None, "python", "batch" in said
        )

    def _parameter(self, node: Node, name: Node, *rest: Node) -> None:
        own = parameters.declared(name, *rest)
        self.once(f"parameter {name.value}", node)
        self.program.parameters[str(name.value)] = own._replace(value=self.values.get(str(name.value), own.value))
        parameters.check_range(str(name.value), own)  # last, so that its uses do not count as unknown too

    def _watch(self, _: Node, goal: Node) -> None:
        self.watches.append(goal)

    def _multifile(self, _: Node, *indicators: Node) -> None:
        self.multifile.update(map(indicator_of, indicators))

    def _test(self, node: Node, *_: Node) -> None:
        """cases.py reads these two where they belong."""
        if node.span.source.name.endswith(TEST_ENDING):
            hint = "put what several of them share into a file without tests"
            raise Mistake("bad-test", node.span, "a file with tests cannot be included", hint)
        hint = "that file includes the program"
        raise Mistake("bad-test", node.span, f"a test stands in a file whose name ends in {TEST_ENDING}", hint)

    def _expect(self, node: Node, *_: Node) -> None:
        hint = f'in a file whose name ends in {TEST_ENDING}, start one with :- test("its name").'
        raise Mistake("bad-test", node.span, "an expectation belongs to a test", hint)


# The numbers of arguments that each takes, and an example.
USAGE: dict[str, tuple[Collection[int], str]] = {
    "include": ((1,), 'include("other.fdl")'),
    "implication": ((1,), "implication(goguen)"),
    "encoding": ((1,), "encoding(cp1252)"),
    "input": ((1, 2, 3), 'input(rated/3, "ratings.csv", [columns([source, target, rating])])'),
    "function": ((2,), "function(blend(A, B), 0.7*A + 0.3*B)"),
    "semantics": ((1,), "semantics(well_founded)"),
    "similarity": ((1,), "similarity(match)"),
    "similarities": ((1, 2), 'similarities("pairs.csv", [conflict(max)])'),
    "closure": ((1,), "closure(min)"),
    "decoding": ((1, 2), "decoding(q/2, product)"),
    "fuzzy_set": ((3,), "fuzzy_set(age, young, trapezoid(0, 0, 25, 35))"),
    "domains": (range(1, 1000), "domains(paint(_, colour))"),
    "unification": ((1,), "unification(weak)"),
    "measure": ((1, 2, 3), "measure(like/2, jaro_winkler, [fold, at_least(0.8)])"),
    "lattice": ((1,), "lattice([none < read, read < all])"),
    "negation": ((1,), "negation([none-all, read-read])"),
    "consult": ((1,), 'consult("legacy.pl")'),
    "prolog": ((1, 2), "prolog(parent/2)"),
    "python": ((1, 2, 3), "python(score(+, +), graded, batch)"),
    "parameter": ((2, 3), "parameter(old_from, 50, [range(30, 70)])"),
    "watch": ((1,), "watch(risk(Who))"),
    "multifile": (range(1, 1000), "multifile(signal/2)"),
    "test": ((1,), 'test("trust fades along a chain")'),
    "expect": ((2,), "expect(trusts(ann, cem), 0.8)"),
}
TEST_ENDING = "_test.fdl"
_LOADERS_OWN = ("include", "implication", "encoding")
_WITHOUT_PARAMETERS = ("parameter", "input", "similarities")  # a file is read only once
_ONCE = ("semantics", "similarity", "closure", "measure", "lattice", "negation", "unification")


def checked_name(node: Node) -> str:
    """A directive's name, if it is known and has the right number of arguments."""
    name, usage = str(node.value), USAGE.get(str(node.value))
    if node.kind not in ("compound", "name") or usage is None:
        hint = suggest(name, USAGE)
        raise Mistake("unknown-directive", node.span, f"unknown directive {node.span.text.partition('(')[0]}", hint)
    if len(node.children) not in usage[0]:
        raise Mistake("bad-directive", node.span, f"wrong arguments for {name}", f"write :- {usage[1]}.")
    return name
