"""What a running engine asks of Python."""

import sys
import warnings
from collections.abc import Callable, Iterable, Iterator
from typing import Protocol, TypeAlias

from ._errors import Diagnostic, ProgramWarning

Predicate: TypeAlias = Callable[..., bool | tuple[object, ...] | Iterable[tuple[object, ...]]]


class Writable(Protocol):
    def write(self, text: str, /) -> object: ...

    def flush(self) -> object: ...


class Callbacks:
    def __init__(self, sandbox: bool, output: Writable | None) -> None:
        self.sandbox = sandbox
        self.output = output
        self.predicates: dict[tuple[str, int], Predicate] = {}

    def write_output(self, text: str, flush: bool) -> None:
        standard = None if self.sandbox else sys.stdout
        _write(standard if self.output is None else self.output, text, flush)

    def write_error(self, text: str, flush: bool) -> None:
        _write(sys.stderr, text, flush)

    def read_line(self) -> str:
        return "" if sys.stdin is None else sys.stdin.readline()

    def warn(self, diagnostics: list[Diagnostic]) -> None:
        for diagnostic in diagnostics:
            # The caller of the method that called the engine.
            warnings.warn(ProgramWarning(diagnostic), stacklevel=3)

    def solve(self, name: str, args: list[object]) -> Iterator[tuple[object, ...]]:
        """An empty solution stands for the arguments as they are."""
        arity = len(args)
        result = self.predicates[name, arity](*args)
        if isinstance(result, bool):
            if result:
                yield ()
            return
        if isinstance(result, str) or not isinstance(result, Iterable):
            wanted = "True, False, a solution or an iterable of solutions"
            raise TypeError(f"{name}/{arity} must return {wanted}, not {type(result).__name__}")
        for solution in [result] if isinstance(result, tuple) else result:
            if not isinstance(solution, tuple) or len(solution) != arity:
                wanted = f"a tuple of {arity}, a value for each argument"
                raise TypeError(f"a solution of {name}/{arity} must be {wanted}, not {solution!r}")
            yield solution


def _write(file: Writable | None, text: str, flush: bool) -> None:
    if file is not None:
        file.write(text)
        if flush:
            file.flush()
