"""The passes that suit rewritten rules to top-down evaluation, in their order. They change no answer."""

from __future__ import annotations

import os

from ....rewrite.pipeline import Rewritten
from .factor import factored, split_recursions
from .layout import Layout
from .possible import with_possible_rules
from .project import projected


def plan(rewritten: Rewritten, chains: bool = False) -> Layout:
    """`chains` forces forward chaining."""
    best_first = os.environ.get("FDATALOG_STRATEGY") != "table"
    layout = Layout(rewritten, rewritten.rules, chains, best_first)
    # A helper would put a round of its own between a tied premise and its head.
    for change in (*([] if rewritten.tied else [split_recursions, factored, projected]), with_possible_rules):
        layout = layout.with_rules(change(layout))
    return layout
