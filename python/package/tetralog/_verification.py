"""What `Engine.verify` finds. States and operations are text, in the specification's dialect."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from ._errors import Location, Undecided

Verdict: TypeAlias = Literal["holds", "fails", "undecided"]


def _holds(verdict: Verdict) -> bool:
    if verdict == "undecided":
        raise Undecided("it is neither proved nor refuted")
    return verdict == "holds"


@dataclass(frozen=True, slots=True)
class Step:
    """An operation with its arguments, and the state that it leads to."""

    operation: str
    state: str


@dataclass(frozen=True, slots=True)
class Run:
    """A shortest way from an initial state to one that breaks an invariant."""

    initial: str
    steps: tuple[Step, ...]


@dataclass(frozen=True, slots=True)
class Counterexample:
    """Ground values that refute a condition. `text` has them as equations."""

    text: str
    before: str | None
    operation: str | None
    after: str | None
    false_part: str | None
    """The goal of the invariant that is false, with its variables' values."""
    false_location: Location | None

    def __str__(self) -> str:
        return self.text


@dataclass(frozen=True, slots=True)
class Condition:
    """Something to prove. It is true if it holds, and raises `Undecided` if that is not known."""

    text: str
    kind: Literal["initial", "establishes", "feasible", "preserves", "theorem"]
    verdict: Verdict
    operation: str | None
    invariant: str | None
    theorem: str | None
    location: Location | None
    counterexample: Counterexample | None
    run: Run | None
    no_run_within: int | None
    """If a run was sought and none found, the number of steps within which there is none."""
    remarks: tuple[str, ...]

    def __bool__(self) -> bool:
        return _holds(self.verdict)

    def __str__(self) -> str:
        return self.text


@dataclass(frozen=True, slots=True)
class Verification:
    """The conditions, and the worst of their verdicts. It is true or false as a condition is."""

    verdict: Verdict
    conditions: tuple[Condition, ...]
    remarks: tuple[str, ...]

    def __bool__(self) -> bool:
        return _holds(self.verdict)
