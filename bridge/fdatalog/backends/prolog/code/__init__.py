"""From planned rules to Prolog clauses, and from those to text."""
