"""How each predicate is evaluated, and in which order its bodies are. Nothing here makes a Prolog term."""
