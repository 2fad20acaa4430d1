"""From text to checked clauses: tokens, grammar, directives and safety."""
