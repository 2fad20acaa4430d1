"""The passes that suit rewritten rules to top-down evaluation, in their order. They change no answer."""

from __future__ import annotations

import os

from ....model.syntax import Rule
from ....rewrite.factor import factored
from ....rewrite.pipeline import Rewritten
from .layout import Layout, Strategy
from .possible import with_possible_rules
from .project import projected


def plan(rewritten: Rewritten, chains: bool = False) -> Layout:
    """`chains` forces forward chaining."""
    best_first = os.environ.get("FDATALOG_STRATEGY") != "table"
    layout = Layout(rewritten, rewritten.rules, chains, best_first)
    # A helper would put a round of its own between a tied premise and its head.
    for change in (*([] if rewritten.tied else [_factored, projected]), with_possible_rules):
        layout = layout.with_rules(change(layout))
    return layout


def _factored(layout: Layout) -> list[Rule]:
    return factored(layout.rules, lambda predicate: layout.strategy(predicate) is Strategy.SEARCH)
