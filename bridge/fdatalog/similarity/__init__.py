"""What is computed from similarity: decoding, the measure in bulk, and unification."""
