"""Lesson 1's whole loop: does it find a peak, and does it get there as a swarm would?"""

from collections.abc import Callable
from typing import Any

import numpy as np

from .._checks import Array
from ..swarm import velocity
from ._marking import Wrong, attempt, exercise

_START = np.array([-3.1, -1.2, 0.4, 2.9, 4.3])
_PEAK, _DRAW, _STEPS = 1.37, 0.83, 6
_MISTAKES = {
    "no inertia": "Inertia is missing. Keep 0.7 * v, and carry v from one iteration to the next.",
    "no friction": "The old velocity must be multiplied by w, which is 0.7.",
    "no memory": "Memory has no pull. Is `personal` a copy of x, changed only for a better point?",
    "away": "The pulls push away. A pull is (where to go) - (where you are).",
    "present": "The leader is the best of the personal bests, not of the present positions.",
    "first": "The leader never changes. Find it anew in each iteration.",
    "value": "The leader is a position, not a value: personal[personal_value.argmax()].",
    "rightmost": "max(personal) is the rightmost point. The leader has the best personal_value.",
}


@exercise("loop")
def loop(answer: Any) -> str:
    _moves_as_a_swarm(answer)
    hills = [(0, 4, 0.9, 2), (-10, 10, 6.5, 500), (2, 3, 2.95, -100)] * 3
    if np.median([_miss(answer, seed, *hill) for seed, hill in enumerate(hills)]) > 1e-5:
        raise Wrong(
            "The swarm does not close in on the peak. Compare your loop with the flowchart, box "
            "by box, and check that w = 0.7 and c1 = c2 = 1.5."
        )
    return "You have written a particle swarm optimiser."


class _LoadedDice:
    """A generator that deals a known start and then always the same number.

    So a swarm's path is the same in whatever order its loop draws.
    """

    def __init__(self) -> None:
        self.started, self.draws = False, 0

    def __deepcopy__(self, memo: Any) -> "_LoadedDice":
        return self

    def __getattr__(self, name: str) -> Any:
        self.draws += 1000  # numbers drawn in some other way cannot be counted
        return getattr(np.random.default_rng(self.draws), name)

    def random(self, size: Any = None) -> Any:
        numbers = np.full(() if size is None else size, _DRAW)
        self.draws += numbers.size
        return numbers[()]

    def uniform(self, low: Any = 0.0, high: Any = 1.0, size: Any = None) -> Any:
        if not self.started and np.prod(size or 1) == len(_START):
            self.started = True
            return _START.reshape(size).copy()
        return low + (high - low) * self.random(size)


def _path(mistake: str = "") -> Array:
    """Every position that the loaded dice lead to."""
    hill, seen = _watched_hill(_PEAK, 2)
    x, v = _START, np.zeros(len(_START))
    personal, best = x, hill(x)
    w = {"no inertia": 0, "no friction": 1}.get(mistake, 0.7)
    c1, c2 = {"no memory": (0, 1.5), "away": (-1.5, -1.5)}.get(mistake, (1.5, 1.5))
    for _ in range(_STEPS):
        leader = {
            "present": x[abs(x - _PEAK).argmin()],
            "first": _START[abs(_START - _PEAK).argmin()],
            "value": best.max(),
            "rightmost": personal.max(),
        }.get(mistake, personal[best.argmax()])
        v = velocity(x, v, personal, leader, w, c1, c2, _DRAW, _DRAW)
        x = x + v
        value = hill(x)
        personal, best = np.where(value > best, x, personal), np.maximum(value, best)
    return np.array(seen)


def _moves_as_a_swarm(answer: Any) -> None:
    """Only a recognised mistake fails here, since a sound loop may take a path of its own."""

    def flight() -> tuple[Array, int]:
        (hill, seen), dice = _watched_hill(_PEAK, 2), _LoadedDice()
        attempt(answer, hill, -1e6, 1e6, len(_START), _STEPS, dice)
        return np.array(seen), dice.draws

    def visits(path: Array) -> bool:
        return bool(np.isclose(path[:, None], seen).any(axis=1).all())

    seen, draws = flight()
    if not len(seen):
        raise Wrong("f is never called, so the swarm cannot know where the hill is.")
    if len(np.unique(seen)) <= 2 * len(_START) and len(seen) < _STEPS * len(_START):
        raise Wrong("The swarm is scored after one move at most. Is `return` inside the loop?")
    if not visits(_path()):
        for mistake, hint in _MISTAKES.items():
            if visits(_path(mistake)):
                raise Wrong(hint)
    if draws < 2 * len(_START) * (_STEPS - 1) and np.array_equal(seen, flight()[0]):
        raise Wrong(
            "Too few random numbers. In every iteration, draw r1 = rng.random(particles), and "
            "then r2 in the same way."
        )


def _miss(answer: Any, seed: int, low: float, high: float, peak: float, top: float) -> float:
    """How far from the peak the answer ends, as a share of the box."""
    hill, seen = _watched_hill(peak, top)
    found = attempt(answer, hill, low, high, 10, 100, np.random.default_rng(seed))
    if np.size(found) != 1:
        raise Wrong("Return one number: the position of the best personal best.")
    error, tried = abs(np.ravel(found)[0] - peak), np.array(seen)
    if not ((low <= tried) & (tried <= high)).all():
        raise Wrong("A particle left the box. After each move, use np.clip(x, low, high).")
    distances = abs(tried - peak)
    if np.isclose(found, top - distances.min()):
        raise Wrong("You return the best value. Return the position where it was found.")
    if np.isclose(error, distances.max()):
        raise Wrong("You return the lowest point, but this lesson maximises: > and argmax.")
    if error > distances.min() + 1e-12:
        if error == distances[:-10].min():
            raise Wrong("The last move found a better point. Find the leader once more at the end.")
        if top < 0:
            raise Wrong("It fails when f is negative. Start personal values at f(x), not at 0.")
        raise Wrong(
            "The swarm scored a better point than the one you return. Are personal bests "
            "updated after every move, and are they a copy of x rather than x itself?"
        )
    return float(error / (high - low))


def _watched_hill(peak: float, top: float) -> tuple[Callable[[Any], Any], list[float]]:
    seen: list[float] = []

    def hill(x: Any) -> Any:
        seen.extend(np.ravel(x))
        return top - abs(x - peak)

    return hill, seen
