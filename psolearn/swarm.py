"""Particle swarm optimisation, as the textbook writes it.

Positions and velocities have shape (dims, particles), so `x, y = swarm.x` unpacks a 2-D swarm.
With one more axis, (dims, runs, particles), the same lines move many swarms at once.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from ._checks import Array
from ._problem import Problem
from ._random import Random
from ._start import read_start
from ._walls import RULES

Number = float | Array
Rule = Callable[..., Array]


def velocity(
    x: Array, v: Array, personal: Array, leader: Array,
    w: Number, c1: Number, c2: Number, r1: Number, r2: Number,
) -> Array:  # fmt: skip
    """The next velocity: keep going, return to your own best point, follow the leader."""
    inertia = w * v
    memory = c1 * r1 * (personal - x)
    social = c2 * r2 * (leader - x)
    return inertia + memory + social


@dataclass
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
        cost = self.personal_cost
        if cost.size == cost.shape[-1]:  # a single swarm
            return self.personal[..., cost.argmin(), None]
        winners = cost.argmin(axis=-1) + np.arange(0, cost.size, cost.shape[-1])
        return self.personal.reshape(-1, cost.size).take(winners, axis=1)[..., None]


def move(
    swarm: Swarm, problem: Problem,
    w: Number, c1: Number, c2: Number, r1: Number, r2: Number,
    leader: Array | None, vmax: Number | None, walls: str, velocity: Rule, rng: Random | None,
) -> tuple[Array, Array]:  # fmt: skip
    """The next positions and velocities."""
    leader = swarm.best if leader is None else leader
    v = velocity(swarm.x, swarm.v, swarm.personal, leader, w, c1, c2, r1, r2)
    if vmax is not None:
        v = v.clip(-vmax, vmax)
    low, high = problem._ends[v.ndim]
    return RULES[walls](swarm.x + v, v, low, high, rng)


def remember(swarm: Swarm, x: Array, v: Array, cost: Array) -> Swarm:
    """The swarm at its new positions. A personal best changes only for a better point."""
    improved = cost < swarm.personal_cost
    personal = np.where(improved, x, swarm.personal)
    personal_cost = np.minimum(cost, swarm.personal_cost)
    return Swarm(x, v, cost, personal, personal_cost)


def step(
    swarm: Swarm, problem: Problem,
    w: Number, c1: Number, c2: Number, r1: Number, r2: Number,
    leader: Array | None = None,
    vmax: Number | None = None,
    walls: str = "absorb",
    velocity: Rule = velocity,
    rng: Random | None = None,
) -> Swarm:  # fmt: skip
    """One iteration: move every particle, score it, update its memory. Returns a new Swarm.

    `r1` and `r2` are the random numbers, one of each for every entry of `swarm.x`. The leader is
    the swarm's best unless one is given. Only `walls="redraw"` needs `rng`.
    """
    x, v = move(swarm, problem, w, c1, c2, r1, r2, leader, vmax, walls, velocity, rng)
    return remember(swarm, x, v, problem._cost(x))
