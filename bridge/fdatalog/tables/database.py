"""What reading and writing SQLite share."""

from __future__ import annotations

import contextlib
from pathlib import Path
from typing import Any


def read_only(path: Path) -> contextlib.closing[Any]:
    import sqlite3

    return contextlib.closing(sqlite3.connect(f"{path.resolve().as_uri()}?mode=ro", uri=True))


def identifier(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'
