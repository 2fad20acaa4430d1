"""Gaps, dates, marked numbers and stray rows, each against the clean table."""

import pytest

import fdatalog

COLUMNS = {
    "gaps": (["1", "", "NA", "N/A", "null", "NaN", "#N/A", "2.5"], [1, *[None] * 6, 2.5]),
    "text-keeps-its-gaps": (["x", "", "NA"], ["x", "", "NA"]),
    "codes": (["0810", "", "4223"], ["0810", "", "4223"]),
    "month-first": (["7/14/2022", "", "1/2/2023"], ["2022-07-14", None, "2023-01-02"]),
    "day-first": (["14/07/2022", "1/2/2023"], ["2022-07-14", "2023-02-01"]),
    "dots": (["1.2.2023", "03.04.2022 17:05"], ["2023-02-01", "2022-04-03T17:05:00"]),
    "names": (["14 Jul 2022", "Monday, January 2nd, 2023", "3-Sep-2021"], ["2022-07-14", "2023-01-02", "2021-09-03"]),
    "clock": (["7/14/2022 12:00 AM", "7/14/2022 1:05:09 PM"], ["2022-07-14", "2022-07-14T13:05:09"]),
    "iso": (["2022-07-14", "NA", "2022-07-14T10:00"], ["2022-07-14", None, "2022-07-14T10:00"]),
    "zone": (["2022-07-14 10:00:00+02:00"], ["2022-07-14T08:00:00+00:00"]),
    "truths": (["TRUE", "False", ""], ["true", "false", None]),
    "thousands": (["1,250.5", "12,000", "7"], [1250.5, 12000, 7]),
    "millions": (["1.250.000", "3.500"], [1250000, 3500]),
    "lakhs": (["12,34,567", "999"], [1234567, 999]),
    "spaces": (["1 250", "12 000,5"], [1250, 12000.5]),
    "phones": (["555 123 456", "601 200 300"], ["555 123 456", "601 200 300"]),
    "versions": (["1.2.3", "1.10.2"], ["1.2.3", "1.10.2"]),
    "no-break": (["New\u00a0York", "Rome"], ["New York", "Rome"]),
}
WITH_OPTIONS = {
    "number": (["$1,250.00", "($3.50)", "-$2", "", "007"], {"number": ["x"]}, [1250, -3.5, -2, None, 7]),
    "units": (["1,5 kg", "12kg"], {"number": ["x"]}, [1.5, 12]),
    "missing": (["x", "", "?"], {"missing": ["", "?"]}, ["x", None, None]),
    "a-code-for-missing": (["3", "-999"], {"missing": [-999]}, [3, None]),
    "order": (["1/2/2023", "3/4/22"], {"dates": "day_first"}, ["2023-02-01", "2022-04-03"]),
    "as-typed": (["7/14/2022", "NA"], {"text": ["x"]}, ["7/14/2022", "NA"]),
}


def read(write, cells, **options):
    kb = fdatalog.loads(":- input(t/2).")
    kb.add_csv("t", write("t.csv", "n,x\n" + "".join(f'{n},"{cell}"\n' for n, cell in enumerate(cells))), **options)
    return [answer["X"] for answer in kb.query("t(N, X)")]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", COLUMNS)
def test_a_column(name, write):
    assert read(write, COLUMNS[name][0]) == COLUMNS[name][1]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", WITH_OPTIONS)
def test_a_column_with_an_option(name, write):
    cells, options, expected = WITH_OPTIONS[name]
    assert read(write, cells, **options) == expected


@pytest.mark.parametrize(
    ("cells", "says"),
    [
        (["5 kg", "300 g"], "two units"),
        (["5", "2k"], "has '2k'"),
        (["5", "<2"], "has '<2'"),
        (["5", "some"], "'some'"),
        (["$5", "$6k"], "6k"),
        (["5%", "0.07"], "two units"),
    ],
)
def test_number_loses_no_meaning(cells, says, write):
    with pytest.raises(fdatalog.DataError, match=f"t.csv:3:.*column x .*{says}"):
        read(write, cells, number=["x"])


def test_comparing_text_with_a_number_names_the_option():
    with pytest.raises(fdatalog.EvaluationError, match=r"number\(\[Column\]\)"):
        fdatalog.loads("price('$5').").query("price(P), P > 3")


def test_units_and_a_total_are_no_facts(write):
    table = "item,weight,price\n,kg,EUR\ntea,1.5,4\njam,2,3\nTotal,3.5,7\n"
    kb = fdatalog.loads(f':- input(t/3, "{write("t.csv", table)}").')
    assert [(w.line, w.code) for w in kb.warnings] == [(2, "skipped-row"), (5, "skipped-row")]
    assert kb.query("t(A, B, C)").to_rows() == [("jam", 2, 3, 1), ("tea", 1.5, 4, 1)]


def test_western_text_in_a_code_page(write):
    write("t.csv", "n,x\n1,Größe – “café” ®\n".encode("cp1252"))
    kb = fdatalog.loads(':- input(t/2, "t.csv").')
    assert kb.query("t(1, X)")[0]["X"] == "Größe – “café” ®" and "'Größe – “café” ®'" in kb.warnings[0].message


@pytest.mark.parametrize(
    ("page", "text"),
    [
        ("cp1251", "Москва является столицей России и самым большим городом страны"),
        ("cp1250", "Łódź jest miastem położonym w środkowej Polsce, zażółć gęślą jaźń"),
        ("cp932", "東京は日本の首都であり、最も人口の多い都市です"),
    ],
)
def test_another_code_page_is_named(page, text, write):
    with pytest.raises(fdatalog.DataError, match=f"looks like {page}"):
        fdatalog.loads("").add_csv("t", write("t.csv", f'n,x\n1,"{text}"\n'.encode(page)))


def test_columns_that_come_later_and_a_goal_s_constant(write):
    kb = fdatalog.loads(":- input(a/1). :- input(b/1). both(X) :- a(X), b(X).")
    kb.add_facts("a", [(4223,)])
    with pytest.warns(fdatalog.ProgramWarning, match="joins the numbers in argument 1 of a/1"):
        kb.add_csv("b", write("b.csv", "zip\n0810\n4223\n"))
    with pytest.warns(fdatalog.ProgramWarning, match="4223 is a number, but column zip of b.csv"):
        kb.query("b(4223)")


@pytest.mark.parametrize("end", ["Total,30\nExported today,\n", ",30\n"])
def test_a_total_without_a_name_or_above_a_footer(end, write):
    write("t.csv", "id,sum\na,5\nb,10\nc,15\n" + end)
    kb = fdatalog.loads(':- input(t/2, "t.csv").')
    assert kb.query("S = #sum{ N, I : t(I, N) }")[0]["S"] == 30


@pytest.mark.parametrize("goal", ["M = #max{ P : t(_, P) }", "t(_, P), t(_, Q), P < Q", "t(A, P), t(B, P)"])
def test_prices_that_are_text(goal, write):
    write("t.csv", "id,price\n1,$30.00\n2,$500.00\n")
    with pytest.warns(fdatalog.ProgramWarning, match="prices as texts"):
        fdatalog.loads(':- input(t/2, "t.csv").').query(goal)
