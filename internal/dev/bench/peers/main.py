"""Solves plans with noidle's peers: a JSON request a line in, a JSON answer a line out."""

import json
import sys

import modelled
import native
from plan import Request


def main() -> None:
    solvers = {"CP-SAT": native.solve, "PyJobShop": modelled.solve}
    for line in sys.stdin:
        request: Request = json.loads(line)
        print(json.dumps(vars(solvers[request["Peer"]](request))), flush=True)


if __name__ == "__main__":
    main()
