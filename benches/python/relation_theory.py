"""Decides the goals of the suite `relations` with cvc5: `relation_theory.py FILE`.

A line holds a goal in both styles of `workloads/relation_theory.clp`, with a tab between them.
Each style decides goals that the other does not, so they share the time limit.
"""

from cvc5_scripts import TIMEOUT_MILLISECONDS, Outcome, check, report


def attempt(script: str, options: list[str]) -> Outcome:
    logic = "HO_ALL" if "lambda" in script or "rel.project" in script else "ALL"
    return check(script, logic, ["fresh-binders", *options], TIMEOUT_MILLISECONDS // 2)


def decide(line: str) -> Outcome:
    algebraic, quantified = line.split("\t")
    verdict, spent = attempt(algebraic, [])
    if verdict != "undecided":
        return verdict, spent
    # cvc5 refuses sizes while it looks for finite models.
    options = [] if "set.card" in quantified else ["finite-model-find", "e-matching"]
    verdict, seconds = attempt(quantified, options)
    return verdict, spent + seconds


if __name__ == "__main__":
    report(decide)
