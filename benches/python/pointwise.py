"""Decides the goals of the suite `relations` with z3: `pointwise.py FILE`, one script a line."""

import z3
from smt import main

if __name__ == "__main__":
    # This expands the definitions of intermediate relations, and decides more goals.
    z3.set_param("smt.macro_finder", True)
    main(z3.Solver)
