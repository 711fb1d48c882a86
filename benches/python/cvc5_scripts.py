"""Runs cvc5 on SMT-LIB scripts, and times its search alone, without setting up or parsing."""

import sys
import time
from collections.abc import Callable
from pathlib import Path

import cvc5

# About as long as Tetralog's default effort lasts.
TIMEOUT_MILLISECONDS = 2000

Outcome = tuple[str, float]


def check(script: str, logic: str, options: list[str], milliseconds: int) -> Outcome:
    solver = cvc5.Solver(cvc5.TermManager())
    solver.setOption("tlimit-per", str(milliseconds))
    for option in options:
        solver.setOption(option, "true")
    solver.setLogic(logic)
    parser = cvc5.InputParser(solver)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, script, "goal")
    while not (command := parser.nextCommand()).isNull():
        command.invoke(solver, parser.getSymbolManager())
    start = time.process_time()
    result = solver.checkSat()
    seconds = time.process_time() - start
    return "yes" if result.isSat() else "no" if result.isUnsat() else "undecided", seconds


def report(decide: Callable[[str], Outcome]) -> None:
    """Prints the outcome of each line of the file that the command line names."""
    # The first call sets cvc5 up, which is not the cost of any one goal.
    check("(declare-const s (Set Int))(assert (> (set.card s) 1))", "QF_ALL", [], 0)
    for line in Path(sys.argv[1]).read_text().splitlines():
        print(*decide(line))
