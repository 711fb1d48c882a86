"""Solves an instance of the suite `learning` with CP-SAT: `cp_sat.py PROBLEM FILE`.

Prints the optimum or the verdict, and then the processor time without start-up and imports.
"""

import json
import sys
import time
from collections import defaultdict
from collections.abc import Callable
from itertools import pairwise
from pathlib import Path
from typing import Any

from ortools.sat.python import cp_model
from ortools.sat.python.cp_model import CpModel, IntervalVar

Rows = list[list[int]]


def interval(model: CpModel, length: int, horizon: int) -> IntervalVar:
    start = model.new_int_var(0, horizon - length, "")
    return model.new_fixed_size_interval_var(start, length, "")


def timeline(model: CpModel, lengths: list[int]) -> list[IntervalVar]:
    """Intervals of these lengths, whose latest end is to be minimised."""
    horizon = sum(lengths)
    span = model.new_int_var(0, horizon, "span")
    intervals = [interval(model, length, horizon) for length in lengths]
    for each in intervals:
        model.add(each.end_expr() <= span)
    model.minimize(span)
    return intervals


def job_shop(model: CpModel, jobs: list[Rows]) -> None:
    intervals = iter(timeline(model, [length for job in jobs for _, length in job]))
    queues: dict[int, list[IntervalVar]] = defaultdict(list)
    for job in jobs:
        steps = [next(intervals) for _ in job]
        for before, after in pairwise(steps):
            model.add(before.end_expr() <= after.start_expr())
        for (machine, _), step in zip(job, steps, strict=True):
            queues[machine].append(step)
    for queue in queues.values():
        model.add_no_overlap(queue)


def open_shop(model: CpModel, lengths: Rows) -> None:
    intervals = iter(timeline(model, [length for job in lengths for length in job]))
    rows = [[next(intervals) for _ in job] for job in lengths]
    for line in [*rows, *zip(*rows, strict=True)]:
        model.add_no_overlap(line)


def project(model: CpModel, data: tuple[list[int], Rows, Rows]) -> None:
    limits, tasks, precedences = data
    lengths, *uses = zip(*tasks, strict=True)
    intervals = timeline(model, list(lengths))
    for before, after in precedences:
        model.add(intervals[before].end_expr() <= intervals[after].start_expr())
    for use, limit in zip(uses, limits, strict=True):
        model.add_cumulative(intervals, use, limit)


def quasigroup(model: CpModel, square: Rows) -> None:
    order = len(square)
    rows = [[model.new_int_var(given or 1, given or order, "") for given in row] for row in square]
    for line in [*rows, *zip(*rows, strict=True)]:
        model.add_all_different(line)


def colouring(model: CpModel, data: tuple[int, int, Rows]) -> None:
    count, colours, edges = data
    nodes = [model.new_int_var(1, colours, "") for _ in range(count)]
    for a, b in edges:
        model.add(nodes[a] != nodes[b])


def packing(model: CpModel, data: tuple[int, Rows]) -> None:
    strip, sizes = data
    across = [interval(model, width, strip) for width, _ in sizes]
    model.add_no_overlap_2d(across, timeline(model, [height for _, height in sizes]))


PROBLEMS: dict[str, Callable[[CpModel, Any], None]] = {
    build.__name__: build
    for build in (job_shop, open_shop, project, quasigroup, colouring, packing)
}


def main() -> None:
    problem, path = sys.argv[1:]
    start = time.process_time()
    model = CpModel()
    PROBLEMS[problem](model, json.loads(Path(path).read_text()))
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    status = solver.solve(model)
    if status == cp_model.OPTIMAL:
        print(round(solver.objective_value) if model.has_objective() else "sat")
    elif status == cp_model.INFEASIBLE:
        print("unsat")
    else:
        sys.exit(f"CP-SAT ended with {solver.status_name(status)}")
    print(time.process_time() - start)


if __name__ == "__main__":
    main()
