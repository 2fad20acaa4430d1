"""Passes from rules to rules. They settle what a program means, and know no back end."""
