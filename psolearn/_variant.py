"""What a variant is: a few hooks around `step`."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from ._checks import Array, show
from ._problem import Problem
from ._random import Streams
from .swarm import Number, Swarm


class Move(NamedTuple):
    """What one step is given, besides the swarm."""

    leader: Array
    w: Number
    c1: Number
    c2: Number
    r1: Array
    r2: Array


def _accept(problem: Problem, settings: Mapping[str, Any]) -> None:
    pass


@dataclass(frozen=True, repr=False, eq=False)
class Variant:
    code: str
    # Changes a move before it is made: (swarm, problem, move, rng) -> move.
    steer: Callable[[Swarm, Any, Move, Streams], Move] | None = None
    # Given a flight's streams, makes a function to call in place of `step`.
    stepper: Callable[[Streams], Callable[..., Swarm]] | None = None
    # Changes the swarm after a step: (swarm, bounds, t, rng) -> swarm.
    after: Callable[[Swarm, Array, float, Any], Swarm] | None = None
    replaces: tuple[str, ...] = ()  # settings that would be ignored, and so are refused
    defaults: Mapping[str, Any] = field(default_factory=dict)
    evaluations: int = 1  # for each particle in each iteration
    bits: bool = False  # are positions 0 or 1?
    check: Callable[[Problem, Mapping[str, Any]], None] = _accept

    def __repr__(self) -> str:
        return self.code


def one_run(swarm: Swarm, run: int) -> Swarm:
    """A copy that a user's function may do anything with."""
    return Swarm(*(array[..., run, :].copy() for array in vars(swarm).values()))


def own_variant(change: Callable[..., Any]) -> Variant:
    """A learner's function sees one swarm at a time, with that run's own numpy Generator."""

    def changed(swarm: Swarm, bounds: Array, t: float, rng: np.random.Generator) -> list[Array]:
        shapes = {name: array.shape for name, array in vars(swarm).items()}
        new = change(swarm, bounds, t, rng)
        if not isinstance(new, Swarm):
            raise TypeError(f"The variant returned {show(new)}: it must return the swarm.")
        arrays = [np.asarray(array, dtype=float) for array in vars(new).values()]
        for (name, shape), array in zip(shapes.items(), arrays, strict=True):
            usable = ~np.isnan(array) if name.endswith("cost") else abs(array) < 1e200
            if array.shape != shape or not usable.all():
                raise ValueError(
                    f"The variant left swarm.{name} as {show(array)}: it must keep shape {shape} "
                    "and hold no NaN or overflow."
                )
        return arrays

    def after(swarm: Swarm, bounds: Array, t: float, rng: Streams) -> Swarm:
        runs = [changed(one_run(swarm, k), bounds, t, own) for k, own in enumerate(rng.generators)]
        return Swarm(*(np.stack(arrays, axis=-2) for arrays in zip(*runs, strict=True)))

    return Variant(repr(change), after=after)
