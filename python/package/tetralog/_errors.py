"""Exceptions and warnings. Each can be pickled, so it can come back from another process."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Literal


@dataclass(frozen=True, slots=True)
class Location:
    """A place in a source text. Lines and columns count from 1."""

    file: str
    line: int
    column: int
    source_line: str

    def __str__(self) -> str:
        return f"{self.file}:{self.line}:{self.column}"


def _placed(message: str, location: Location | None) -> str:
    return message if location is None else f"{location}: {message}"


@dataclass(frozen=True, slots=True)
class Diagnostic:
    """An error or a warning about a program. The wording of its message may change."""

    severity: Literal["error", "warning", "note"]
    message: str
    location: Location | None

    def __str__(self) -> str:
        label = "" if self.severity == "error" else f"{self.severity}: "
        return _placed(label + self.message, self.location)


class Error(Exception):
    """The base of this package's errors. The engine can be used again after any of them."""

    def __init__(self, message: str, location: Location | None = None) -> None:
        self.message = message
        self.location = location

    def __str__(self) -> str:
        return _placed(self.message, self.location)


class ParseError(Error):
    """The text of a query could not be read."""


class LoadError(Error):
    """A program has errors. The rest of it is loaded. The message and place are the first's."""

    def __init__(self, diagnostics: Iterable[Diagnostic]) -> None:
        self.diagnostics = list(diagnostics)
        """All its errors and warnings."""
        errors = (it for it in self.diagnostics if it.severity == "error")
        first = next(errors, Diagnostic("error", "the program has errors", None))
        super().__init__(first.message, first.location)

    def __str__(self) -> str:
        return "\n".join(map(str, self.diagnostics))


class PrologError(Error):
    """A term was thrown and not caught. The place is that of the clause that raised it."""

    def __init__(self, message: str, location: Location | None, term: object) -> None:
        super().__init__(message, location)
        self.term: Any = term


class Halted(Error):
    """The program called `halt/1`. The process goes on."""

    def __init__(self, status: int) -> None:
        super().__init__(f"the program halted with status {status}")
        self.status = status


class TimeLimitExceeded(Error):
    """The engine's time limit passed."""


class Cancelled(Error):
    """`Engine.cancel` was called."""


class Undecided(Error):
    """Something that is neither proved nor refuted was taken for true or false."""


class UsageError(Error):
    """An engine was used by another thread or by its own predicate, or a query after its end."""


class Throw(Exception):
    """For a Python predicate to raise, in order to throw a term."""

    def __init__(self, term: object) -> None:
        self.term: Any = term


class ProgramWarning(UserWarning):
    """A diagnostic that no exception carries."""

    def __init__(self, diagnostic: Diagnostic) -> None:
        self.diagnostic = diagnostic

    def __str__(self) -> str:
        return _placed(self.diagnostic.message, self.diagnostic.location)
