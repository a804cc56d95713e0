"""Seeds and random streams. A run's numbers depend on its seed and on nothing else."""

import math
import secrets
import zlib
from collections.abc import Sequence
from typing import Any, Protocol

import numpy as np

from ._checks import Array, show, whole

_LARGEST_BLOCK = 2**20  # numbers held for all runs together


class Random(Protocol):
    """A numpy Generator, or Streams."""

    def random(self, size: tuple[int, ...], /) -> Array: ...


def read_seed(seed: Any) -> int:
    """A plain int, so that every run can be repeated from what its result reports."""
    if seed is None:
        return secrets.randbits(32)
    if isinstance(seed, np.random.Generator):
        return int(seed.integers(2**32))
    try:
        return whole("seed", seed, 0)
    except TypeError:
        raise TypeError(
            f"seed is {show(seed)}: it must be a whole number or a numpy Generator."
        ) from None


def run_seeds(seed: int, runs: int) -> list[int]:
    """Distinct seeds for a study. A longer study begins with the runs of a shorter one."""
    first = int(np.random.SeedSequence(seed).generate_state(1)[0])
    return list(range(first, first + runs))


class Streams:
    """One generator for each run, drawn from together.

    Each purpose has its own streams, so that changing the wall rule, say, leaves r1 and r2 alone.
    Numbers are fetched in blocks, which is faster and gives the same sequence.
    """

    def __init__(self, seeds: Sequence[int], purpose: str) -> None:
        self.runs = len(seeds)
        self._seeds = seeds
        self._key = (zlib.crc32(purpose.encode()),)
        self._generators: list[np.random.Generator] = []
        self._block = np.empty((self.runs, 0))
        self._used = 0

    def random(self, size: tuple[int, ...], /) -> Array:
        """Uniform numbers in [0, 1), of shape (..., runs, n)."""
        count = math.prod(size) // self.runs
        if self._used + count > self._block.shape[1]:
            self._refill(count)
        numbers = self._block[:, self._used : self._used + count]
        self._used += count
        by_run = numbers.reshape(self.runs, -1, size[-1])
        return np.ascontiguousarray(by_run.swapaxes(0, 1)).reshape(size)

    def _refill(self, count: int) -> None:
        self._generators = self._generators or [
            np.random.default_rng(np.random.SeedSequence(seed, spawn_key=self._key))
            for seed in self._seeds
        ]
        left = self._block[:, self._used :]
        # Blocks grow, so that a stream used once draws no more than it needs.
        room = min(4 * self._block.shape[1], _LARGEST_BLOCK // self.runs, 64 * count)
        block = np.empty((self.runs, left.shape[1] + max(1, room // count) * count))
        block[:, : left.shape[1]] = left
        for generator, row in zip(self._generators, block[:, left.shape[1] :], strict=True):
            generator.random(out=row)
        self._block, self._used = block, 0
