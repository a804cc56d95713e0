"""Keeping every iteration of one run, for pictures and for looking at the numbers."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from . import _checks
from ._checks import Array
from ._problem import Problem
from ._settings import Settings
from .swarm import Number, Swarm

AUTOMATIC_LIMIT = 20_000_000  # bytes; a larger run is recorded only when asked


class Move(NamedTuple):
    """What one step was given, besides the swarm."""

    leader: Array
    w: Number
    c1: Number
    c2: Number
    r1: Array
    r2: Array


@dataclass(frozen=True, repr=False)
class Recording:
    """Every iteration of a run. The first axis is the iteration, and 0 is the start.

    Attributes
    ----------
    x, v, personal : (nit + 1, dims, particles)
    value, personal_value : (nit + 1, particles)
        With their true sign; NaN where a point is undefined or infeasible.
    best : (nit + 1, dims)
        The best of the personal bests.
    leader, r1, r2 : (nit, dims, particles)
    w, c1, c2 : (nit, dims, 1)
        Entry k is what went into the move from iteration k to k + 1.
    """

    x: Array
    v: Array
    value: Array
    personal: Array
    personal_value: Array
    best: Array
    leader: Array
    w: Array
    c1: Array
    c2: Array
    r1: Array
    r2: Array

    def __repr__(self) -> str:
        frames, dims, particles = self.x.shape
        return f"<Recording: {particles} particles in {dims}-D, iterations 0 to {frames - 1}>"


class Recorder:
    def __init__(self, problem: Problem, particles: int, steps: int) -> None:
        self._problem = problem
        self._begun = False
        points, costs = (problem.dims, 1, particles), (1, particles)
        self._swarms = [
            np.empty((steps + 1, *shape)) for shape in (points, points, costs, points, costs)
        ]
        one = (problem.dims, 1, 1)
        self._moves = [
            np.empty((steps, *shape)) for shape in (points, one, one, one, points, points)
        ]

    def add(self, k: int, swarm: Swarm, move: Move | None) -> None:
        for kept, now in zip(self._swarms, vars(swarm).values(), strict=True):
            kept[k] = now
        if move:
            for kept, now in zip(self._moves, move, strict=True):
                kept[k - 1] = now
        self._begun = True

    def finish(self, nit: int) -> Recording | None:
        if not self._begun:
            return None
        x, v, cost, personal, personal_cost = (a[: nit + 1, ..., 0, :] for a in self._swarms)
        best = personal[np.arange(nit + 1), :, personal_cost.argmin(axis=1)]
        value = self._problem._value
        moves = (a[:nit, :, 0] for a in self._moves)
        return Recording(x, v, value(cost), personal, value(personal_cost), best, *moves)


def recorder_for(problem: Problem, settings: Settings, extra: int = 0) -> Recorder | None:
    """`extra` counts the numbers that the caller will keep beside each frame."""
    frame = (6 * problem.dims + 4) * settings.particles + 4 * problem.dims + extra
    size = 8 * (settings.steps + 1) * frame
    if not (size <= AUTOMATIC_LIMIT if settings.record is None else settings.record):
        return None
    _checks.fits("Recording this run", size, "Pass record=False: the history is kept all the same.")
    return Recorder(problem, settings.particles, settings.steps)
