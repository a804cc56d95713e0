"""Coefficients that follow the state of the swarm."""

import numpy as np

from .._problem import INFEASIBLE, Problem
from .._random import Streams
from .._variant import Move, Variant
from ..swarm import Swarm


def adaptive() -> Variant:
    """``c1 = 4 - exp(-|mean value - best value|)`` and ``c2 = 4 - c1``.

    The difference is in the objective's units, so scaling the objective changes the swarm.
    """

    def steer(swarm: Swarm, problem: Problem, move: Move, rng: Streams) -> Move:
        usable = swarm.cost < INFEASIBLE
        mean = np.where(usable, swarm.cost, 0).sum(axis=-1) / usable.sum(axis=-1)
        c2 = np.nan_to_num(np.exp(-abs(mean - swarm.personal_cost.min(axis=-1))))[:, None]
        return move._replace(c1=4 - c2, c2=c2)

    return Variant("pso.variants.adaptive()", steer=steer, replaces=("c1", "c2"))
