"""Similarity on the Python side: the relation, fuzzy sets, the edit measure and decoding."""
