"""What a peer is asked, and what it answers. statement.go writes the requests."""

from dataclasses import dataclass
from typing import TypedDict


class Choice(TypedDict):
    Machine: int
    Duration: int


class Step(TypedDict):
    Choices: list[Choice]
    Family: int
    Wait: int
    MaxWait: int | None


class Job(TypedDict):
    Steps: list[Step]
    Release: int
    Due: int | None
    Priority: int


class Machine(TypedDict):
    """Closed is in order of time. A machine has closed spans or changeovers, not both."""

    NoIdle: bool
    Release: int
    Closed: list[tuple[int, int]]
    Pauses: bool
    Changeover: list[list[int]] | None


class Request(TypedDict):
    Peer: str
    Machines: list[Machine]
    Jobs: list[Job]
    Horizon: int
    Threads: int
    Seconds: float


@dataclass
class Answer:
    """Seconds counts the solver alone, without building the model."""

    stated: bool = True
    start: list[list[int]] | None = None
    machine: list[list[int]] | None = None
    optimal: bool = False
    seconds: float = 0.0
