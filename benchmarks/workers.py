"""Two processes against one, for an objective that computes for 20 ms."""

import time
from functools import partial

import psolearn as pso

from .fronts import Array
from .timing import heading, interleaved, row


def main() -> None:
    def busy(p: Array) -> float:
        end = time.process_time() + 0.02
        while time.process_time() < end:
            pass
        return float(p @ p)

    run = partial(pso.minimize, busy, [(-5, 5)] * 2, particles=20, iterations=14, progress=False)
    both = {"one": partial(run, workers=1), "two": partial(run, workers=2)}
    heading(["300 evaluations", "workers=1", "workers=2", "speed-up"])
    for name in ("first call, starting the processes", "later calls"):
        one, two = interleaved(both, rounds=1).values()
        row(name, f"{one:.2f} s", f"{two:.2f} s", f"{one / two:.2f}×")
