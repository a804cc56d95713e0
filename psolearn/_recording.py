"""Keeping every iteration of one run, for pictures and for looking at the numbers."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any

import numpy as np

from . import _checks
from ._checks import Array
from ._problem import Problem
from ._settings import Settings
from ._variant import Move
from .swarm import Swarm

AUTOMATIC_LIMIT = 40_000_000  # bytes; a larger run is recorded only when asked

# The swarm, the (leader, w, c1, c2) that moved it (None at a start), the best point so far and its
# cost. A step makes new arrays and changes none, so nothing is copied until somebody looks.
Frame = tuple[Swarm, tuple[Any, ...] | None, Array, Array]


def _state(name: str) -> "cached_property[Array]":
    def stacked(self: "Recording") -> Array:
        found = np.array([getattr(swarm, name) for swarm, *_ in self._frames])[..., 0, :]
        return found if found.ndim == 3 else self._problem._value(found)

    return cached_property(stacked)


def _given(name: str, for_each_particle: bool) -> "cached_property[Array]":
    def stacked(self: "Recording") -> Array:
        dims, _, particles = self._frames[0][0].x.shape
        found = np.zeros((len(self._frames) - 1, dims, 1, particles if for_each_particle else 1))
        i = Move._fields.index(name)
        for k, (_, move, *_) in enumerate(self._frames[1:]):
            found[k] = move[i] if move else 0
        return found[:, :, 0]

    return cached_property(stacked)


class Recording:
    """Every iteration of a run. The first axis is the iteration, and 0 is the start.

    Attributes
    ----------
    x, v, personal : (nit + 1, dims, particles)
    value, personal_value : (nit + 1, particles)
        With their true sign; NaN where a point is undefined, infeasible or not yet scored.
    best, best_value : (nit + 1, dims) and (nit + 1,)
        The best point so far, before any polish.
    leader, r1, r2 : (nit, dims, particles)
    w, c1, c2 : (nit, dims, 1)
        Entry k is what went into the move from iteration k to k + 1; all 0 for a restart.
    """

    def __init__(self, problem: Problem, settings: Settings, frames: Iterable[Frame]) -> None:
        self._problem, self._settings, self._frames = problem, settings, list(frames)

    x, v, personal = _state("x"), _state("v"), _state("personal")
    value, personal_value = _state("cost"), _state("personal_cost")
    leader = _given("leader", True)
    w, c1, c2 = _given("w", False), _given("c1", False), _given("c2", False)

    @property
    def r1(self) -> Array:
        return self._dice[:, 0]

    @property
    def r2(self) -> Array:
        return self._dice[:, 1]

    @cached_property
    def _dice(self) -> Array:
        """Drawn again from the seed, which is cheaper than keeping them."""
        s, dims = self._settings, self._problem.dims
        dice, found = (
            s.dice([s.seed], dims),
            np.zeros((len(self._restarts), 2, dims, 1, s.particles)),
        )
        for k, restart in enumerate(self._restarts):
            found[k] = 0 if restart else next(dice)
        return found[..., 0, :]

    @cached_property
    def best(self) -> Array:
        return np.array([best for _, _, best, _ in self._frames])[:, 0]

    @cached_property
    def best_value(self) -> Array:
        return self._problem._value(np.array([cost for *_, cost in self._frames])[:, 0])

    @property
    def _restarts(self) -> list[bool]:
        """For each move: was it the start of a new swarm?"""
        return [move is None for _, move, *_ in self._frames[1:]]

    def __repr__(self) -> str:
        dims, _, particles = self._frames[0][0].x.shape
        last = len(self._frames) - 1
        return f"<Recording: {particles} particles in {dims}-D, iterations 0 to {last}>"


def frames_for(problem: Problem, settings: Settings, extra: int = 0) -> list[Frame] | None:
    """A list to record in, or None. `extra` counts numbers that the caller keeps for each frame."""
    numbers = (6 * problem.dims + 2) * settings.particles + 5 * problem.dims + extra
    # Each number is held twice once it is looked at, and a frame has Python's own bytes too.
    size = (16 * numbers + 1500) * (settings.steps + 1)
    if not (size <= AUTOMATIC_LIMIT if settings.record is None else settings.record):
        return None
    _checks.fits("Recording this run", size, "Pass record=False: the history is kept all the same.")
    return []
