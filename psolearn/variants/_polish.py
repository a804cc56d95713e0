"""Finishing a swarm's work with scipy's Nelder-Mead."""

import contextlib
from collections.abc import Callable

import numpy as np
from scipy.optimize import minimize

from .._checks import Array
from .._tally import Tally
from ..swarm import Swarm

EVALUATIONS = 1000  # for each coordinate, at most
_ROUGH, _FINE = 1e-4, 1e-11  # the size at which a simplex stops, as a share of the box


class _Enough(Exception):
    pass


def polish(tally: Tally, swarm: Swarm, start: Array, enough: Callable[[], bool]) -> list[Array]:
    """Walk downhill from `start` in a flight of one run, and return each new best point.

    Nelder-Mead only compares costs, so it ranks infeasible points as the swarm does. The tally
    keeps the best point ever scored, so the result cannot get worse.
    """
    low, high = tally.bounds.T
    free = low < high if tally.integrality is None else (low < high) & ~tally.integrality
    point, width = start.clip(low, high), (high - low)[free]
    path, best, left = [], np.inf, EVALUATIONS * int(free.sum())

    def cost(unit: Array) -> float:
        nonlocal best, left, point
        if enough() or not left:
            raise _Enough
        left -= 1
        x = point.copy()
        # Mirrored in the walls, since clipping would flatten the simplex against one.
        x[free] = low[free] + width * (1 - abs(unit % 2 - 1))
        x = x.clip(low, high)
        value = float(tally._cost(x[:, None, None])[0, 0])
        if value < best:
            best, point = value, x
            path.append(tally._snap(x[:, None])[:, 0])
        return value

    spread = np.median(abs(swarm.personal[:, 0] - point[:, None]), axis=1)[free] / width
    size = spread.clip(1e-4, 0.1)

    def descend(tolerance: float) -> None:
        unit = (point - low)[free] / width
        options = {
            "initial_simplex": np.vstack([unit, unit + np.diag(size)]),
            "adaptive": len(unit) > 2,
            "xatol": tolerance,
            "fatol": np.finfo(float).max,
            "maxfev": left + 1,
        }
        minimize(cost, unit, method="Nelder-Mead", options=options)

    with contextlib.suppress(_Enough):
        if left:
            descend(_ROUGH)
        # Only a new record deserves every digit. A simplex can collapse short of the optimum, so
        # it starts again for as long as that helps.
        before = np.inf
        while best == tally.cost[0] and best < before - 1e-12 * (1 + abs(best)):
            before = best
            descend(_FINE)
    return path
