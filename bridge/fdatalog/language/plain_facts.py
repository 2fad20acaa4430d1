"""A fast path for facts whose arguments are simple constants.

It takes only text that the grammar reads the same way, and leaves all else to it. A property test compares the two.
"""

from __future__ import annotations

import re
from array import array
from collections import defaultdict

from ..model.diagnostics import Source
from ..model.syntax import Predicate
from ..values import Row, Value, read_number
from .tokens import BLANK

_NAME = r"[a-z][A-Za-z0-9_]*+"
_TEXT = r"""'[^'\\\n\ud800-\udfff]*+'|"[^"\\\n\ud800-\udfff]*+\""""
_CONSTANT = rf"(?:{_NAME}|-?[0-9]{{1,100}}+(?:\.[0-9]++)?|{_TEXT})"
_LEVEL = r"0(?:\.[0-9]++)?|1(?:\.0++)?"
_FACT = re.compile(
    rf"{BLANK.pattern}(?:({_LEVEL}) *:: *)?(?!not\()({_NAME})\( *({_CONSTANT}(?: *, *{_CONSTANT})*+) *\)\.(?![0-9])",
    re.S,
)
_CONSTANTS = re.compile(_CONSTANT)


class _Constants(dict[str, Value]):
    """Reads each distinct constant once, so that equal constants are also one object."""

    def __missing__(self, text: str) -> Value:
        bare = text.strip()
        value = self[text] = bare[1:-1] if bare[0] in "'\"" else bare if bare[0].isalpha() else _signed(bare)
        return value


def _signed(text: str) -> int | float:
    return -read_number(text[1:]) if text[0] == "-" else read_number(text)


class PlainFacts:
    """The plain facts of one file, by predicate: rows, their levels, and their offsets in the text."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self._found: dict[tuple[str, int], tuple[list[Row], list[float], array[int]]]
        self._found = defaultdict(lambda: ([], [], array("q")))
        self._constants = _Constants()

    def read(self, position: int) -> int:
        """Takes all the plain facts that follow, and gives the position after them."""
        text, match_at, constant, found = self.source.text, _FACT.match, self._constants.__getitem__, self._found
        while match := match_at(text, position):
            level, name, inner = match.groups()
            parts = _CONSTANTS.findall(inner) if "'" in inner or '"' in inner else inner.split(",")
            rows, levels, offsets = found[name, len(parts)]
            rows.append(tuple(map(constant, parts)))
            levels.append(float(level) if level else 1.0)
            offsets.append(match.start(2))
            position = match.end()
        return position

    def by_predicate(self) -> dict[Predicate, tuple[list[Row], list[float], array[int]]]:
        return {Predicate(*key): found for key, found in self._found.items()}
