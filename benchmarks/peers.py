"""Other libraries' PSO behind one signature, with the same coefficients where they take them.

`f` scores points of shape (points, dims). Each makes particles * (iterations + 1) evaluations.
"""

import logging
from collections.abc import Callable
from typing import Any
from unittest import mock

import numpy as np
import pygmo
import pyswarms

from .fronts import Array

# On import it sets the start method, which fails in a process that already has one.
with mock.patch("multiprocessing.set_start_method"):
    from sko.PSO import PSO
    from sko.tools import set_run_mode

W, C = 0.7298, 1.49618
Objective = Callable[[Array], Array]
logging.disable(logging.INFO)  # pyswarms narrates


def with_pygmo(f: Objective, bounds: Array, particles: int, iterations: int, seed: int) -> None:
    dims = len(bounds)

    class Batch:
        def fitness(self, x: Array) -> Array:
            return f(x[None])

        def batch_fitness(self, flat: Array) -> Array:
            return f(flat.reshape(-1, dims))

        def get_bounds(self) -> tuple[Array, Array]:
            return bounds[:, 0], bounds[:, 1]

    batch = pygmo.bfe(pygmo.member_bfe())
    # Variant 1 is the inertia form, and neighbourhood 1 is global.
    swarm = pygmo.pso_gen(iterations, W, C, C, variant=1, neighb_type=1, seed=seed)
    swarm.set_bfe(batch)
    pygmo.algorithm(swarm).evolve(pygmo.population(Batch(), particles, b=batch, seed=seed))


def with_sko(f: Objective, bounds: Array, particles: int, iterations: int, seed: int) -> None:
    def vectorised(x: Array) -> Array:
        return f(x)

    set_run_mode(vectorised, "vectorization")
    np.random.seed(seed)  # noqa: NPY002  (the only generator that it uses)
    PSO(vectorised, len(bounds), particles, iterations, bounds[:, 0], bounds[:, 1], W, C, C).run()


def with_pyswarms(f: Objective, bounds: Array, particles: int, iterations: int, seed: int) -> None:
    np.random.seed(seed)  # noqa: NPY002
    options: dict[str, Any] = {"w": W, "c1": C, "c2": C}
    swarm = pyswarms.single.GlobalBestPSO(particles, len(bounds), options, bounds=tuple(bounds.T))
    swarm.optimize(f, iterations + 1, verbose=False)
