"""From formulas to queries."""
