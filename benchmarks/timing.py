"""Timing contenders in turns, so that a busy moment slows them all alike."""

import random
import time
from collections.abc import Callable, Iterable, Mapping
from statistics import median


def interleaved(contenders: Mapping[str, Callable[[], object]], rounds: int) -> dict[str, float]:
    """The median seconds of each. The order is shuffled, as each warms the next one's caches."""
    times: dict[str, list[float]] = {name: [] for name in contenders}
    shuffler = random.Random(0)
    for _ in range(rounds):
        for name, work in shuffler.sample(list(contenders.items()), len(contenders)):
            start = time.perf_counter()
            work()
            times[name].append(time.perf_counter() - start)
    return {name: median(taken) for name, taken in times.items()}


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def heading(cells: Iterable[str]) -> None:
    names = list(cells)
    row(*names)
    row(*["---"] * len(names))
