"""Files as people, Windows and spreadsheets save them."""

import csv
import io
import unicodedata

import pytest

import fdatalog
from support import degrees

CLEAN = "who,what,size,sure\nZoë,tea,1.5,0.9\nbob,café,1200,0.25\n"
FACTS = {("Zoë", "tea", 1.5): 0.9, ("bob", "café", 1200): 0.25}
SEMICOLONS = CLEAN.replace(",", ";").replace(".", ",")
ENCODED = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16-no-mark": lambda text: text.encode("utf-16-le"),
    "utf-16-be": lambda text: ("\ufeff" + text).encode("utf-16-be"),
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "cr": lambda text: text.replace("\n", "\r"),
    "no-last-newline": str.rstrip,
    "decomposed": lambda text: unicodedata.normalize("NFD", text),
}
TABLES = {
    **{name: change(CLEAN) for name, change in ENCODED.items()},
    "semicolons": SEMICOLONS,
    "sep-line": "sep=;\n" + SEMICOLONS,
    "grouped-by-spaces": SEMICOLONS.replace("1200", "1\u00a0200"),
    "thousands-comma": CLEAN.replace("1200", '"1,200"'),
    "thousands-point": SEMICOLONS.replace("1200", "1.200"),
    "thousands-apostrophe": CLEAN.replace("1200", "1'200"),
    "tabs": CLEAN.replace(",", "\t"),
    "percentages": CLEAN.replace("0.9", "90%").replace("0.25", "25 %"),
    "title": "Survey of 2025\n\n" + CLEAN,
    "padded-title": "Survey,,,\n,,,\n" + CLEAN,
    "blank-rows": CLEAN.replace("\n", "\n\n,,,\n"),
    "stray-spaces": CLEAN.replace(",", " , ").replace("tea", '"tea"'),
    "header-case": CLEAN.replace("who,what", " WHO,What "),
    "all-quoted": "".join(",".join(f'"{cell}"' for cell in line.split(",")) + "\n" for line in CLEAN.split()),
    "empty-columns": CLEAN.replace("\n", ",,\n"),
}


@pytest.mark.parametrize("options", ["", ", [columns([who, what, size]), degree(sure)]"], ids=["bare", "named"])
@pytest.mark.parametrize("form", TABLES)
def test_a_table_gives_the_clean_file_s_facts(form, options, write):
    kb = fdatalog.loads(f':- input(t/3, "{write("t.csv", TABLES[form])}"{options}).')
    assert degrees(kb.query("t(A, B, C)")) == FACTS
    assert [warning.code for warning in kb.warnings] == ["skipped-row"] * ("title" in form)


@pytest.mark.parametrize("form", [*ENCODED, "typographic", "declared-code-page"])
def test_a_program(form, write):
    text = "% Zoë's\n0.5 :: p(\"Zoë\", 'New York').\nq(X) :- p(X, _),\n  X \\= café.\n"
    forms = ENCODED | {
        "typographic": lambda text: text.replace('"Zoë"', "“Zoë”").replace("'New York'", "‘New York’\u00a0"),
        "declared-code-page": lambda text: (":- encoding(cp1252).\n" + text).encode("cp1252"),
    }
    assert degrees(fdatalog.load(write("p.fdl", forms[form](text))).query("q(X), p(X, Y)")) == {
        ("Zoë", "New York"): 0.5
    }


@pytest.mark.parametrize(
    "table",
    [
        "a,é,0.8\nb,a,0.25\n",
        "\ufeffFrom;To;Degree\r\na;é;0,8\r\nb;a;25%\r\n",
        "Similarities\n\n\ta\tB\té\na\t1\t\t0.8\nb\t0.25\t1\t0\né\t80%\t0\t1\n".encode("utf-16"),
    ],
    ids=["pairs", "spreadsheet", "matrix"],
)
def test_similarities(table, write):
    kb = fdatalog.loads("")
    kb.add_similarities(write("s.csv", table))
    assert kb.similarity.pairs() == [("a", "b", 0.25), ("a", "é", 0.8)]


@pytest.mark.parametrize(
    ("table", "line", "cause", "options"),
    [
        (CLEAN.encode("cp850"), 2, "not UTF-8", {"encoding": "cp850"}),
        (CLEAN.replace("0.9", "90").replace("0.25", "25"), 2, "from 0 to 1", {"scale": 100}),
    ],
    ids=["code-page", "out-of-100"],
)
def test_what_is_ambiguous_takes_an_option(table, line, cause, options, write):
    kb = fdatalog.loads(":- input(t/3).")
    with pytest.raises(fdatalog.DataError, match=cause) as caught:
        kb.add_csv("t", write("t.csv", table))
    (diagnostic,) = caught.value.diagnostics
    assert diagnostic.line in (line, line + 1) and f"{next(iter(options))}(" in diagnostic.hint
    assert len(kb.query("t(A, B, C)")) == 0
    kb.add_csv("t", "t.csv", **options)
    assert degrees(kb.query("t(A, B, C)")) == FACTS


def test_no_row_is_dropped_and_no_code_becomes_a_number(write):
    kb = fdatalog.loads(":- input(t/3).")
    kb.add_csv("t", write("t.csv", '007,+4930,"two\nlines"\n8,12,x\n'))
    assert set(degrees(kb.query("t(A, B, C)"))) == {("007", "+4930", "two\nlines"), ("8", "12", "x")}
    assert kb.explain("t('8', _, _)").location == "t.csv:3"


def test_a_matrix_that_lacks_a_column_is_not_taken_for_pairs(write):
    with pytest.raises(fdatalog.DataError, match="looks like a matrix"):
        fdatalog.loads("").add_similarities(write("m.csv", ",a,b\na,1,0.7\nb,0.7,1\nc,0.8,0.2\n"))


def test_csv_output_runs_no_formula(cli, write):
    texts = ["=1+1", "+1", "-x", "@SUM(A1)", " =2", "\t=3", "a;=4", "plain"]
    write("p.fdl", "".join(f"p({text!r}). " for text in texts) + "p(-5). p('='(1)).")
    printed = cli("query", "p.fdl", "p(X)", "--format", "csv").out
    cells = {row[0] for row in csv.reader(io.StringIO(printed))}
    assert cells == {"X", "-5", "'='(1)", "a;=4", "plain", *(f"'{text}" for text in texts[:6])}
    assert '"a;=4"' in printed
