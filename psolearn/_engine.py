"""The one loop over `step`. It flies any number of seeded runs together."""

from collections.abc import Callable, Sequence

import numpy as np
from scipy.optimize import OptimizeResult

from ._checks import Array
from ._problem import INFEASIBLE, Problem
from ._random import Streams
from ._recording import Move, Recorder
from ._settings import Settings
from ._start import scatter
from ._tally import Tally
from .swarm import Swarm, step

INTERRUPTED = "interrupted"


class Flight:
    """Runs in progress, and afterwards what each of them found."""

    def __init__(self, problem: Problem, settings: Settings, seeds: Sequence[int]) -> None:
        runs = len(seeds)
        self.settings = settings
        self.seeds = seeds
        self.tally = Tally(problem, runs)
        self.nit = np.zeros(runs, dtype=int)
        self.stopped_by = np.full(runs, "", dtype=object)
        self.interrupted = False
        self._best_costs = np.empty((settings.steps + 1, runs))
        self._done = 0  # iterations finished

    def fly(self, tick: Callable[[], None], recorder: Recorder | None = None) -> None:
        s = self.settings
        try:
            with np.errstate(all="ignore"):
                self._loop(tick, recorder)
            reason = "iterations" if s.steps == s.iterations else "max_evaluations"
        except KeyboardInterrupt:
            reason, self.interrupted = INTERRUPTED, True
            self._best_costs[self._done] = self.tally.cost
        self._stop(self.tally.active.copy(), reason)

    def _loop(self, tick: Callable[[], None], recorder: Recorder | None) -> None:
        s, problem = self.settings, self.tally
        start, pulls, walls = (Streams(self.seeds, use) for use in ("start", "pulls", "walls"))
        swarm = Swarm.start(problem, *scatter(problem.bounds, s.particles, s.x0, s.v0, start))
        dice = dice_shape(s.randomness, swarm.x.shape)
        move = None
        for k in range(s.steps + 1):
            if k:
                t = k / s.iterations
                r1, r2 = pulls.random(dice)
                move = Move(s.topology(swarm), s.w(t), s.c1(t), s.c2(t), r1, r2)
                swarm = step(
                    swarm, problem, move.w, move.c1, move.c2, r1, r2,
                    leader=move.leader, vmax=s.vmax, walls=s.walls, velocity=s.velocity, rng=walls,
                )  # fmt: skip
                tick()
            self._best_costs[k] = problem.cost
            if recorder:
                recorder.add(k, swarm, move)
            self._done = k
            if self._all_stop(k, swarm):
                break

    def _all_stop(self, k: int, swarm: Swarm) -> bool:
        s, tally = self.settings, self.tally
        if s.callback and self._callback_stops(s.callback, k, swarm):
            self._stop(tally.active.copy(), "callback")
        if s.target is not None:
            self._stop(tally._sign * tally._value(tally.cost) <= tally._sign * s.target, "target")
        if s.patience and k >= s.patience:
            self._stop(tally.cost >= self._best_costs[k - s.patience], "patience")
        return not tally.active.any()

    def _callback_stops(self, callback: Callable[..., object], k: int, swarm: Swarm) -> bool:
        """A callback is given only to a flight of one run."""
        tally = self.tally
        own = Swarm(*(array[..., 0, :].copy() for array in vars(swarm).values()))
        state = OptimizeResult(
            x=tally.x[0].copy(), fun=float(tally.fun[0]), nit=k, nfev=int(tally.nfev[0]), swarm=own
        )
        return asks_to_stop(callback, state)

    def _stop(self, runs: np.ndarray, reason: str) -> None:
        runs = runs & self.tally.active
        if runs.any():
            self.nit[runs], self.stopped_by[runs] = self._done, reason
            self.tally.stop(runs)

    def history(self) -> Array:
        """The best value so far, shape (runs, iterations + 1). A stopped run keeps its last."""
        return self.tally._value(self._best_costs[: self._done + 1].T)

    def violation(self) -> Array:
        violation = np.zeros(len(self.seeds))
        scored = self.tally.nfev > 0
        if scored.any():
            with np.errstate(all="ignore"):
                violation[scored] = self.tally._violation(self.tally.x[scored].T)
        return violation

    def success(self) -> np.ndarray:
        ended_well = ["iterations", "max_evaluations", "patience"]
        if self.settings.target is not None:
            ended_well = ["target"]
        return (self.tally.cost < INFEASIBLE) & np.isin(self.stopped_by, ended_well)


def asks_to_stop(callback: Callable[..., object], state: OptimizeResult) -> bool:
    try:
        answer = callback(state)
    except StopIteration:
        return True
    return isinstance(answer, bool | np.bool_) and bool(answer)


def dice_shape(randomness: str, shape: tuple[int, ...]) -> tuple[int, ...]:
    """The shape of (r1, r2): whoever shares a random number has length 1."""
    dims, runs, particles = shape
    return (
        2,
        dims if randomness == "coordinate" else 1,
        runs,
        1 if randomness == "swarm" else particles,
    )
