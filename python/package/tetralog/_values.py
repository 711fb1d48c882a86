"""The terms that Python has no type of its own for."""

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass
from itertools import groupby
from typing import Any

from ._native import write


@dataclass(frozen=True, slots=True, repr=False)
class Variable:
    """A variable. Within one query or answer, those of one name are the same."""

    name: str

    def __repr__(self) -> str:
        return f"Variable({self.name!r})"

    def __str__(self) -> str:
        return self.name


@dataclass(frozen=True, slots=True, repr=False)
class String:
    """A string, as in `"text"`. A plain `str` is an atom."""

    text: str

    def __repr__(self) -> str:
        return f"String({self.text!r})"

    def __str__(self) -> str:
        return self.text


@dataclass(frozen=True, slots=True, init=False, repr=False, eq=False)
class Compound:
    """`name(args...)`. `str` gives it as Prolog."""

    name: str
    args: tuple[Any, ...]

    def __init__(self, name: str, *args: object) -> None:
        object.__setattr__(self, "name", name)
        object.__setattr__(self, "args", args)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Compound):
            return NotImplemented
        return self.name == other.name and self.args == other.args

    def __hash__(self) -> int:
        return hash((self.name, self.args))

    def __repr__(self) -> str:
        return f"Compound({', '.join(map(repr, (self.name, *self.args)))})"

    def __str__(self) -> str:
        return write(self)


@dataclass(frozen=True, slots=True, init=False, repr=False, eq=False)
class Constraint(Compound):
    """A constraint that an answer leaves open. It equals the `Compound` of its name and args."""

    _written: object

    def __init__(self, name: str, args: Iterable[object], written: object) -> None:
        Compound.__init__(self, name, *args)
        object.__setattr__(self, "_written", written)

    def __reduce__(self) -> tuple[type["Constraint"], tuple[object, ...]]:
        return Constraint, (self.name, self.args, str(self))

    def __repr__(self) -> str:
        return f"<Constraint {self}>"

    def __str__(self) -> str:
        return str(self._written)


@dataclass(frozen=True, slots=True, init=False, repr=False, eq=False)
class _Aggregate:
    elements: tuple[Any, ...]
    tail: Any
    """What it ends in, such as a `Variable`, or `None` if it has just these elements."""

    def __init__(self, elements: Iterable[object] = (), tail: object = None) -> None:
        object.__setattr__(self, "elements", tuple(elements))
        object.__setattr__(self, "tail", tail)

    def _content(self) -> Hashable:
        """What the laws of its kind leave of the elements."""
        return self.elements

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, type(self)):
            return NotImplemented
        return self._content() == other._content() and bool(self.tail == other.tail)

    def __hash__(self) -> int:
        return hash((self._content(), self.tail))

    def __iter__(self) -> Iterator[Any]:
        if self.tail is not None:
            raise TypeError("an aggregate with a tail has more than its `elements`")
        return iter(self.elements)

    def __repr__(self) -> str:
        tail = "" if self.tail is None else f", tail={self.tail!r}"
        return f"{type(self).__name__}({list(self.elements)!r}{tail})"

    def __str__(self) -> str:
        return write(self)


class List(_Aggregate):
    """A list that has a tail, or that is in a set or a bag, where a `list` cannot be."""

    __slots__ = ()


class CompactList(_Aggregate):
    """`clist[a,b]`: order counts, and adjacent repeats do not."""

    __slots__ = ()

    def _content(self) -> Hashable:
        return tuple(element for element, _ in groupby(self.elements))


class Bag(_Aggregate):
    """A bag that a `Counter` cannot be: it has a tail, is in a set or a bag, or holds 1 and 1.0."""

    __slots__ = ()

    def _content(self) -> Hashable:
        return frozenset(Counter(self.elements).items())


class Set(_Aggregate):
    """A set that a `set` cannot be: it has a tail, or holds 1 and 1.0."""

    __slots__ = ()

    def _content(self) -> Hashable:
        return frozenset(self.elements)
