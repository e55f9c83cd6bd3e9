"""Turns a machine's closed spans into what a constraint model needs."""

from collections import defaultdict

from plan import Machine


def open_stretches(machine: Machine, horizon: int) -> list[tuple[int, int]]:
    stretches, opens = [], 0
    for closes, reopens in [*machine["Closed"], (horizon + 1, horizon + 1)]:
        if opens < closes:
            stretches.append((opens, closes))
        opens = reopens
    return stretches


def starts_by_pause(
    machine: Machine, duration: int, horizon: int
) -> dict[int, list[list[int]]]:
    """Groups the allowed starts, as closed intervals, by how long the work pauses."""
    stretches = open_stretches(machine, horizon)
    starts: dict[int, list[list[int]]] = defaultdict(list)
    for first, (opens, closes) in enumerate(stretches):
        pause, earliest, closed_at = 0, opens, opens
        for begins, ends in stretches[first : None if machine["Pauses"] else first + 1]:
            pause, closed_at = pause + begins - closed_at, ends
            latest = min(closes - 1, ends - pause - duration)
            if earliest <= latest:
                starts[pause].append([earliest, latest])
                earliest = latest + 1
    return starts
