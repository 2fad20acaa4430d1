"""Watches a process's memory from outside Prolog, on Linux.

Prolog's `table_space` counts only part of what tables take, and Prolog aborts the process if an allocation fails. So
a query is stopped when it has grown by its limit, or nears a cap that the system has set.
"""

from __future__ import annotations

import mmap
from pathlib import Path

_MB = 1 << 20


def _sizes(pid: int) -> tuple[int, int]:
    """Address space and resident memory, in bytes; zeros where the system does not tell."""
    try:
        mapped, resident = Path(f"/proc/{pid}/statm").read_text().split()[:2]
    except (OSError, ValueError):
        return 0, 0
    return int(mapped) * mmap.PAGESIZE, int(resident) * mmap.PAGESIZE


def _caps() -> tuple[int, int]:
    """On address space (ulimit -v) and on resident memory (a container's); 0 for none."""
    import resource

    try:
        resident = int(Path("/sys/fs/cgroup/memory.max").read_text())
    except (OSError, ValueError):
        resident = 0
    return max(0, resource.getrlimit(resource.RLIMIT_AS)[0]), resident


class Watch:
    def __init__(self, pid: int, megabytes: int) -> None:
        self._pid = pid
        self._allowed = megabytes * _MB
        self._start = _sizes(pid)
        self._caps = _caps() if any(self._start) else (0, 0)

    def problem(self) -> str | None:
        now = _sizes(self._pid)
        if now[1] - self._start[1] > self._allowed:
            return f"the query needs more than {self._allowed // _MB} MB"
        for size, start, cap in zip(now, self._start, self._caps):
            # Stacks and hash tables grow by doubling, so the next step can be as large as all the growth so far.
            if cap and size - start > max(8 * _MB, (cap - start - 64 * _MB) // 3):
                return f"the query nears the {cap // _MB} MB that the system allows this process. Lift that cap, and"
        return None
