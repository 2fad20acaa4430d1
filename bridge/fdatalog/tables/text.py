"""The one place where the bytes of a user's file become text."""

from __future__ import annotations

import codecs
import unicodedata
from pathlib import Path

from ..model.diagnostics import Mistake, Source, Span

# UTF-32's marks start with UTF-16's, so they go first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NOT_TEXT = {b"PK\x03\x04": "a workbook or a zip file", b"\xd0\xcf\x11\xe0": "a workbook", b"\x1f\x8b": "compressed"}


def read_bytes(path: Path, where: Span) -> bytes:
    """`where` is the place that names the file."""
    try:
        return path.read_bytes()
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise Mistake("unreadable-file", where, f"cannot read {path}: {reason}") from None


def start_of(name: str) -> Span:
    return Span(Source(name, ""), 0, 0)


def source(name: str, text: str) -> Source:
    return Source(name, text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n"))


def decode(name: str, data: bytes, encoding: str | None, how_to_say: str) -> Source:
    """A byte-order mark wins over `encoding`. A code page is never guessed: bytes cannot tell one from another."""
    for start, kind in _NOT_TEXT.items():
        if data.startswith(start):
            raise Mistake("encoding", start_of(name), f"this file is {kind}, not text", "save it as UTF-8 text")
    chosen = next((marked for mark, marked in _MARKS if data.startswith(mark)), encoding or _unmarked(data))
    try:
        return source(name, unicodedata.normalize("NFC", data.decode(chosen)))  # macOS may store é as e and an accent
    except UnicodeDecodeError as error:
        before = source(name, data[: error.start].decode(chosen, "replace")).text
        shown = source(name, data.decode(chosen, "replace"))
        message = f"this is not {chosen.upper()} text (byte 0x{data[error.start]:02X})"
        hint = f"save the file as UTF-8, or name its encoding: {how_to_say}"
        raise Mistake("encoding", Span(shown, len(before), len(before) + 1), message, hint) from None
    except (LookupError, ValueError):
        raise Mistake("encoding", start_of(name), f"unknown encoding {chosen}") from None


def _unmarked(data: bytes) -> str:
    """UTF-16 without a mark shows in its zero bytes, which other text does not have."""
    even, odd = data[0:4096:2].count(0), data[1:4096:2].count(0)
    if max(even, odd) * 8 > min(len(data), 4096):
        return "utf-16-le" if odd > even else "utf-16-be"
    return "utf-8"
