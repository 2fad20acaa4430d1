"""The released path of two public classes, by which users import them and pickles name them."""

from ..model.syntax import Compound, Variable

__all__ = ["Compound", "Variable"]
