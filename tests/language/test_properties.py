"""Property-based tests. They are seeded, so each run tries the same examples."""

import tempfile
from pathlib import Path

import pytest
from hypothesis import HealthCheck, example, given, settings
from hypothesis import strategies as st

import fdatalog
from fdatalog.language import clauses, parser
from fdatalog.language.plain_facts import PlainFacts
from fdatalog.model.diagnostics import Report, Source
from fdatalog.model.printer import show_rule
from fdatalog.values import show
from support import CASES, ROOT
from swipl import each_swipl, run

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, max_examples=200, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")

gaps = st.sampled_from(["", "", "", " ", "  ", "\n", "\t", "% p(z).\n", "/* p(y). */"])
levels = st.sampled_from(["", "", "0.5::", "1 :: ", "0 ::", "1.0 :: ", "1.5 :: ", "0.25e0 :: ", "01 :: ", ".5::"])
names = st.sampled_from(["p", "p", "q_1", "not", "is", "pé", "'p'", "P", "using"])
constants = st.sampled_from(
    ["a", "not", "mod", "0", "-0", "007", "1.0", "-2.50", "1e3", "1" * 120, "'a'", '"a, b"', "''", "'it''s'", "'\\n'",
     "'%'", "' a '", "X", "f(a)", "- 1", "1.", "aé", "'a)."]
)  # fmt: skip


@st.composite
def nearly_plain_facts(draw):
    def fact():
        args = ",".join(draw(gaps) + draw(constants) + draw(gaps) for _ in range(draw(st.integers(1, 3))))
        end = draw(st.sampled_from([".", ".", ".", ".\n", " .", " :- q.", " using goguen.", ".5"]))
        return f"{draw(gaps)}{draw(levels)}{draw(names)}({args}){end}"

    return "".join(fact() for _ in range(draw(st.integers(1, 4))))


def clauses_of(source, is_fast):
    report, found = Report(), []
    plain = PlainFacts(source)
    for node in parser.statements(source, report, 64, plain if is_fast else None):
        with report:
            rule = clauses.rule(node, "godel")
            found.append(
                (rule.head.predicate, rule.head.args, 1.0 if rule.level is None else rule.level, rule.head.span.start)
            )
    for predicate, columns in plain.by_predicate().items():
        found += [(predicate, *fact) for fact in zip(*columns)]
    return repr(sorted(found, key=lambda fact: fact[-1])), report.found


@settings(max_examples=600)
@given(nearly_plain_facts())
@pytest.mark.slow
def test_the_fast_path_agrees_with_the_grammar(text):
    source = Source("p", text)
    assert clauses_of(source, is_fast=True) == clauses_of(source, is_fast=False)


def test_the_fast_path_is_taken():
    plain = PlainFacts(Source("p", text := "0.5 :: e(a, -1.5). % note\ne('x y', 2)."))
    assert plain.read(0) == len(text)
    assert len(fdatalog.loads(text).query("e(X, Y)")) == 2


PIECES = [
    *("p", "q(a)", "q(X)", "r(X,Y)", "(", ")", "[", "]", "{", "}", ",", ";", ".", ":-", "?-", "::", "~", "=", "<"),
    *("is", "mod", "not", "\\+", "using", "goguen", "@avg(", "@degree(", "@f(", "X", "_", "0", "0.5", "2", "1e400"),
    *("-", "+", "*", "/", "**", "'", '"', "“", "”", "%", "/*", "*/", "\\", "input(", "lattice(", "function("),
    *("fuzzy_set(", "semantics(", "well_founded", "similarity(", "match", "negation(", "decoding(", "measure("),
    *("edit", "closure(", "min", "columns(", "prolog(", "include(", "e/2", "a<b", "0.8/1", "triangle(", "\x00", "é"),
]
TEXTS = [path.read_text() for path in [*CASES, *sorted((ROOT / "samples").glob("*.fdl"))]]


@st.composite
def damaged(draw):
    text = draw(st.sampled_from(TEXTS))
    start = draw(st.integers(0, len(text)))
    return text[:start] + draw(st.sampled_from(["", *PIECES])) + text[start + draw(st.integers(0, 12)) :]


@settings(max_examples=700)
@given(st.text(st.characters()) | st.lists(st.sampled_from([*PIECES, " ", "\n"]), max_size=25).map("".join) | damaged())
@example("p(" * 5000)
@example("p(" * 5000 + "a" + ")" * 5000 + ".")
@example("p :- " + "(" * 5000 + "q" + ")" * 5000 + ".")
@example("p(" + "9" * 6000 + ").")
@pytest.mark.slow
def test_any_text_gives_a_tree_or_our_own_error(text):
    readers = (
        lambda: fdatalog.loads(text, trusted=False).to_prolog(),
        lambda: fdatalog.loads("q(a).").query(text, timeout=5),
        lambda: fdatalog.unify.weak(text, "f(X)"),
    )
    for read in readers:
        try:
            read()
        except fdatalog.Error as error:
            assert isinstance(error, fdatalog.ProgramError | fdatalog.EvaluationError) and str(error)


@settings(max_examples=300)
@given(st.binary(max_size=60) | st.text('ab01,;\t"\n\r .%-=\x00é', max_size=60).map(str.encode))
@pytest.mark.slow
def test_any_file_gives_rows_or_our_own_error(data):
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "t.csv")).write_bytes(data)
        kb = fdatalog.loads(":- input(e/2).")
        for read in (kb.add_similarities, lambda path: kb.add_csv("e", path), lambda path: kb.add_csv("new", path)):
            try:
                read(path)
            except fdatalog.DataError as error:
                assert error.diagnostics[0].file == str(path)


texts = st.text() | st.sampled_from(
    ["[]", "{}", "true", "inf", "1.0Inf", "\\x41\\", "end_of_file", "dynamic", "-", "|", "\x00", "\U000d8000"]
)
numbers = st.integers() | st.floats(allow_nan=False) | st.sampled_from([10**400, 2**63, 5e-324])
functors = texts.filter(lambda name: name != ".")
values = st.recursive(
    texts | numbers,
    lambda inner: st.builds(fdatalog.Term, functors, st.lists(inner, min_size=1, max_size=3)),
    max_leaves=5,
)


def same(found, given):
    """A whole float comes back as an integer: 1e23 as 10**23, of which it is the nearest float."""
    return (float(found) if isinstance(given, float) else found) == given and (
        isinstance(found, str) == isinstance(given, str)
    )


@given(value=values)
@pytest.mark.slow
def test_any_value_survives_the_trip(backend, value):
    with fdatalog.loads(":- input(q/1). p(X) :- q(X), not r(X).") as kb:
        kb.add("q", value)
        assert [same(answer["X"], value) for answer in kb.query("p(X)")] == [True]
        assert kb.degree("p(X)", bind={"X": value}) == 1
        assert kb.remove("q", value) and len(kb.query("p(X)")) == 0


@each_swipl
@settings(max_examples=6)
@given(batch=st.lists(texts | numbers, min_size=40, max_size=40))
def test_any_value_survives_into_a_compiled_module(swipl, batch):
    kb = fdatalog.loads(":- input(q/2).")
    kb.add_facts("q", list(enumerate(batch)))
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "m.pl")).write_text(kb.to_prolog(module="m"), encoding="utf-8")
        write = "(atom(X) -> atom_codes(X, C), print(C) ; integer(X) -> format('~16r', [X]) ; format('~17e', [X]))"
        lines = run(swipl, f"forall(q(_, X, _), ({write}, nl))", path, env={"LANG": "C", "LC_ALL": "C"}).split()
    for line, value in zip(lines, batch, strict=True):
        if isinstance(value, str):
            assert line == str([*map(ord, value)]).replace(" ", "")
        else:
            found = float(line.replace("1.0Inf", "inf")) if "." in line or "inf" in line else int(line, 16)
            assert same(found, value)


def test_an_integer_too_long_for_str(backend):
    kb = fdatalog.loads("p(X) :- q(X), X < 0.")
    kb.add("q", huge := -(10**5000))
    assert [answer["X"] == huge for answer in kb.query("p(X)")] == [True]
    assert "-1" + "0" * 5000 in kb.to_prolog()


def test_a_lone_surrogate_is_refused_and_breaks_nothing(backend):
    kb = fdatalog.loads("p(a).")
    for attempt in (lambda: kb.add("p", "\udc80"), lambda: kb.query("p('\udc80')"), lambda: kb.add("\udc80")):
        with pytest.raises(fdatalog.Error, match="surrogate"):
            attempt()
    assert kb.degree("p(a)") == 1


def joined(parts, separator, least=1):
    return st.lists(parts, min_size=least, max_size=3).map(separator.join)


def called(names, args):
    return st.builds("{}({})".format, names, joined(args, ", "))


variables = st.sampled_from(["X", "Y", "_", "_Z", "Été"])
literal_numbers = (st.integers() | st.floats(allow_nan=False, allow_infinity=False)).map(repr)
symbols = (functors | st.sampled_from(["not", "is", "mod", "using", "a"])).map(show)
terms = st.recursive(
    variables | symbols | literal_numbers | st.just("{0.5/a, 1/2}"), lambda inner: called(symbols, inner), max_leaves=3
)
sums = st.recursive(
    variables | literal_numbers,
    lambda inner: (
        st.builds("({}) {} ({})".format, inner, st.sampled_from(["+", "-", "*", "/", "//", "mod", "**"]), inner)
        | st.builds("-({})".format, inner)
        | st.builds("max({}, {})".format, inner, inner)
    ),
    max_leaves=4,
)
atoms = symbols | called(symbols, terms)
degrees = st.floats(0, 1).map(repr)
formulas = st.recursive(
    atoms
    | degrees
    | st.builds("{} {} {}".format, terms, st.sampled_from(["=", "!=", "~"]), terms)
    | st.builds("{} {} {}".format, sums, st.sampled_from(["<", "<=", "is", "=:="]), sums)
    | st.builds("{} {} 1 + ({})".format, sums, st.sampled_from(["=", "\\="]), sums)
    | st.builds("@degree(X * ({}))".format, sums),
    lambda inner: (
        st.builds("({})".format, joined(inner, ", ") | joined(inner, " ; "))
        | st.builds("not ({})".format, inner)
        | called(st.sampled_from(["@avg", "@min", "@mine"]), inner)
    ),
    max_leaves=6,
)
rules = st.builds(
    "{}{} :- {}{}.".format,
    st.just("") | degrees.map("{} :: ".format) | st.sampled_from(["[0.1, 0.2] :: ", "high :: "]),
    atoms,
    formulas,
    st.sampled_from(["", " using goguen"]),
)


def parsed(text):
    report = Report()
    nodes = list(parser.statements(Source("p", text), report, 64))
    report.finish()
    return [clauses.rule(node, "godel") for node in nodes]


@given(st.lists(rules, min_size=1, max_size=3).map("\n".join))
@pytest.mark.slow
def test_printing_and_parsing_again_gives_an_equal_tree(text):
    trees = parsed(text)
    assert parsed("\n".join(map(show_rule, trees))) == trees
