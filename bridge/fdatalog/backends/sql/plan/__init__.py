"""Passes from rules to rules that suit them to evaluation from the bottom up. They change no answer."""
