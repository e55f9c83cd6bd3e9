"""Solves plans with OR-Tools CP-SAT: a JSON request a line in, a JSON answer a line out."""

import json
import sys
from dataclasses import dataclass
from typing import Any

from ortools.sat.python import cp_model

Json = dict[str, Any]


class Model:
    """A job shop in which each no-idle machine's operations stay within one window."""

    def __init__(self, problem: Json, allow_idle: bool) -> None:
        self.cp = cp_model.CpModel()
        jobs, machines = problem["Jobs"], problem["Machines"]
        work = sum(op["Duration"] for job in jobs for op in job["Route"])
        self.horizon = work + max(item["Release"] for item in jobs + machines)
        self.makespan = self.new_time(0)
        self.starts: list[list[cp_model.IntVar]] = []
        self.late: list[cp_model.LinearExprT] = []
        self.idle: list[cp_model.IntVar] = []
        self.visits: list[list[tuple[cp_model.IntVar, int]]] = [[] for _ in machines]
        for job in jobs:
            self.add_job(job, machines)
        for machine, visits in zip(machines, self.visits, strict=True):
            self.cp.add_no_overlap(
                self.cp.new_fixed_size_interval_var(start, duration, "")
                for start, duration in visits
            )
            if machine["NoIdle"] and visits:
                self.add_window(visits, allow_idle)

    def new_time(self, earliest: int) -> cp_model.IntVar:
        return self.cp.new_int_var(earliest, self.horizon, "")

    def add_job(self, job: Json, machines: list[Json]) -> None:
        starts: list[cp_model.IntVar] = []
        end: cp_model.LinearExprT = job["Release"]
        for op in job["Route"]:
            start = self.new_time(machines[op["Machine"]]["Release"])
            self.cp.add(start >= end)
            end = start + op["Duration"]
            starts.append(start)
            self.visits[op["Machine"]].append((start, op["Duration"]))
        self.starts.append(starts)
        self.cp.add(self.makespan >= end)
        if job["HasDue"]:
            late = self.cp.new_int_var(0, self.horizon + abs(job["Due"]), "")
            self.cp.add(late >= end - job["Due"])
            self.late.append(max(job["Priority"], 1) * late)

    def add_window(
        self, visits: list[tuple[cp_model.IntVar, int]], allow_idle: bool
    ) -> None:
        load = sum(duration for _, duration in visits)
        opens = self.new_time(0)
        closes: cp_model.LinearExprT = opens + load
        if allow_idle:
            closes, idle = self.new_time(0), self.new_time(0)
            self.cp.add(closes == opens + load + idle)
            self.idle.append(idle)
        self.cp.add(self.makespan >= closes)
        for start, duration in visits:
            self.cp.add(start >= opens)
            self.cp.add(start + duration <= closes)

    def ranking(self) -> list[cp_model.LinearExprT]:
        sums = [
            cp_model.LinearExpr.sum(terms) for terms in (self.idle, self.late) if terms
        ]
        return [*sums, self.makespan]


@dataclass
class Answer:
    """Seconds counts the solver alone, without building the model."""

    start: list[list[int]] | None = None
    optimal: bool = False
    seconds: float = 0.0


def minimise(model: Model, request: Json, answer: Answer) -> bool:
    """Settles each measure in turn. Returns False if the model has no schedule."""
    for measure in model.ranking():
        solver = cp_model.CpSolver()
        solver.parameters.num_workers = request["Threads"]
        solver.parameters.max_time_in_seconds = max(
            request["Seconds"] - answer.seconds, 0.001
        )
        model.cp.minimize(measure)
        status = solver.solve(model.cp)
        answer.seconds += solver.wall_time
        if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            return bool(status != cp_model.INFEASIBLE)
        answer.start = [[solver.value(start) for start in job] for job in model.starts]
        if status != cp_model.OPTIMAL:
            return True
        model.cp.add(measure <= solver.value(measure))
        model.cp.clear_hints()
        for job in model.starts:
            for start in job:
                model.cp.add_hint(start, solver.value(start))
    answer.optimal = True
    return True


def main() -> None:
    for line in sys.stdin:
        request, answer = json.loads(line), Answer()
        # Rigid windows propagate best, so idle time is allowed only once they are proved impossible.
        if not minimise(Model(request["Problem"], allow_idle=False), request, answer):
            minimise(Model(request["Problem"], allow_idle=True), request, answer)
        print(json.dumps(vars(answer)), flush=True)


if __name__ == "__main__":
    main()
