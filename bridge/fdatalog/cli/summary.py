"""What `fdatalog check` says of a program without errors."""

from __future__ import annotations

from ..answering.session import Session
from ..model.diagnostics import count
from ..model.strata import Graph


def summary(session: Session) -> str:
    program = session.program
    facts = sum(map(len, program.facts.stores.values()))
    lines = [f"{program.name}: {count(len(program.rules), 'rule')}, {count(facts, 'fact')}, {program.semantics}"]
    graph = Graph(program.rules)
    strata = graph.strata() or [[]]
    strata[0] += [predicate for predicate in program.mentioned() if predicate not in graph.reads]
    for number, stratum in enumerate(strata, 1):
        lines.append(f"stratum {number}")
        for component in dict.fromkeys(graph.cycle(p) or frozenset([p]) for p in stratum if not p.role):
            first = min(component)
            how = "facts" if first not in program.externals else program.externals[first].kind.replace("p", "P", 1)
            how = session.describe(first) if first in graph.rules else how
            lines.append(f"  {', '.join(map(str, sorted(component)))}  {how}")
    return "\n".join(lines)
