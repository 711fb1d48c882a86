"""Decides the goals of the suite `counting` with cvc5: `sets_and_bags.py FILE`, one script a line.

Prints each verdict and the processor time of the search alone, without setting up or parsing.
"""

import sys
import time
from pathlib import Path

import cvc5

# About as long as Tetralog's default effort lasts.
TIMEOUT_MILLISECONDS = 2000


def decide(script: str) -> tuple[str, float]:
    solver = cvc5.Solver(cvc5.TermManager())
    solver.setOption("tlimit-per", str(TIMEOUT_MILLISECONDS))
    # Intervals need a lambda, and cvc5 states the size of a bag with quantifiers.
    is_plain = "lambda" not in script and "bag.card" not in script
    solver.setLogic("QF_ALL" if is_plain else "HO_ALL")
    if "bag.card" in script:
        solver.setOption("fmf-bound", "true")
    parser = cvc5.InputParser(solver)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, script, "goal")
    while not (command := parser.nextCommand()).isNull():
        command.invoke(solver, parser.getSymbolManager())
    start = time.process_time()
    result = solver.checkSat()
    seconds = time.process_time() - start
    return "yes" if result.isSat() else "no" if result.isUnsat() else "undecided", seconds


def main() -> None:
    # The first call sets cvc5 up, which is not the cost of any one goal.
    decide("(declare-const s (Set Int))(assert (> (set.card s) 1))")
    for script in Path(sys.argv[1]).read_text().splitlines():
        print(*decide(script))


if __name__ == "__main__":
    main()
