"""DataFrames and notebooks."""

import nbclient
import nbformat
import pandas
import polars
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


@pytest.mark.parametrize("library", [pandas, polars])
def test_a_missing_value_is_an_error(library):
    with pytest.raises(fdatalog.DataError, match="row at index 1"):
        fdatalog.loads("").add_facts("p", library.DataFrame({"x": [1.5, None]}))


def test_neither_is_required():
    code = "import sys, fdatalog\nkb = fdatalog.loads(''); kb.add_facts('p', [(1,)]); kb.query('p(X)')._repr_html_()\n"
    assert python(code + "print({'pandas', 'polars', 'numpy', 'IPython'} & set(sys.modules))") == "set()"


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
