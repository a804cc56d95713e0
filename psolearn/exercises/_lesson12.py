"""Lesson 12: the bug hunt. A bug is recognised by what the program does, not by how it reads.

A suspect is `search(f, x, iterations, rng)`: it maximises f from the positions x, shape
(dims, particles), and returns the best point.
"""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import numpy as np

from .._checks import Array
from ._marking import NotAttempted, Wrong, attempt, exercise

_START = np.random.default_rng(12).uniform(-5, 5, (10, 20))
_SYMPTOMS = {
    "a": "Subtracting a constant from f changes the search. Where do the best values start?",
    "b": "A point counts as a personal best if it beats the latest value, not the best one.",
    "c": "Memory has no effect: each personal best is always the particle's own position.",
    "d": "The personal bests move to worse points. We are maximising.",
    "e": "Particles fly straight at the leader: their coordinates share a random number.",
    "f": "Inertia rises during the run. It should fall.",
}
_CAUSES = {
    "a": "The personal values started at 0, which no negative score can beat.",
    "b": "Each score was compared with the previous one, and not with the best.",
    "c": "`personal` and `x` were two names for one array.",
    "d": "One comparison still kept the lower value.",
    "e": "All of a particle's coordinates shared one random number.",
    "f": "A sign slip made w rise.",
}
Score = Callable[[Array, int], Array]


def _hill(x: Array, move: int = 0) -> Array:
    return 1000 - ((x - 1) ** 2).sum(axis=0)


class _Flight:
    """A search, watched. With `quiet`, the random numbers are all 0 after the first move."""

    def __init__(self, search: Any, score: Score, iterations: int, quiet: bool = False) -> None:
        self.score, self.drawn, real = score, 0, np.random.default_rng(0)
        self.moves: list[Array] = []
        self.known = dict(zip(map(tuple, _START.T), score(_START, 0), strict=True))

        def draw(method: str, *arguments: Any, **keywords: Any) -> Any:
            numbers = getattr(real, method)(*arguments, **keywords)
            self.drawn += np.size(numbers)
            return numbers * (not (quiet and self.moves))

        class Dice:
            def __getattr__(self, name: str) -> Any:
                if name.startswith("_"):
                    raise AttributeError(name)
                return partial(draw, name)

        attempt(search, lambda x: self.f(x), _START, iterations, Dice())
        if len(self.moves) < iterations - 1 or {x.shape for x in self.moves} != {_START.shape}:
            raise Wrong("f should score the whole swarm after every move.")

    def f(self, x: Array) -> Array:
        """A point keeps its first value, so scoring it again is no move and changes nothing."""
        points = list(map(tuple, np.reshape(x, (len(_START), -1)).T))
        if not all(point in self.known for point in points):
            self.moves.append(np.array(x))
            values = np.ravel(self.score(x, len(self.moves)))
            self.known = dict(zip(points, values, strict=True)) | self.known
        return np.reshape([self.known[point] for point in points], np.shape(x)[1:])


def _scripted(search: Any, later: Sequence[float]) -> Array:
    """Particle 0 starts unbeatable. The others get 5 twice and then these, wherever they go."""
    values = [5, 5, *later]

    def score(x: Array, move: int) -> Array:
        return np.r_[100.0, np.full(x.shape[1] - 1, values[min(move, len(values) - 1)])]

    return np.array(_Flight(search, score, len(values) - 1).moves)[:, :, 1:]


def _bugs(search: Any) -> list[str]:
    high = _Flight(search, _hill, 4).moves
    if not np.array_equal(high, _Flight(search, _hill, 4).moves):
        raise Wrong("Two runs with the same rng differ. Draw every random number from rng.")
    if not np.allclose(high, _Flight(search, lambda x, move: _hill(x) - 1e5, 4).moves):
        return ["a"]
    level, rising, falling, better = (
        _scripted(search, later) for later in ([1] * 4, [1, 2, 3, 4], [4, 3, 2, 1], [6, 7, 8, 9])
    )
    shares = (level[0] - _START[:, 1:]) / (_START[:, :1] - _START[:, 1:])
    coasting = _Flight(search, _hill, 12, quiet=True).moves
    speeds = np.linalg.norm(np.diff(coasting, axis=0), axis=(1, 2))
    found = {
        "b": not np.allclose(level, rising),
        "c": np.allclose(level, better) and np.allclose(level, falling),
        "d": not np.allclose(level, falling),
        "e": np.ptp(shares, axis=0).max() < 1e-6,
        "f": speeds[-1] / speeds[-2] > speeds[1] / speeds[0] + 1e-6,
    }
    return [bug for bug, present in found.items() if present]


def _judge(own: str, search: Any) -> str:
    bugs = _bugs(search)
    if bugs == [own]:
        raise NotAttempted(", or the bug is still there")
    if bugs:
        raise Wrong(_SYMPTOMS[next(bug for bug in bugs if bug != own)])
    if not np.allclose(_scripted(search, [9, 1, 1, 1]), _scripted(search, [9, 6, 7, 8])):
        raise Wrong("After a score of 9, a 6 becomes the personal best. Update its value too.")
    if _Flight(search, _hill, 4).drawn < 2 * 4 * _START.size:
        raise Wrong("r1 and r2 each need a number for every coordinate of every particle.")
    seen = []

    def f(x: Array) -> Array:
        seen.append(np.max(_hill(x)))
        return _hill(x)

    found = attempt(search, f, _START, 15, np.random.default_rng(0))
    if np.size(found) != len(_START) or _hill(np.ravel(found)) < max(seen) - 1e-9:
        raise Wrong("Return the best point that was found.")
    attempt(search, f, _START, 300, np.random.default_rng(0))
    if max(seen) < 1000 - 1e-3:
        raise Wrong("None of the six bugs shows, but it no longer climbs a plain 10-D hill.")
    return _CAUSES[own]


for _bug in _SYMPTOMS:
    exercise(f"suspect-{_bug}")(partial(_judge, _bug))
