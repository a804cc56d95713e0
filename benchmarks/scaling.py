"""How time and memory grow with ten times the particles, the iterations or the runs."""

import tracemalloc
from collections.abc import Callable
from functools import partial

import psolearn as pso

from .timing import heading, interleaved, row

BASE = {"particles": 200, "iterations": 40, "runs": 16}


def peak(work: Callable[[], object]) -> int:
    tracemalloc.start()
    work()
    _, most = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return most


def main() -> None:
    heading(["topology", *(f"10 × {name}: time, memory" for name in BASE)])
    for topology in ["global", *pso.topologies.__all__]:
        base = BASE | ({"particles": 40} if topology == "distance" else {})
        study = partial(
            pso.study, pso.problems.rastrigin(5), topology=topology, seed=0, progress=False
        )
        cells = []
        for name in base:
            small, large = partial(study, **base), partial(study, **base | {name: 10 * base[name]})
            seconds = interleaved({"small": small, "large": large}, rounds=3)
            cells.append(
                f"{seconds['large'] / seconds['small']:.1f}×, {peak(large) / peak(small):.1f}×"
            )
        row(topology, *cells)
