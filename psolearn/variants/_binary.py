"""Binary PSO, after Kennedy and Eberhart: a velocity is a leaning towards 1."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from scipy.special import expit

from .._checks import share, show
from .._problem import Problem
from .._random import Streams
from .._variant import Variant
from ..swarm import Swarm, move, remember


def binary(threshold: float | None = None) -> Variant:
    """A bit is 1 when a uniform draw is below ``sigmoid(v)``. Every bound must be (0, 1).

    By default w is 1, c1 and c2 are 2, vmax is 4 and v0 is 0. A `threshold` takes the place of the
    draw, which is a common mistake.
    """
    fixed = None if threshold is None else share("threshold", threshold)

    def stepper(dice: Streams) -> Callable[..., Swarm]:
        def step(swarm: Swarm, problem: Problem, *given: Any) -> Swarm:
            _, v = move(swarm, problem, *given)
            draw = dice.random(v.shape) if fixed is None else fixed
            x = (draw < expit(v)).astype(float)
            return remember(swarm, x, v, problem._cost(x))

        return step

    return Variant(
        f"pso.variants.binary({'' if fixed is None else f'threshold={fixed}'})",
        stepper=stepper,
        replaces=("walls", "polish"),
        defaults={"w": 1.0, "c1": 2.0, "c2": 2.0, "vmax": 4.0, "v0": 0, "walls": "none"},
        bits=True,
        check=_only_bits,
    )


def _only_bits(problem: Problem, settings: Mapping[str, Any]) -> None:
    if (problem.bounds != (0, 1)).any():
        raise ValueError(f"bounds is {show(problem.bounds)}: binary PSO needs [(0, 1)] * bits.")
    if settings["x0"] is not None and not np.isin(settings["x0"], (0, 1)).all():
        raise ValueError(f"x0 is {show(settings['x0'])}: binary PSO needs each entry 0 or 1.")
