"""Lowers rewritten rules to SQL, and runs that on DuckDB or Spark."""
