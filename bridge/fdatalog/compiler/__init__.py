"""From a checked program to Prolog: rewrites, the order of bodies, Prolog terms and their printer."""
