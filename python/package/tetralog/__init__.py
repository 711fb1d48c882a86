"""Prolog in which lists, multisets, compact lists and sets are terms.

>>> import tetralog
>>> engine = tetralog.Engine()
>>> [answer["X"] for answer in engine.query("un(A, {X}, B), X nin A", A={1, 2}, B={1, 2, 3})]
[3]
"""

from ._answers import Answer, Answers
from ._engine import Dialect, Engine
from ._errors import (
    Cancelled,
    Diagnostic,
    Error,
    Halted,
    LoadError,
    Location,
    ParseError,
    ProgramWarning,
    PrologError,
    Throw,
    TimeLimitExceeded,
    Undecided,
    UsageError,
)
from ._native import __version__
from ._values import Bag, CompactList, Compound, Constraint, List, Set, String, Variable
from ._verification import Condition, Counterexample, Run, Step, Verdict, Verification

__all__ = [
    "Answer",
    "Answers",
    "Bag",
    "Cancelled",
    "CompactList",
    "Compound",
    "Condition",
    "Constraint",
    "Counterexample",
    "Diagnostic",
    "Dialect",
    "Engine",
    "Error",
    "Halted",
    "List",
    "LoadError",
    "Location",
    "ParseError",
    "ProgramWarning",
    "PrologError",
    "Run",
    "Set",
    "Step",
    "String",
    "Throw",
    "TimeLimitExceeded",
    "Undecided",
    "UsageError",
    "Variable",
    "Verdict",
    "Verification",
    "__version__",
]

# Tracebacks and pickles then have the public names, whichever file a class is in.
for _name in __all__:
    if isinstance(globals()[_name], type):
        globals()[_name].__module__ = __name__
