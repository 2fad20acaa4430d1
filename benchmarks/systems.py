"""Each system loads a workload's edges, and gives two functions: one forgets all answers, the other finds them.

Finding ends with the answers as Python values or as Arrow: (from, to, degree), or what the goal leaves open.
"""

import csv
import tempfile
from functools import partial


def ours(work, edges, backend="prolog", result="to_rows"):
    import fdatalog

    kb = fdatalog.loads(":- input(e/2). " + work.rules, backend=_connection() if backend == "duckdb" else backend)
    kb.add_facts("e", edges, degree=2)
    goal = f"p({'X' if work.source is None else work.source}, Y)"
    return lambda: (kb.refresh(), kb.query("1")), lambda: getattr(kb.query(goal), result)()


def _prolog(work, edges, rules, degree):
    import janus_swi as janus

    table = f":- set_prolog_flag(optimise, true). :- dynamic e/3. :- table p{'(_, _, max)' if degree else '/2'}. "
    janus.consult("bench", table + rules + "\n")
    for start in range(0, len(edges), 50_000):
        chunk = {"_E": edges[start : start + 50_000]}
        janus.query_once("forall(member(-(_X, _Y, _D), _E), assertz(e(_X, _Y, _D)))", chunk)
    first = "_X" if work.source is None else work.source
    row = ("_X, " if work.source is None else "") + "_Y" + degree
    query = f"findall([{row}], p({first}, _Y{degree}), Rows)"
    return lambda: janus.query_once("abolish_all_tables"), lambda: janus.query_once(query)["Rows"]


def plain(work, edges):
    return _prolog(work, edges, work.plain, ", _D")


def crisp(work, edges):
    return _prolog(work, edges, work.crisp, "")


def cozo(work, edges):
    from cozo_embedded import CozoDbPy

    db = CozoDbPy("mem", "", "{}")
    db.run_script("?[x, y, d] <- $rows :create e {x, y => d}", {"rows": list(map(list, edges))}, False)
    script = f"{work.cozo}\n?[{'x, ' if work.source is None else ''}y, d] := p[x, y, d]"
    return lambda: None, lambda: db.run_script(script, {}, True)["rows"]


def _connection():
    import duckdb

    return duckdb.connect(config={"threads": 1})


def duckdb(work, edges, is_ranked=False):
    db = _connection()
    with tempfile.NamedTemporaryFile("w", suffix=".csv") as file:
        csv.writer(file).writerows(edges)
        file.flush()
        db.execute("CREATE TABLE e AS FROM read_csv(?, columns = {x: 'INT', y: 'INT', d: 'DOUBLE'})", [file.name])
    values = "x, y" if work.source is None else "y"
    sql = f"SELECT {values}, d FROM ({work.sql}) t(x, y, d)" + f" ORDER BY d DESC, {values}" * is_ranked
    return lambda: None, lambda: db.sql(sql).to_arrow_table()


SYSTEMS = {"fdatalog": ours, "Plain table": plain, "Crisp": crisp, "Cozo": cozo}
AS_ARROW = {
    "By hand": duckdb,
    "By hand, ranked": partial(duckdb, is_ranked=True),
    "On DuckDB": partial(ours, backend="duckdb", result="to_arrow"),
    "On Prolog": partial(ours, result="to_arrow"),
}
