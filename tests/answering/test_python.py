"""Python functions as predicates."""

import contextvars
import math
import pickle

import pytest

import fdatalog
from oracle import programs
from oracle.generator import solved
from support import assert_same, bounds, degrees
from swipl import each_swipl, run

pytestmark = pytest.mark.usefixtures("backend")
batch_or_not = pytest.mark.parametrize("batch", ["", ", batch"], ids=["single", "batch"])


class Counted:
    def __init__(self, function, batch=""):
        self.function, self.batch, self.inputs, self.calls = function, batch, [], 0

    def __call__(self, *args):
        given = args[0] if self.batch else [args if len(args) != 1 else args[0]]
        self.inputs += given
        self.calls += 1
        results = [self.function(*(one if isinstance(one, tuple) else [one])) for one in given]
        return results if self.batch else results[0]


@batch_or_not
def test_once_for_each_input_until_refresh(batch):
    score = Counted(lambda x, y: x / (x + y), batch)
    rules = f":- python(score(+, +), graded{batch}). e(1, 3). e(1, 1). e(0, 2). p(X, Y) :- e(X, Y), score(X, Y)."
    kb = fdatalog.loads(rules, python={"score": score}, trusted=False)
    assert degrees(kb.query("p(X, Y)")) == {(1, 1): 0.5, (1, 3): 0.25}
    assert score.calls == (1 if batch else 3)
    leaf = kb.explain("p(1, 3)").premises[1]
    assert (leaf.kind, leaf.atom, leaf.degree) == ("python", "score(1, 3)", 0.25)
    kb.add("e", 3, 1)
    kb.extend("q(X) :- p(X, _).")
    assert kb.degree("q(3)") == 0.75 and len(score.inputs) == 4
    kb.refresh()
    assert kb.degree("q(3)") == 0.75 and len(score.inputs) == 5


@batch_or_not
def test_recursion_and_negation(batch):
    after, even = Counted(lambda n: [n + 1] * (n < 50), batch), Counted(lambda n: n % 2 == 0, batch)
    rules = f""":- python(after(+, -), crisp{batch}). :- python(even(+), crisp{batch}).
    r(0). r(Y) :- r(X), after(X, Y). odd(X) :- r(X), not even(X)."""
    kb = fdatalog.loads(rules, python={"after": after, "even": even})
    assert set(degrees(kb.query("odd(X)"))) == set(range(1, 50, 2))
    assert sorted(after.inputs) == sorted(even.inputs) == list(range(51))


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("options", [{}, {"style": "braces"}, {"semantics": "well_founded"}], ids=str)
@batch_or_not
def test_random_programs_whose_facts_are_behind_a_function(seed, options, batch):
    generator, evaluator, model = solved(f"python {seed}", **options)
    rules = [r for r in evaluator.rules if r.name != "f" or isinstance(r.level, tuple)]
    held = {args: float(d) for (name, args), d in evaluator.facts().items() if name == "f"}
    source = programs.text(programs.Program(**vars(evaluator.program) | {"rules": rules}))
    source += f":- python(held(+), graded{batch}). f(X) :- c(X), held(X)."
    kb = fdatalog.loads(source, python={"held": Counted(lambda x: held.get((x,), 0), batch)})
    for goal in generator.goals():
        text = programs.formula_text(goal)
        assert_same(bounds(kb.query(text)), evaluator.answers(goal, model), source + text)


def test_values_both_ways():
    def pair(term, gap):
        return [(fdatalog.Term("g", *term.args), gap, 0.25)] * (gap is None)

    kb = fdatalog.loads(":- python(pair(+, +, -, -), graded).", python={"pair": pair})
    assert degrees(kb.query("pair(f([1]), #missing, A, B)")) == {
        (fdatalog.Term("g", fdatalog.Term.from_list([1])), None): 0.25
    }


@batch_or_not
def test_an_exception_names_the_rule_and_is_the_cause(batch):
    rules = (
        f":- python(f(+), graded{batch}).\nn(0). n(2). zero(0).\np(X) :- n(X), f(X).\nq(X) :- f(X), n(X), not zero(X)."
    )
    kb = fdatalog.loads(rules, python={"f": Counted(lambda n: 1 / n, batch)})
    with pytest.raises(fdatalog.EvaluationError, match=r"<text>:3: f/1 raised ZeroDivisionError.*X = 0") as caught:
        kb.query("p(X)")
    assert isinstance(caught.value.__cause__, ZeroDivisionError)
    assert degrees(kb.query("q(X)")) == {2: 0.5}


@pytest.mark.parametrize(
    ("declaration", "goal", "result", "says"),
    [
        ("f(+), graded", "f(1)", 1.5, "from 0 to 1"),
        ("f(+), graded", "f(1)", math.nan, "from 0 to 1"),
        ("f(+)", "f(1)", 0.3, "declare it graded"),
        ("f(+, -)", "f(1, X)", "text", "must give a list"),
        ("f(+, -), graded", "f(1, X)", ["a"], "1 value and a degree"),
        ("f(+, -)", "f(1, X)", [b"bytes"], "cannot be a value"),
        ("f(+), batch", "f(1)", [True, True], "one result for each input"),
    ],
)
def test_a_result_of_the_wrong_shape(declaration, goal, result, says):
    with pytest.raises(fdatalog.EvaluationError, match=says):
        fdatalog.loads(f":- python({declaration}).", python={"f": lambda _: result}).query(goal)


def test_a_function_that_was_not_given():
    with pytest.raises(fdatalog.DataError, match="needs the Python function f"):
        fdatalog.loads(":- python(f(+)).").query("f(1)")


def test_a_function_that_queries_gets_an_error_and_sees_the_caller_s_context():
    user = contextvars.ContextVar("user")
    functions = {"f": lambda _: kb.degree("1"), "me": lambda: [user.get()]}
    kb = fdatalog.loads(":- python(f(+), graded). :- python(me(-)).", python=functions)
    with pytest.raises(fdatalog.EvaluationError, match="cannot start another query"):
        kb.query("f(1)")
    user.set("ann")
    assert kb.query("me(X)")[0]["X"] == "ann"


def test_functions_travel_by_reference():
    kb = fdatalog.loads(":- python(root(+), graded).", python={"root": math.sqrt, "unused": lambda: 0})
    assert pickle.loads(pickle.dumps(kb)).degree("root(0.25)") == 0.5


def test_the_command_line(cli, write):
    write("f.py", "def half(n):\n    return n / 2\n")
    write("p.fdl", ":- python(half(+), graded).")
    assert cli("query", "p.fdl", "half(1)", "--python", "f.py").out == "degree\n0.5\n"
    assert "bad.py:1: NameError" in cli("check", "p.fdl", "--python", write("bad.py", "oops")).err


@each_swipl
def test_in_a_module_the_application_defines_it(swipl, write):
    module = fdatalog.loads(":- python(half(+), graded). n(1). p(X) :- n(X), half(X).").to_prolog(module="m")
    files = write("app.pl", "half(N, D) :- D is N/2.\n"), write("m.pl", module)
    assert run(swipl, "p(1, D), print(D)", *files) == "0.5"


@pytest.mark.parametrize("result", [[False], (0,), "false", iter(())], ids=["list", "row", "text", "generator"])
def test_what_python_calls_true_is_no_truth_value(result):
    with pytest.raises(fdatalog.EvaluationError, match="not a truth value"):
        fdatalog.loads(":- python(f(+)).", python={"f": lambda _: result}).query("f(1)")


def test_a_frame_is_not_read_as_its_labels():
    import pandas

    with pytest.raises(fdatalog.EvaluationError, match="DataFrame"):
        fdatalog.loads(":- python(f(+, -)).", python={"f": lambda _: pandas.DataFrame({"to": [1]})}).query("f(1, Y)")


def test_a_batch_that_comes_back_short():
    kb = fdatalog.loads(":- python(f(+), graded, batch). p(1). p(2).", python={"f": lambda _: [0.5]})
    with pytest.raises(fdatalog.EvaluationError, match="not 1 result for 2 inputs"):
        kb.query("p(X), f(X)")


def test_vectors_that_depend_on_the_list():
    def bag(texts):
        words = sorted({word for text in texts for word in text.split()})
        return [[text.split().count(word) for word in words] for text in texts]

    kb = fdatalog.loads(":- measure(m/2, vectors(bag)). p('red car'). q('blue boat').", python={"bag": bag})
    with pytest.raises(fdatalog.EvaluationError, match="must not depend on the rest"):
        kb.query("p(A), q(B), m(A, B)")


def test_why_a_record_is_not_in_a_cluster():
    kb = fdatalog.loads("e(1, 2). e(3, 2). c(R, I) :- @cluster{ R, I : e(R, I) }.")
    assert "3 has the id 1" in kb.why_not("c(3, 2)").to_text()
    assert "4 has no link" in kb.why_not("c(4, 1)").to_text()
