"""What the back end asks of an engine, and how work on one is stopped."""

from __future__ import annotations

import math
import re
import threading
import time
from collections.abc import Callable, Sequence
from typing import Any, ClassVar, Generic, NamedTuple, TypeVar

from ....errors import DataError, EngineError, Error, EvaluationError, LimitError
from ....limits import Limits, timed_out
from ....model.inputs import Attached
from ....tables.in_place import Listing
from ....tables.types import Family, Type
from ...functions import this_thread
from ...latch import Latch
from ..terms.trees import NULL, Sql, any_of, double

T = TypeVar("T")
_POLL = 0.05  # seconds between checks. A signal that goes to another thread would not end a longer wait
_ARROW = {"DOUBLE": "float64", "VARCHAR": "string", "BOOLEAN": "bool"}


class Field(NamedTuple):
    """A column of a user's table."""

    position: int
    label: str
    type: Type

    def stored_as(self, stored: Type) -> Field:
        """The field with the type that its file declares. If that is only bytes, the engine's type is kept."""
        return self if stored.family is Family.BYTES else self._replace(type=stored)


class Rising(NamedTuple):
    """The two tables of a semi-naive recursion: all rows so far in `total`, and the last round's changes in `delta`.

    The columns `keys` identify a row, and a round can only improve its column `value`. A value is better if it is over
    `factor` times the old one; or without a factor, if it is less. With `may_wait`, a row that has improved may be put
    off to a later delta.
    """

    total: str
    delta: str
    keys: list[str]
    value: str
    factor: float | None
    may_wait: bool = False

    @property
    def best(self) -> str:
        return "min" if self.factor is None else "max"

    def is_better(self, new: Sql, old: Sql) -> Sql:
        better = new < old if self.factor is None else new > (old if self.factor == 1 else old * double(self.factor))
        return any_of(old.is_(NULL), better)


class Engine:
    """A driver. It starts at its first use, and keeps its tables and functions apart from the user's own."""

    name: ClassVar[str]
    has_keyed_recursion: ClassVar[bool] = False  # such an engine is in this process, so it can search in arrays too
    keeps_tables: ClassVar[bool] = False  # whether a table can be cached for a later query

    def __init__(self, limits: Limits) -> None:
        self.limits = limits
        self.is_cancelled = False

    def text(self, query: Sql, pretty: bool = False) -> str:
        raise NotImplementedError

    def start(self) -> None:
        raise NotImplementedError

    def load(self, name: str, rows: Any) -> None:
        """Makes a table from an Arrow table."""
        raise NotImplementedError

    def has_table(self, name: str) -> bool:
        """Whether the user's connection or session has a table or a view of this name."""
        raise NotImplementedError

    def attach(self, name: str, given: Attached, listing: Listing | None, files: Sequence[str]) -> list[Field]:
        """Makes a view of a user's table, with the columns c0, c1, ... Partition keys are read as texts."""
        raise NotImplementedError

    def function(self, name: str, function: Callable[..., Any], arity: int, gives: str) -> None:
        """Registers a Python function. It takes a list of texts for each argument, and `gives` this SQL type."""
        raise NotImplementedError

    def create(self, name: str, query: Sql) -> int:
        """Makes a table, or replaces it, and gives the number of its rows."""
        raise NotImplementedError

    def memory(self) -> int:
        """The bytes that a keyed recursion or a search in arrays may use."""
        raise NotImplementedError

    def creates_in_memory(self, name: str, query: Sql) -> bool:
        """As `create`, for a recursive query, which cannot spill to disk. False if it ran out of memory."""
        raise NotImplementedError

    def round(self, tables: Rising, found: Sql) -> Callable[[], int]:
        """A function that runs one round of the query `found`.

        It puts the rows that are new or better into the total, makes the next delta, and gives the delta's size.
        """
        raise NotImplementedError

    def fetch(self, query: Sql) -> Any:
        """The query's rows, as an Arrow table."""
        raise NotImplementedError

    def fetch_within(self, query: Sql, most: int) -> Any:
        """As `fetch`, for a search in arrays. None if the rows take over `most` bytes, or if the query fails."""
        raise NotImplementedError

    def write(self, query: Sql, target: str) -> int:
        """Writes Parquet, and gives the number of rows."""
        raise NotImplementedError

    def drop(self, name: str) -> None:
        """Drops a table, a view or a function."""
        raise NotImplementedError

    def close(self) -> None:
        raise NotImplementedError

    def _interrupt(self) -> None:
        """Stops the running statement, from another thread."""
        raise NotImplementedError

    def explained(self, error: Exception) -> Error | None:
        """Translates one of the engine's exceptions into our own error. None for any other exception."""
        raise NotImplementedError

    def _enter(self) -> None:
        """Prepares the thread that runs statements."""

    def check(self) -> None:
        """Raises if the query is cancelled. Call it before each statement, since an interrupt between two is lost."""
        if self.is_cancelled:
            raise EngineError("the query was cancelled")

    def run(self, work: Callable[[], T], seconds: float | None = None) -> T:
        """Does the work in another thread, so that this one can stop it at a timeout or at Ctrl-C."""

        def serve() -> T:
            this_thread.serves_a_query = True
            self.start()
            self._enter()
            return work()

        job, deadline = _Job(serve), time.monotonic() + (math.inf if seconds is None else seconds)
        try:
            job.start()
            while not job.done.wait(_POLL):
                if time.monotonic() > deadline:
                    raise timed_out()
        except BaseException:
            self._stop(job)
            raise
        if (error := job.error) is None:
            return job.result
        if isinstance(error, RecursionError):  # sqlglot prints a tree by recursion
            raise LimitError("a calculation nests too deeply for SQL; split it into steps with `is`") from None
        if isinstance(error, Exception) and not isinstance(error, Error) and (ours := self.explained(error)):
            raise ours from error
        raise error

    def _stop(self, job: _Job[T]) -> None:
        while True:
            try:
                self.is_cancelled = True
                while not job.withdraw() and not job.done.is_set:
                    self._interrupt()
                    job.done.wait(_POLL)
                self.is_cancelled = False
                return
            except KeyboardInterrupt:  # the tables can be dropped only once the statement has ended
                continue


class _Job(Generic[T]):
    """Work in a thread of its own.

    If Ctrl-C comes during `start`, the caller cannot know whether the thread will run. So it may `withdraw` the work.
    """

    result: T

    def __init__(self, work: Callable[[], T]) -> None:
        self.error: BaseException | None = None
        self.done = Latch()
        self._work = work
        self._claims: list[str] = []  # the first decides whether the work is done at all

    def start(self) -> None:
        try:
            threading.Thread(target=self._serve, name="fdatalog-sql", daemon=True).start()
        except RuntimeError as error:
            if isinstance(error.__context__, KeyboardInterrupt):  # inside the wait for the thread to start
                raise error.__context__ from None
            raise no_threads(error) from error

    def _serve(self) -> None:
        try:
            if self._claim("begun"):
                self.result = self._work()
        except BaseException as error:
            self.error = error
        finally:
            self.done.set()

    def withdraw(self) -> bool:
        """Tries to keep the work from beginning, and says whether that was in time."""
        return self._claim("withdrawn")

    def _claim(self, state: str) -> bool:
        self._claims.append(state)
        return self._claims[0] == state


def no_threads(error: Exception) -> Error:
    return EngineError(f"the system allows no more threads or memory ({error}); raise its limits, such as ulimit -v")


def own_error(message: str) -> Error | None:
    """Our error for an engine's message, if that comes from `trees.fail` or from an integer overflow."""
    if found := re.search(r"fdatalog: (data: )?(.*?)(?: SQLSTATE: \w+)?$", message, re.M):
        return DataError(found[2]) if found[1] else EvaluationError(found[2])
    if re.search(r"Overflow in|out of range for the destination|ARITHMETIC_OVERFLOW|CAST_OVERFLOW", message):
        return EvaluationError(
            "a whole number is beyond the 64 bits that SQL has; the Prolog back end has no such limit"
        )
    return None


def on_arrow(function: Callable[..., Any], gives: str) -> Callable[..., Any]:
    """Wraps a function of Python lists, so that it takes and gives Arrow arrays."""

    def wrapped(*columns: Any) -> Any:
        import pyarrow

        kind = pyarrow.list_(pyarrow.string()) if gives == "VARCHAR[]" else _ARROW[gives]
        lists = (column.to_numpy(zero_copy_only=False).tolist() for column in columns)
        return pyarrow.array(function(*lists), kind)

    return wrapped
