"""Time beside other PSO libraries, at equal evaluations of a vectorised Rastrigin."""

from collections.abc import Callable
from functools import partial

import numpy as np

import psolearn as pso

from .fronts import Array
from .peers import Objective, with_pygmo, with_pyswarms, with_sko
from .timing import heading, interleaved, row

Optimiser = Callable[[Objective, Array, int, int, int], None]
WORK = [(500, 20, 2, 300), (1, 20, 2, 300), (1, 50, 10, 1000), (1, 1000, 30, 200)]


def rastrigin(x: Array, axis: int = 1) -> Array:
    return 10 * x.shape[axis] + (x**2 - 10 * np.cos(2 * np.pi * x)).sum(axis=axis)


def ours(
    f: Objective,
    bounds: Array,
    runs: int,
    particles: int,
    iterations: int,
    record: bool | None = None,
) -> None:
    problem = pso.Problem(f, bounds, vectorized=True)
    run = pso.solve if runs == 1 else partial(pso.study, runs=runs)
    run(problem, particles=particles, iterations=iterations, record=record, seed=0, progress=False)


def floor(batches: list[Array]) -> None:
    """The objective and the random numbers alone, on points that a swarm really visited."""
    rng = np.random.default_rng(0)
    for x in batches:
        rng.random((2, *x.shape))
        rastrigin(x, axis=0)


def looped(peer: Optimiser, bounds: Array, runs: int, particles: int, iterations: int) -> None:
    for seed in range(runs):
        peer(rastrigin, bounds, particles, iterations, seed)


def measure(runs: int, particles: int, dims: int, iterations: int) -> dict[str, float]:
    bounds = np.array([(-5.0, 5.0)] * dims)
    peers = {"pygmo": with_pygmo, "scikit-opt": with_sko, "pyswarms": with_pyswarms}
    batches: list[Array] = []

    def watched(x: Array, axis: int = 1) -> Array:
        batches.append(x)
        return rastrigin(x, axis)

    for name, peer in peers.items():
        peer(watched, bounds, particles, iterations, 0)
        count = sum(map(len, batches))
        assert count == particles * (iterations + 1), f"{name} made {count} evaluations"
        batches.clear()
    ours(partial(watched, axis=0), bounds, runs, particles, iterations)
    own = partial(ours, partial(rastrigin, axis=0), bounds, runs, particles, iterations)
    contenders: dict[str, Callable[[], object]] = {
        "psolearn": own,
        "record=False": partial(own, record=False),
        **{k: partial(looped, v, bounds, runs, particles, iterations) for k, v in peers.items()},
        "floor": partial(floor, batches),
    }
    return interleaved(contenders, rounds=5 if runs > 1 else 61)


def main() -> None:
    heading(
        [
            "runs × particles × dims × iterations",
            "psolearn",
            "`record=False`",
            "pygmo",
            "scikit-opt",
            "pyswarms",
            "floor",
        ]
    )
    for work in WORK:
        seconds = measure(*work)
        own = seconds.pop("psolearn")
        ratios = (f"{taken / own:.2f}×" for taken in seconds.values())
        row(" × ".join(f"{n:,}" for n in work), f"{1000 * own:.1f} ms", *ratios)
