"""Guesses the code page of text that is not Unicode."""

from __future__ import annotations

import re
from itertools import pairwise
from typing import NamedTuple

WESTERN = "cp1252"
_LETTERS = "àáâãäåæçèéêëìíîïñòóôõöøùúûüßœÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜŒ"
_ANYWHERE = "\u00a0\u00ad®©™°–—‘’“”„…•·´×÷«»¿¡€§±µ²ºª"
_APART = "£¥¢¹³¼½¾"  # beside a letter, these are the letters of other code pages
# Another code page shows as a character outside these, as a whole word of accents, or as UTF-8's own pairs.
_FOREIGN = re.compile(
    f"[^\0-\x7f{_LETTERS}{_ANYWHERE}{_APART}]|[a-z{_LETTERS}][{_APART.replace('³', '')}]|[{_APART}][a-z{_LETTERS}]"
    f"|[a-z]{{3}}³|[^\0-\x7f\u00a0–—…•]{{4}}|(?<![A-Za-z{_LETTERS}])[{_LETTERS}]{{3}}(?![A-Za-z])|[ÂÃ][^\0-\x7f{_LETTERS}]"
    f"|[a-z][„°©±µ][a-z]|[a-z][{_LETTERS[_LETTERS.index('À') :]}]"
)
_SIGN = re.compile("[a-z0-9][®™°²]|[0-9][ªº€]|^[©€£±]")  # where Western text has them
# In any language: an unknown byte, a loose accent, a part of a box, a sign inside a word, or a mix of scripts.
_GARBLED = re.compile(
    r"[\ufffd¨¬¯¸\u02c6-\u02dd\u2500-\u259f\ue000-\uf8ff]|[a-z]«|[a-z][^\w\0-\x7f\u00a0\u00ad’–—…·][a-z]"
    r"|[A-Za-z](?=\w)[^\0-\u036f](?![^\0-\u036f])|(?<![^\0-\u036f])(?=\w)[^\0-\u036f][a-z]"
)
_PAGES = [
    *(f"cp{n}" for n in (1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257, 850, 932, 949)),
    "mac_roman",
    "gbk",
    "big5",
]


class Guess(NamedTuple):
    """`page` is None if none fits. If it is Windows-1252, `doubtful` may have a word that looks wrong in that."""

    page: str | None
    doubtful: str | None = None


def guess(data: bytes) -> Guess:
    """Guesses Windows-1252 if few words look wrong in it.

    Otherwise it takes a page that reads clearly better; and failing that, Windows-1252 if most words look right.

    Real files have some words that were garbled long ago. So each word that has a sign such as € or ° in its usual
    place excuses one word that looks wrong.
    """
    lines = [line for line in data.splitlines() if not line.isascii()]
    words = dict.fromkeys(word for word in re.split(rb'[\s,;"]', b"\n".join(lines)) if not word.isascii())
    western = {word: word.decode(WESTERN, "replace") for word in words}
    odd = [text for text in western.values() if _FOREIGN.search(text)]
    found = Guess(None if any("\ufffd" in text for text in odd) else WESTERN, next(iter(odd), None))
    sample = b"\n".join(lines[:2000])[:2_000_000]
    if odd and _is_damaged_utf8(sample):
        return Guess(None)
    signs = sum(1 for text in western.values() if _SIGN.search(text) and not _FOREIGN.search(text))
    if found.page and len(odd) <= max(signs, len(words) / 50):
        return found
    from charset_normalizer import from_bytes

    for page in (page for match in from_bytes(sample, cp_isolation=_PAGES) for page in match.could_be_from_charset):
        if page == WESTERN:
            break
        changed = [(old, new) for word, old in western.items() if (new := word.decode(page, "replace")) != old]
        gain = sum(bool(_FOREIGN.search(old)) - 2 * _is_garbled(new) for old, new in changed)
        gain += sum(bool(re.search("[šž]", text)) for text in odd)  # Windows-1252 has these, but Slavic texts use them
        if changed and 4 * gain >= max(len(odd), len(changed)):
            return Guess(page)
    return found if 4 * len(odd) <= len(words) else Guess(None)


def _is_garbled(word: str) -> bool:
    has_capital_inside = any(a.islower() and b.isupper() and not b.isascii() for a, b in pairwise(word))
    return has_capital_inside or bool(_GARBLED.search(word))


def _is_damaged_utf8(data: bytes) -> bool:
    text = data.decode(errors="replace")
    beyond_ascii = len(text) - len(text.encode("ascii", "ignore"))
    return 2 * text.count("\ufffd") <= beyond_ascii and not re.search("\ufffd\\S?\ufffd", text)
