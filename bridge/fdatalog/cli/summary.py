"""What `fdatalog check` says of a program without errors."""

from __future__ import annotations

from ..backends.prolog.code.compiled import Compiled
from ..backends.prolog.plan.layout import Strategy
from ..model.diagnostics import count
from ..model.strata import Graph


def summary(compiled: Compiled) -> str:
    layout, program = compiled.layout, compiled.layout.program
    facts = sum(map(len, program.facts.stores.values()))
    lines = [f"{program.name}: {count(len(program.rules), 'rule')}, {count(facts, 'fact')}, {program.semantics}"]
    graph = Graph(program.rules)
    strata = graph.strata() or [[]]
    strata[0] += [predicate for predicate in program.mentioned() if predicate not in graph.reads]
    for number, stratum in enumerate(strata, 1):
        lines.append(f"stratum {number}")
        for component in dict.fromkeys(graph.cycle(p) or frozenset([p]) for p in stratum if not p.role):
            first = min(component)
            upper = first.helper("upper")
            shown = upper if layout.strategy(upper) is Strategy.SOLVE else first
            how = f"{layout.strategy(shown).value}: {layout.reasons.get(shown)}"
            how = "Prolog" if first in program.externals else "facts" if first not in graph.rules else how
            lines.append(f"  {', '.join(map(str, sorted(component)))}  {how}")
    return "\n".join(lines)
