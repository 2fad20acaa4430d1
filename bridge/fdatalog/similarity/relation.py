"""The released path of a public class, by which users import it and pickles name it."""

from ..model.relation import Similarity

__all__ = ["Similarity"]
