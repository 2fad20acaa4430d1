"""DataFrames and notebooks."""

import datetime

import nbclient
import nbformat
import pandas
import polars
import pyarrow
import pytest

import fdatalog
from support import ROOT, python

pytestmark = pytest.mark.usefixtures("backend")

DATA = {"who": ["ann", "bob"], "note": ["x", "y"], "age": [31.0, 40.5], "sure": [0.1, 1.0]}


@pytest.mark.parametrize(
    "frame",
    [
        pandas.DataFrame(DATA),
        pandas.DataFrame(DATA).astype({"who": "category", "sure": "float32"}),
        polars.DataFrame(DATA),
        polars.DataFrame(DATA).cast({"sure": polars.Float32}),
        pandas.DataFrame(DATA).to_dict("records"),
        list(pandas.DataFrame(DATA).itertuples(index=False)),
    ],
    ids=["pandas", "pandas-narrow", "polars", "polars-narrow", "dicts", "named-tuples"],
)
def test_in_and_out(frame):
    kb = fdatalog.loads(":- input(aged/2).")
    kb.add_facts("aged", frame, columns=["who", 2], degree="sure")
    assert kb.query("aged(Who, Age)").to_pandas().to_dict("list") == {
        "Who": ["bob", "ann"],
        "Age": [40.5, 31],
        "degree": [1, 0.1],
    }
    assert list(kb.query("aged(nobody, Age)").to_pandas().columns) == ["Age", "degree"]
    with pytest.raises(fdatalog.DataError, match="did you mean sure"):
        kb.add_facts("aged", frame, degree="sur")


RICH = {
    "n": [1.5, None, 2.0],
    "day": [datetime.date(2022, 7, 14), datetime.date(2023, 1, 2), None],
    "at": [datetime.datetime(2022, 7, 14), None, datetime.datetime(2023, 1, 2, 9, 30)],
    "ok": [True, False, None],
    "who": ["é", None, "é"],
}
RICH_ROWS = {
    (1.5, "2022-07-14", "2022-07-14", "true", "é"),
    (None, "2023-01-02", None, "false", None),
    (2, None, "2023-01-02T09:30:00", None, "é"),
}


@pytest.mark.parametrize(
    "frame",
    [
        pandas.DataFrame(RICH),
        pandas.DataFrame(RICH).convert_dtypes(),
        pandas.DataFrame(RICH).convert_dtypes(dtype_backend="pyarrow"),
        pandas.DataFrame(RICH).astype({"who": "category"}),
        pandas.DataFrame(RICH).to_records(index=False),
        polars.DataFrame(RICH),
        pyarrow.table(RICH),
        pyarrow.table(RICH).to_reader,
        list(zip(*RICH.values())),
    ],
    ids=["pandas", "nullable", "on-arrow", "category", "numpy", "polars", "arrow", "reader", "tuples"],
)
def test_gaps_dates_and_truth_values(frame):
    kb = fdatalog.loads("")
    kb.add_facts("p", frame() if callable(frame) else frame)
    answers = kb.query("p(A, B, C, D, E)")
    assert {row[:-1] for row in answers.to_rows()} == {answer.args for answer in answers} == RICH_ROWS
    assert {tuple(row.values())[:-1] for row in answers.to_arrow().to_pylist()} == RICH_ROWS
    assert {row[:-1] for row in answers.to_polars().rows()} == RICH_ROWS


@pytest.mark.parametrize("library", [pandas, polars])
def test_a_missing_degree_is_an_error(library):
    with pytest.raises(fdatalog.DataError, match="row at index 1"):
        fdatalog.loads("").add_facts("p", library.DataFrame({"x": [1, 2], "sure": [0.5, None]}), degree="sure")


def test_an_error_names_its_column_and_row():
    with pytest.raises(fdatalog.DataError, match="row at index 1, column y"):
        fdatalog.loads("").add_facts("p", pandas.DataFrame({"x": [1, 2], "y": [1, b"bytes"]}))


def test_a_column_of_several_kinds_becomes_text():
    answers = fdatalog.loads("p(1, 1). p(a, 2.5). p(f(x), 3). p(#missing, 4).").query("p(X, Y)")
    assert answers.to_arrow().to_pydict() == {"X": ["1", None, "a", "f(x)"], "Y": [1, 4, 2.5, 3], "degree": [1] * 4}


def test_neither_is_required():
    code = "import sys, fdatalog\nkb = fdatalog.loads(''); kb.add_facts('p', [(1,)]); kb.query('p(X)')._repr_html_()\n"
    assert python(code + "print({'pandas', 'polars', 'numpy', 'pyarrow', 'IPython'} & set(sys.modules))") == "set()"


@pytest.mark.slow
def test_the_sample_notebook_and_running_a_cell_again():
    notebook = nbformat.read(ROOT / "samples" / "tour.ipynb", as_version=4)
    magic = next(cell for cell in notebook.cells if cell.source.startswith("%%fdatalog"))
    wrong = nbformat.v4.new_code_cell("%%fdatalog\np(X).", metadata={"tags": ["raises-exception"]})
    notebook.cells += [nbformat.v4.new_code_cell(magic.source), wrong]
    nbclient.NotebookClient(notebook, timeout=120, resources={"metadata": {"path": ROOT / "samples"}}).execute()
    first, again = magic.outputs[0].data["text/html"], notebook.cells[-2].outputs[0].data["text/html"]
    assert first == again and ">dia</td>" in first and ">0.8</td>" in first
    assert "weakest link" in "".join(
        o.get("data", {}).get("text/html", "") for c in notebook.cells for o in c.get("outputs", [])
    )
    assert "unsafe-variable" in wrong.outputs[0].text and "Traceback" not in wrong.outputs[0].text
