"""Decides the systems of the suite `linear` with z3: `smt.py FILE`, with SMT-LIB for one a line.

Prints each verdict and its processor time, as `workloads/linear.pl` does.
"""

import sys
import time
from pathlib import Path

import z3

# About as long as Tetralog's default effort lasts.
TIMEOUT_MILLISECONDS = 2000

VERDICTS = {"sat": "yes", "unsat": "no", "unknown": "undecided"}


def decide(script: str) -> str:
    solver = z3.SolverFor("QF_LIA")
    solver.set(timeout=TIMEOUT_MILLISECONDS)
    solver.from_string(script)
    return VERDICTS[str(solver.check())]


def main() -> None:
    # The first call sets z3 up, which is not the cost of any one system.
    decide("")
    for script in Path(sys.argv[1]).read_text().splitlines():
        start = time.process_time()
        verdict = decide(script)
        print(verdict, time.process_time() - start)


if __name__ == "__main__":
    main()
