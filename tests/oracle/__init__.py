"""A naive evaluator in exact fractions, and random programs for it. Imports nothing from fdatalog."""
