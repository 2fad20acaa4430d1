"""Each system loads a workload's edges, and gives two functions: one forgets all answers, the other finds them.

Finding ends with the answers as Python values, (from, to, degree) or the part of it that the goal leaves open.
"""

import csv
import tempfile


def ours(work, edges):
    import fdatalog

    kb = fdatalog.loads(":- input(e/2). " + work.rules)
    kb.add_facts("e", edges, degree=2)
    goal = f"p({'X' if work.source is None else work.source}, Y)"
    return lambda: (kb.refresh(), kb.query("1")), lambda: kb.query(goal).to_rows()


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


def duckdb(work, edges):
    import duckdb

    db = duckdb.connect(config={"threads": 1})
    with tempfile.NamedTemporaryFile("w", suffix=".csv") as file:
        csv.writer(file).writerows(edges)
        file.flush()
        db.execute("CREATE TABLE e AS FROM read_csv(?, columns = {x: 'INT', y: 'INT', d: 'DOUBLE'})", [file.name])
    sql = f"SELECT {'x, ' if work.source is None else ''}y, d FROM ({work.sql}) t(x, y, d)"
    return lambda: None, lambda: db.execute(sql).fetchall()


SYSTEMS = {"fdatalog": ours, "Plain table": plain, "Crisp": crisp, "Cozo": cozo, "DuckDB": duckdb}
