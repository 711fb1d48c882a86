"""An engine."""

import inspect
import os
import threading
from collections.abc import Iterable
from typing import Literal, NoReturn, TypeAlias, TypeVar

from ._answers import Answer, Answers
from ._callbacks import Callbacks, Predicate, Writable
from ._native import Driver
from ._verification import Verification

Dialect: TypeAlias = Literal["tetralog", "setlog", "swi"]
_Function = TypeVar("_Function", bound=Predicate)


class Engine:
    """A program and all that runs it. It belongs to the thread that made it.

    :param dialect: The syntax and behaviour of queries and programs, as with `--dialect`.
    :param sandbox: Gives programs no files, environment or input, and no output but `output`.
    :param time_limit: Seconds for each query or load, the time between its answers included.
    :param memory_limit: Bytes, past which a `resource_error` is thrown.
    :param effort: The work after which an answer is undecided. A million is about a second.
    :param output: Where programs write, in place of `sys.stdout`.
    """

    def __init__(
        self,
        *,
        dialect: Dialect = "tetralog",
        sandbox: bool = False,
        time_limit: float | None = None,
        memory_limit: int = 1 << 30,
        effort: int | None = None,
        output: Writable | None = None,
    ) -> None:
        _require_positive(memory_limit=memory_limit)
        is_main_thread = threading.current_thread() is threading.main_thread()
        self._driver = Driver(dialect, sandbox, memory_limit, is_main_thread)
        self._callbacks = Callbacks(sandbox, output)
        self._unnamed_texts = 0
        self.set_time_limit(time_limit)
        if effort is not None:
            self.set_effort(effort)

    def set_time_limit(self, seconds: float | None) -> None:
        """Sets or lifts the limit on later queries and loads."""
        if seconds is not None:
            _require_positive(time_limit=seconds)
        self._driver.set_time_limit(self._callbacks, seconds)

    def set_effort(self, effort: int) -> None:
        """Sets the work after which an answer or a condition is undecided."""
        _require_positive(effort=effort)
        self._driver.set_effort(self._callbacks, effort)

    def load(self, *paths: str | os.PathLike[str]) -> None:
        """Loads files as one program. Loading a file again replaces it."""
        self._driver.load_files(self._callbacks, paths)

    def load_specification(self, *paths: str | os.PathLike[str]) -> None:
        """Loads files to verify them. Each may add to the machine, and none starts `main/0`."""
        self._driver.load_specification(self._callbacks, paths)

    def load_text(self, text: str, *, name: str | None = None) -> None:
        """Loads a program's text. Loading another of the same `name` replaces it."""
        if name is None:
            self._unnamed_texts += 1
            name = f"<text {self._unnamed_texts}>"
        self._driver.load_text(self._callbacks, name, text)

    def query(
        self, text: str, /, *, solved_form: bool = False, witness: bool = False, **values: object
    ) -> Answers:
        """Starts a query, with `values` for its variables. This ends any query that is open.

        :param solved_form: Splits each answer into solved forms.
        :param witness: Gives each answer's variables ground values.
        """
        cursor = self._driver.open(self._callbacks, (text, values, solved_form, witness))
        return Answers(self._driver, self._callbacks, cursor)

    def first(
        self, text: str, /, *, solved_form: bool = False, witness: bool = False, **values: object
    ) -> Answer | None:
        """The first answer of `query`, if there is one."""
        return self._driver.first(self._callbacks, (text, values, solved_form, witness))

    def run(self, text: str, /, **values: object) -> bool:
        """Whether a query has an answer. If the first is undecided, raises `PrologError`."""
        return self._driver.run(self._callbacks, (text, values, False, False))

    def register(
        self, function: _Function, /, *, name: str | None = None, arity: int | None = None
    ) -> _Function:
        """Makes a function a predicate, by default of its own name and number of parameters.

        It gets the arguments. It returns whether they are a solution, or one solution as a tuple
        with a value for each argument, or else returns or yields any number of such tuples. This
        works as a decorator, and replaces a function that was registered before.
        """
        if not callable(function):
            raise TypeError(f"a predicate must be a function, not {type(function).__name__}")
        key = (_name(function) if name is None else name, _arity(function, arity))
        if key not in self._callbacks.predicates:
            self._driver.register(self._callbacks, *key)
        self._callbacks.predicates[key] = function
        return function

    def verify(
        self, *, only: str | Iterable[str] = (), depth: int = 6, jobs: int = 1
    ) -> Verification:
        """Proves or refutes the conditions of the state machine and the theorems that are loaded.

        :param only: Names of operations, invariants, theorems or kinds of condition to keep to.
        :param depth: The most steps of a run that is looked for.
        :param jobs: The number of threads.
        """
        _require_positive(jobs=jobs)
        names = [only] if isinstance(only, str) else list(only)
        return self._driver.verify(self._callbacks, names, depth, jobs)

    def cancel(self) -> None:
        """Ends the present query, load or verification with `Cancelled`. Any thread may call it."""
        self._driver.cancel()

    def __reduce__(self) -> NoReturn:
        raise TypeError("an engine cannot be pickled or copied: make one in each process")


def _require_positive(**numbers: float) -> None:
    for name, number in numbers.items():
        if not number > 0:
            raise ValueError(f"{name} must be positive, not {number!r}")


def _name(function: Predicate) -> str:
    name: str = getattr(function, "__name__", "")
    if not name.isidentifier():
        raise TypeError("a function that has no name of its own needs a name")
    return name


def _arity(function: Predicate, given: int | None) -> int:
    if given is not None:
        return given
    kinds = [parameter.kind for parameter in inspect.signature(function).parameters.values()]
    if inspect.Parameter.VAR_POSITIONAL in kinds:
        raise TypeError("a function that takes *args needs an arity")
    return sum(kind <= inspect.Parameter.POSITIONAL_OR_KEYWORD for kind in kinds)
