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


def _hill(x: Array) -> Array:
    return 1000 - ((x - 1) ** 2).sum(axis=0)


def _fly(
    search: Any, score: Callable[[Array, int], Array], iterations: int, quiet: int = 0
) -> Array:
    """Every batch that is scored. After `quiet` batches, if given, the random numbers are all 0."""
    batches: list[Array] = []
    real = np.random.default_rng(0)

    class Dice:
        def __getattr__(self, name: str) -> Any:
            if name.startswith("_"):
                raise AttributeError(name)
            return lambda *a, **k: getattr(real, name)(*a, **k) * (not 0 < quiet <= len(batches))

    def f(x: Array) -> Array:
        # The start may be scored twice, or not at all.
        if not np.array_equal(x, _START):
            batches.append(np.array(x))
        return score(x, len(batches))

    attempt(search, f, _START, iterations, Dice())
    if len(batches) < iterations:
        raise Wrong("f should score the whole swarm after every move.")
    return np.array(batches)


def _scripted(search: Any, values: Sequence[float]) -> Array:
    """Particle 0 starts unbeatable, and the others get these values wherever they go."""

    def score(x: Array, k: int) -> Array:
        return np.r_[100.0 if k == 0 else 1.0, np.full(x.shape[1] - 1, float(values[k]))]

    return _fly(search, score, len(values) - 1)[:, :, 1:]


def _bugs(search: Any) -> list[str]:
    high = _fly(search, lambda x, k: _hill(x), 4)
    low = _fly(search, lambda x, k: _hill(x) - 1e5, 4)
    if not np.allclose(high, low):
        return ["a"]
    level, rising, falling, better = (
        _scripted(search, [5, *later])
        for later in ([1] * 4, [1, 2, 3, 4], [4, 3, 2, 1], [6, 7, 8, 9])
    )
    leader = _hill(_START).argmax()
    shares = np.delete((high[0] - _START) / (_START[:, [leader]] - _START), leader, axis=1)
    speeds = np.linalg.norm(
        np.diff(_fly(search, lambda x, k: _hill(x), 12, quiet=1), axis=0), axis=(1, 2)
    )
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
    seen = []

    def f(x: Array) -> Array:
        seen.append(_hill(x).max())
        return _hill(x)

    found = attempt(search, f, _START, 15, np.random.default_rng(0))
    if np.size(found) != len(_START) or _hill(np.ravel(found)) < max(seen) - 1e-9:
        raise Wrong("Return the best point that was found.")
    attempt(search, f, _START, 300, np.random.default_rng(0))
    if max(seen) < 1000 - 1e-3:
        raise Wrong("None of the six bugs shows, but it no longer climbs a plain 10-D hill.")
    return f"The symptom is gone. It was this: {_SYMPTOMS[own]}"


for _bug in _SYMPTOMS:
    exercise(f"suspect-{_bug}")(partial(_judge, _bug))
