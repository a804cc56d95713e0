"""Who listens to whom. A topology gives each particle its leader."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ._checks import Array, choice
from .swarm import Swarm

Topology = Callable[[Swarm], Array]


def _global(swarm: Swarm) -> Array:
    return swarm.best


def _ring(swarm: Swarm) -> Array:
    """The best of a particle and the one on each side of it, by index."""
    leader, best = swarm.personal, swarm.personal_cost
    for side in (1, -1):
        cost = np.roll(swarm.personal_cost, side, axis=-1)
        leader = np.where(cost < best, np.roll(swarm.personal, side, axis=-1), leader)
        best = np.minimum(cost, best)
    return leader


NAMED: dict[str, Topology] = {"global": _global, "ring": _ring}
_ALIASES = {"gbest": "global", "star": "global", "lbest": "ring", "local": "ring"}


def read_topology(topology: Any) -> Topology:
    return NAMED[choice("topology", topology, NAMED, _ALIASES)]
