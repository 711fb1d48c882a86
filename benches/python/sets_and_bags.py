"""Decides the goals of the suite `counting` with cvc5: `sets_and_bags.py FILE`, one script a line.

Prints each verdict and the processor time of the search alone, without setting up or parsing.
"""

from cvc5_scripts import TIMEOUT_MILLISECONDS, Outcome, check, report


def decide(script: str) -> Outcome:
    # Intervals need a lambda, and cvc5 states the size of a bag with quantifiers.
    is_plain = "lambda" not in script and "bag.card" not in script
    options = ["fmf-bound"] if "bag.card" in script else []
    return check(script, "QF_ALL" if is_plain else "HO_ALL", options, TIMEOUT_MILLISECONDS)


if __name__ == "__main__":
    report(decide)
