"""From text to a checked program: tokens, grammar, syntax tree, directives, safety and strata."""
