"""Whole programs from files, and changes to their facts. Each is checked before it takes effect."""

from .programs import read_program, to_path

__all__ = ["read_program", "to_path"]
