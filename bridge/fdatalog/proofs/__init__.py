"""Saying why: proofs, their renderings, and why a goal does not hold."""
