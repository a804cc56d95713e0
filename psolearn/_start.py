"""Where a swarm starts."""

from typing import Any

import numpy as np

from ._checks import Array, floats, show
from ._problem import Problem, require_problem
from ._random import Streams


def read_start(problem: Problem, x: Any, v: Any) -> tuple[Array, Array]:
    """Positions and velocities given by hand, as arrays of one shape."""
    dims = require_problem(problem).dims
    wanted = f"finite numbers of shape ({dims}, particles), one row for each coordinate"
    positions = np.atleast_2d(floats("x", x, wanted))
    if len(positions) != dims or not positions.size or not np.isfinite(positions).all():
        raise ValueError(f"x is {show(x)}, shape {np.shape(x)}: it must be {wanted}.")
    speeds = floats("v", v, wanted)
    if not np.isfinite(speeds).all() or (
        speeds.ndim and np.atleast_2d(speeds).shape != positions.shape
    ):
        raise ValueError(f"v is {show(v)}: it must be one finite number, or shaped like x.")
    return positions, np.broadcast_to(speeds, positions.shape).copy()


def scatter(
    bounds: Array, particles: int, x0: Array | None, v0: tuple[float, float] | None, rng: Streams
) -> tuple[Array, Array]:
    """Random positions and velocities, shape (dims, runs, particles)."""
    low, high = bounds.T[:, :, None, None]
    # Drawn particle by particle, so that adding a particle leaves the others where they were.
    draws = rng.random((particles, 2, len(bounds), rng.runs, 1))[..., 0]
    here, there = np.ascontiguousarray(draws.transpose(1, 2, 3, 0))
    x = (low + here * (high - low)).clip(low, high)
    if x0 is not None:
        x[:, :, : len(x0)] = x0.T[:, None]
    if v0 is None:
        return x, (low + there * (high - low) - x) / 2
    return x, (v0[0] + there * (v0[1] - v0[0])) * (low < high)
