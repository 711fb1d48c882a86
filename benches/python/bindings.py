"""Times calls from Python: `bindings.py BINDING WORKLOAD` prints a checksum, and then the seconds.

The time is that of the calls alone, after one to warm up.
"""

import sys
import time
from collections.abc import Callable
from typing import Any

# Runs a query on a value for `X`, and gives that of `Y` in the first answer.
Ask = Callable[[str, object], Any]

PROGRAM = "same(X, X)."


def with_tetralog() -> Ask:
    import tetralog

    engine = tetralog.Engine()
    engine.load_text(PROGRAM)
    first: Callable[..., Any] = engine.first
    return lambda text, x: first(text, X=x)["Y"]


def with_janus() -> Ask:
    import janus_swi

    janus_swi.consult("program", PROGRAM)
    return lambda text, x: janus_swi.query_once(text, {"X": x})["Y"]


def with_pyswip() -> Ask:
    from pyswip import Prolog

    Prolog.assertz(PROGRAM.rstrip("."))
    return lambda text, x: list(Prolog.query(text.replace("X", "%p"), x, maxresult=1))[0]["Y"]


def small(ask: Ask, turn: int) -> int:
    return int(ask("Y is X + 1", turn))


NUMBERS = list(range(100_000))


def large(ask: Ask, turn: int) -> int:
    return int(ask("same(X, Y)", NUMBERS)[-turn])


BINDINGS = {"tetralog": with_tetralog, "janus_swi": with_janus, "pyswip": with_pyswip}
WORKLOADS = {"small_query": (small, 100_000), "long_list": (large, 50)}


def main() -> None:
    ask = BINDINGS[sys.argv[1]]()
    workload, turns = WORKLOADS[sys.argv[2]]
    workload(ask, 0)
    start = time.process_time()
    checksum = sum(workload(ask, turn) for turn in range(turns))
    print(checksum, time.process_time() - start)


if __name__ == "__main__":
    main()
