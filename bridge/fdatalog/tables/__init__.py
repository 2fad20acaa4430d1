"""Rows from outside: text files, CSV files, Python rows and DataFrames."""
