"""Finds SWI-Prolog."""

from __future__ import annotations

import importlib.util
import os
import re
import sys
from pathlib import Path


def janus_extension() -> Path | None:
    """janus's compiled module, if it is installed. Does not import it."""
    spec = importlib.util.find_spec("janus_swi")
    folders = spec.submodule_search_locations if spec else None
    return next((file for folder in folders or () for file in sorted(Path(folder).glob("_swipl*"))), None)


def janus_home() -> Path | None:
    """The home of the Prolog that janus is linked with.

    Left to itself, janus takes the home of the first swipl on PATH, and aborts the process if that is another.
    """
    import ctypes

    extension, maps = janus_extension(), Path("/proc/self/maps")
    libraries = []
    if extension is not None and maps.exists():
        ctypes.CDLL(str(extension), mode=sys.getdlopenflags() & ~os.RTLD_NOW)
        libraries = re.findall(r"/.*/libswipl\.so.*", maps.read_text(errors="surrogateescape"))[:1]
    for file in (*map(Path, libraries), Path(sys.prefix, "bin", "swipl").resolve()):
        near = [*file.parents, file.parent / "swi-prolog", file.parent / "swipl"] if file.exists() else []
        for home in near:
            if (home / "boot.prc").exists():
                return home
    return None
