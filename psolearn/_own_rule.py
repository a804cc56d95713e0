"""A learner's velocity rule, made safe to fly."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ._checks import Array, floats, takes
from ._walls import FAR
from .swarm import velocity


def read_rule(rule: Any) -> Callable[..., Array]:
    """A learner's rule sees one swarm at a time, (dims, particles), and gets its own copies."""
    if rule is velocity:
        return velocity
    takes("velocity", rule, "x, v, personal, leader, w, c1, c2, r1, r2")

    def one_swarm(*given: Any) -> Array:
        shape = given[0].shape
        returned = rule(*given)
        v = floats("What the velocity rule returned", returned, "the new velocity, an array like v")
        if v.shape != shape:
            raise ValueError(
                f"The velocity rule returned shape {v.shape}: it must return the new velocity, "
                f"shape {shape} like v."
            )
        if np.isnan(v).any():
            raise ValueError("The velocity rule returned NaN. Does it divide 0 by 0?")
        return v.clip(-FAR, FAR)

    def each_swarm(*given: Any) -> Array:
        shape = given[0].shape
        own: list[Any] = [
            np.broadcast_to(a, shape).copy() if np.ndim(a) else float(a) for a in given
        ]
        return np.stack(
            [one_swarm(*(a[:, run] if np.ndim(a) else a for a in own)) for run in range(shape[1])],
            axis=1,
        )

    return each_swarm
