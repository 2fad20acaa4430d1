"""The only code that talks to Prolog. Prolog starts at the first query, not at import."""

from .worker import Engine, Restarted, engine

__all__ = ["Engine", "Restarted", "engine"]
