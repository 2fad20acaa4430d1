"""Property-based tests. They are seeded, so each run tries the same examples."""

from hypothesis import given, settings
from hypothesis import strategies as st

import fdatalog
from fdatalog.diagnostics import Report, Source
from fdatalog.language import clauses, parser
from fdatalog.language.plain_facts import PlainFacts

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=200)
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
def test_the_fast_path_agrees_with_the_grammar(text):
    source = Source("p", text)
    assert clauses_of(source, is_fast=True) == clauses_of(source, is_fast=False)


def test_the_fast_path_is_taken():
    plain = PlainFacts(Source("p", text := "0.5 :: e(a, -1.5). % note\ne('x y', 2)."))
    assert plain.read(0) == len(text)
    assert len(fdatalog.loads(text).query("e(X, Y)")) == 2
