"""Cooperative PSO, after van den Bergh and Engelbrecht: each swarm owns some coordinates."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from .._checks import whole
from .._problem import Problem
from .._random import Streams
from .._tally import Tally
from .._variant import Move, Variant
from ..swarm import Swarm, move, remember


def cooperative(swarms: int = 2) -> Variant:
    """Split the coordinates among `swarms` swarms; the first ``dims % swarms`` get one more.

    A particle is scored inside the best vector so far, so an iteration takes
    ``swarms * particles`` evaluations.
    """
    swarms = whole("swarms", swarms, 1)

    def follow_the_best_vector(swarm: Swarm, tally: Tally, move: Move, rng: Streams) -> Move:
        return move._replace(leader=tally.x.T[:, :, None].copy())

    def stepper(dice: Streams) -> Callable[..., Swarm]:
        # The swarms are stacked, each in its own rows, but each has its own personal costs.
        costs: dict[int, Any] = dict.fromkeys(range(swarms), np.inf)

        def step(swarm: Swarm, tally: Tally, *given: Any) -> Swarm:
            x, v = move(swarm, tally, *given)
            personal = swarm.personal.copy()
            for j, own in enumerate(np.array_split(np.arange(tally.dims), swarms)):
                trial = np.repeat(tally.x.T[:, :, None], x.shape[-1], axis=-1)
                trial[own] = x[own]
                part = Swarm(x[own], v[own], swarm.cost, personal[own], costs[j])
                part = remember(part, x[own], v[own], tally._cost(trial))
                personal[own], costs[j] = part.personal, part.personal_cost
            return Swarm(x, v, part.cost, personal, np.min(list(costs.values()), axis=0))

        return step

    def enough_coordinates(problem: Problem, settings: Mapping[str, Any]) -> None:
        if swarms > problem.dims:
            raise ValueError(
                f"swarms is {swarms}: it can be at most dims, which is {problem.dims}."
            )

    return Variant(
        f"pso.variants.cooperative({swarms=})",
        steer=follow_the_best_vector,
        stepper=stepper,
        replaces=("topology", "restarts"),
        evaluations=swarms,
        check=enough_coordinates,
    )
