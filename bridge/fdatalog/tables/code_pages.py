"""Guesses the code page of text that is not Unicode."""

from __future__ import annotations

import re

_LETTERS = "àáâãäåæçèéêëìíîïñòóôõöøùúûüßœÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜŒ"
_ANYWHERE = "\u00a0\u00ad®©™°–—‘’“”„…•·´×÷«»¿¡€§±µ²ºª"
_APART = "£¥¢¹³¼½¾"  # beside a letter, these are the letters of other code pages
# Another code page shows as a character outside these, as a whole word of accents, or as UTF-8's own pairs.
_FOREIGN = re.compile(
    f"[^\0-\x7f{_LETTERS}{_ANYWHERE}{_APART}]|[a-z{_LETTERS}][{_APART.replace('³', '')}]|[{_APART}][a-z{_LETTERS}]"
    f"|[a-z]{{3}}³|[^\0-\x7f\u00a0–—…•]{{4}}|(?<![A-Za-z{_LETTERS}])[{_LETTERS}]{{3}}(?![A-Za-z])|[ÂÃ][^\0-\x7f{_LETTERS}]"
    f"|[a-z][„°©®±µ][a-z]|[a-z][{_LETTERS[_LETTERS.index('À') :]}]"
)
_OTHERS = [f"cp{n}" for n in (1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257, 850, 932, 949)] + [
    "mac_roman",
    "gbk",
    "big5",
]


def is_western(data: bytes) -> bool:
    """Whether Windows-1252 makes nothing of it but accents inside words, and common signs."""
    try:
        text = data.decode("cp1252")
    except UnicodeDecodeError:
        return False
    return not any(_FOREIGN.search(word) for word in set(text.split()) if not word.isascii())


def likely(data: bytes) -> str | None:
    """None also for UTF-8 with a few stray bytes."""
    from charset_normalizer import from_bytes

    text = data[:2_000_000].decode(errors="replace")
    if 2 * text.count("\ufffd") <= len(text) - len(text.encode("ascii", "ignore")) and not re.search(
        "\ufffd\\S?\ufffd", text
    ):
        return None
    lines = [line for line in data[:2_000_000].splitlines() if not line.isascii()]
    best = from_bytes(b"\n".join(lines[:2000]), cp_isolation=_OTHERS).best()
    return best.encoding if best else None
