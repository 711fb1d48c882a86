"""An answer, and the answers that a query has yet to give."""

from collections.abc import Iterator, Mapping
from typing import Any

from ._callbacks import Callbacks
from ._errors import Undecided, UsageError
from ._native import Cursor, Driver
from ._values import Constraint


class Answer(Mapping[str, Any]):
    """The values of a query's variables, by name. `str` gives it as the top level prints it.

    A variable that is still unbound is a `Variable`. Those that were given values, and those whose
    names begin with `_`, are left out.
    """

    __slots__ = ("_text", "_values", "constraints", "undecided")

    def __init__(
        self, values: dict[str, Any], constraints: list[Constraint], undecided: bool, text: str
    ) -> None:
        self._values = values
        self._text = text
        self.constraints = constraints
        """What must also hold. They have a solution, unless the answer is undecided."""
        self.undecided = undecided
        """Whether the effort ran out before it was known if the constraints have a solution."""

    def __getitem__(self, name: str) -> Any:  # noqa: ANN401
        return self._values[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def __bool__(self) -> bool:
        """True even without variables. An undecided answer is neither true nor false."""
        if self.undecided:
            raise Undecided("the effort ran out before the answer's constraints were decided")
        return True

    def __eq__(self, other: object) -> bool:
        """A plain mapping equals only an answer that leaves nothing open."""
        if isinstance(other, Answer):
            mine = (self._values, self.constraints, self.undecided)
            return mine == (other._values, other.constraints, other.undecided)
        if isinstance(other, Mapping):
            return self._values == other and not self.constraints and not self.undecided
        return NotImplemented

    def __reduce__(self) -> tuple[type["Answer"], tuple[object, ...]]:
        return Answer, (self._values, self.constraints, self.undecided, self._text)

    def __repr__(self) -> str:
        return f"<Answer {self._text}>"

    def __str__(self) -> str:
        return self._text


class Answers(Iterator[Answer]):
    """The answers to a query, each found when it is asked for. An exception is the last.

    Closing it, leaving its `with` block or dropping it ends the query.
    """

    __slots__ = ("_callbacks", "_cursor", "_driver")

    def __init__(self, driver: Driver, callbacks: Callbacks, cursor: Cursor) -> None:
        self._driver = driver
        self._callbacks = callbacks
        self._cursor = cursor

    def __next__(self) -> Answer:
        answer = self._driver.next(self._callbacks, self._cursor)
        if answer is None:
            raise StopIteration
        return answer

    def __bool__(self) -> bool:
        """Any object is true otherwise, so `if engine.query(...)` would prove anything."""
        raise TypeError("a query is neither true nor false until it is run: use Engine.run")

    def close(self) -> None:
        """Ends the query. That runs its cleanup goals, which can raise an error."""
        self._driver.close(self._callbacks, self._cursor)

    def __enter__(self) -> "Answers":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __del__(self) -> None:
        # Where the engine cannot be used now, its next query ends this one.
        try:  # noqa: SIM105
            self._driver.close(self._callbacks, self._cursor)
        except UsageError:
            pass
