"""Where a file could be read in two ways."""

import csv

import pytest

import fdatalog
from support import ask, degrees


def table(write, text, options=""):
    kb = fdatalog.loads(f':- input(t/2, "{write("t.csv", text)}", [{options}]).')
    return set(degrees(kb.query("t(A, B)"))), [warning.code for warning in kb.warnings]


@pytest.mark.parametrize("rows", [1, 9, 200])
@pytest.mark.parametrize("header", ["name,tags\n", "Films\nname,tags\n"])
@pytest.mark.parametrize("cell", ["red;blue", '"red;blue"', "red\tblue", "red|blue", "a;b;c"])
def test_a_mark_inside_the_cells_is_not_the_delimiter(cell, header, rows, write):
    found, _ = table(write, header + "".join(f"m{n},{cell}\n" for n in range(rows)), "header(true)")
    assert found == {(f"m{n}", cell.strip('"')) for n in range(rows)}


@pytest.mark.parametrize(
    ("text", "facts", "warnings"),
    [
        ('1,"a;b"\n2,"c;d"\n', {(1, "a;b"), (2, "c;d")}, []),
        ("id,list\n" + "1,2;3\n" * 20, {(1, "2;3")}, []),
        ("a;1,5\nb;2,5\n", {("a", 1.5), ("b", 2.5)}, []),
        ("Prices, 2025\nname;price\n" + "a;1,5\n" * 30, {("a", 1.5)}, ["skipped-row"]),
        ("name;price, net\na;1,5\n", {("a", 1.5)}, []),
        ("1,a;2\n3,b;4\n", {("1,a", 2), ("3,b", 4)}, ["ambiguous-table"]),
    ],
)
def test_where_two_marks_fit(text, facts, warnings, write):
    assert table(write, text) == (facts, warnings)


def test_quotes_that_are_plain_text(write):
    text, usual_limit = 'a\t"x\nb\ty"\nc\tz\n', csv.field_size_limit()
    assert table(write, text, "header(false), quotes(false)") == ({("a", '"x'), ("b", 'y"'), ("c", "z")}, [])
    assert table(write, text, "header(false), quotes(true)") == ({("a", "x\nb\ty"), ("c", "z")}, [])
    assert "quotes(false)" in fdatalog.loads(':- input(t/2, "t.csv", [header(false)]).').warnings[0].hint
    assert len(table(write, "1," + "x" * 200_000)[0]) == 1 and csv.field_size_limit() == usual_limit


def test_signed_numbers_are_not_quietly_taken_for_codes(write):
    assert table(write, "who,mark\na,+3\nb,-3\nc,4\n")[1] == ["mixed-column"]


def test_one_named_column_with_marks_in_its_cells(write):
    write("n.csv", "name\na;b\nc;d\n")
    assert ask(':- input(n/1, "n.csv", [columns([name])]).', "n(X)") == {"a;b": 1, "c;d": 1}


def test_a_first_row_with_an_empty_cell_is_not_silently_a_header(write):
    assert table(write, "a,b,\nb,c,0.5\n", "columns([1, 2])") == ({("b", "c")}, ["skipped-row"])
