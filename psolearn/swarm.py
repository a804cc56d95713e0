"""Particle swarm optimisation, as the textbook writes it.

Positions and velocities have shape (dims, particles), so `x, y = swarm.x` unpacks a 2-D swarm.
With one more axis, (dims, runs, particles), the same lines move many swarms at once.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from ._checks import Array
from ._problem import Problem
from ._random import Random
from ._start import read_start
from ._walls import confine

Number = float | Array

TOP_SPEED = 1e150  # even with no speed limit, a diverging swarm must stay finite


def velocity(
    x: Array, v: Array, personal: Array, leader: Array,
    w: Number, c1: Number, c2: Number, r1: Number, r2: Number,
) -> Array:  # fmt: skip
    """The next velocity: keep going, return to your own best point, follow the leader."""
    inertia = w * v
    memory = c1 * r1 * (personal - x)
    social = c2 * r2 * (leader - x)
    return inertia + memory + social


@dataclass(frozen=True)
class Swarm:
    """Where the particles are, how they move and what they remember.

    A cost is the objective's value, negated when maximising: smaller is always better.
    """

    x: Array
    v: Array
    cost: Array
    personal: Array
    personal_cost: Array

    @classmethod
    def start(cls, problem: Problem, x: ArrayLike, v: ArrayLike = 0.0) -> Self:
        """Particles at `x` with velocity `v`. Each one's best point so far is where it stands."""
        x, v = read_start(problem, x, v)
        cost = problem._cost(x)
        return cls(x, v, cost, x.copy(), cost.copy())

    @property
    def best(self) -> Array:
        """The best of the personal bests, shape (dims, 1)."""
        winner = self.personal_cost.argmin(axis=-1, keepdims=True)
        return np.take_along_axis(self.personal, winner[None], axis=-1)


def move(
    swarm: Swarm, problem: Problem,
    w: Number, c1: Number, c2: Number, r1: Number, r2: Number,
    *,
    leader: Array | None = None,
    vmax: Number | None = None,
    walls: str = "absorb",
    velocity: Callable[..., Array] = velocity,
    rng: Random | None = None,
) -> tuple[Array, Array]:  # fmt: skip
    """The next positions and velocities."""
    leader = swarm.best if leader is None else leader
    vmax = TOP_SPEED if vmax is None else vmax

    v = velocity(swarm.x, swarm.v, swarm.personal, leader, w, c1, c2, r1, r2)
    v = v.clip(-vmax, vmax)
    return confine(swarm.x + v, v, problem.bounds, walls, rng)


def remember(swarm: Swarm, x: Array, v: Array, cost: Array) -> Swarm:
    """The swarm at its new positions. A personal best changes only for a better point."""
    improved = cost < swarm.personal_cost
    personal = np.where(improved, x, swarm.personal)
    personal_cost = np.minimum(cost, swarm.personal_cost)
    return Swarm(x, v, cost, personal, personal_cost)


def step(
    swarm: Swarm, problem: Problem,
    w: Number, c1: Number, c2: Number, r1: Number, r2: Number,
    **rules: Any,
) -> Swarm:  # fmt: skip
    """One iteration: move every particle, score it, update its memory. Returns a new Swarm.

    `r1` and `r2` are the random numbers, one of each for every entry of `swarm.x`. The optional
    rules are `leader` (by default the swarm's best), `vmax`, `walls`, `velocity`, and the `rng`
    that `walls="redraw"` needs.
    """
    x, v = move(swarm, problem, w, c1, c2, r1, r2, **rules)
    return remember(swarm, x, v, problem._cost(x))
