"""Lesson 7: who talks to whom."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ._marking import Wrong, attempt, exercise, match


def _heard(answer: Any, i: int, n: int) -> set[int]:
    listed = attempt(answer, i, n, 0.5)
    entries = list(listed) if np.iterable(listed) else [[]]
    if any(map(np.ndim, entries)):
        raise Wrong("Return a list of particle numbers: one whole number for each that it hears.")
    heard = set(np.array(entries).tolist()) - {i}
    if not heard <= set(range(n)):
        raise Wrong(f"Particle {i} lists {sorted(heard)}, but the numbers wrap round at n = {n}.")
    return heard


@exercise("ring")
def ring(answer: Any) -> str:
    for i, n in ((2, 6), (0, 6), (5, 6), (8, 9)):
        if (heard := _heard(answer, i, n)) != {(i - 1) % n, (i + 1) % n}:
            raise Wrong(f"Particle {i} of {n} lists {sorted(heard)}. It has one on each side.")
    return "Pass topology=my_ring to a lab, and see your links."


@exercise("ring-leaders")
def ring_leaders(answer: Any) -> str:
    def choosing(pick: Any, sides: tuple[int, ...] = (-1, 0, 1)) -> Callable[..., list[int]]:
        return lambda values: [
            pick([(i + side) % len(values) for side in sides], key=values.__getitem__)
            for i in range(len(values))
        ]

    cases = [
        ([5, 1, 4, 3, 6, 2],),
        ([3, 5, 4, 6, 1],),
        ([1, 5, 4, 6, 3],),
        ([7, 4, 9, 8, 2, 5, 6],),
    ]
    mistakes: dict[str, Callable[..., Any]] = {
        "You pick the highest value, but we are minimising.": choosing(max),
        "A particle hears itself too, and may be its own leader.": choosing(min, (-1, 1)),
        "Those are the values. Return the particles' numbers.": lambda f: np.take(
            f, choosing(min)(f)
        ),
        "The ring must close: the first and the last particle hear each other.": lambda f: [
            min(range(len(f))[max(0, i - 1) : i + 2], key=f.__getitem__) for i in range(len(f))
        ],
    }
    match(answer, cases, choosing(min), mistakes)
    return "A ring has several leaders at once."


@exercise("grid")
def grid(answer: Any) -> str:
    for n in (20, 30):
        for i in range(n):
            heard, start = _heard(answer, i, n), i - i % 5
            if not {(i - 5) % n, (i + 5) % n} <= heard:
                raise Wrong(f"Particle {i} should hear those above and below it, 5 places away.")
            if heard - {(i - 5) % n, (i + 5) % n} != {start + (i - 1) % 5, start + (i + 1) % 5}:
                raise Wrong(
                    f"Particle {i} lists {sorted(heard)}. Left and right wrap within its own row."
                )
    return "Add topology=grid to the comparison above. Where does it fall between ring and global?"
