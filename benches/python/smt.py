"""Decides the systems of the suite `linear` with z3: `smt.py FILE`, with SMT-LIB for one a line.

Prints each verdict and its processor time, as `workloads/linear.pl` does.
"""

import sys
import time
from collections.abc import Callable
from pathlib import Path

import z3

# About as long as Tetralog's default effort lasts.
TIMEOUT_MILLISECONDS = 2000

VERDICTS = {"sat": "yes", "unsat": "no", "unknown": "undecided"}


def decide(solver: z3.Solver, script: str) -> str:
    solver.set(timeout=TIMEOUT_MILLISECONDS)
    solver.from_string(script)
    return VERDICTS[str(solver.check())]


def main(new_solver: Callable[[], z3.Solver]) -> None:
    # The first call sets z3 up, which is not the cost of any one system.
    decide(new_solver(), "")
    for script in Path(sys.argv[1]).read_text().splitlines():
        start = time.process_time()
        verdict = decide(new_solver(), script)
        print(verdict, time.process_time() - start)


if __name__ == "__main__":
    main(lambda: z3.SolverFor("QF_LIA"))
