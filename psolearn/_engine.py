"""The one loop over `step`. It flies any number of seeded runs together."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from scipy.optimize import OptimizeResult

from ._checks import Array
from ._problem import INFEASIBLE, Problem
from ._random import Streams
from ._recording import Frame
from ._settings import Settings
from ._start import scatter
from ._tally import Tally
from ._variant import Move, one_run
from .swarm import Swarm, step
from .variants._polish import polish

INTERRUPTED = "interrupted"


class Flight:
    """Runs in progress, and afterwards what each of them found.

    A callback, a polish and restarts each follow one run, so they get a flight of one.
    """

    def __init__(self, problem: Problem, settings: Settings, seeds: Sequence[int]) -> None:
        runs = len(seeds)
        self.settings = settings
        self.seeds = seeds
        self.tally = Tally(problem, runs, settings.workers)
        self.nit = np.zeros(runs, dtype=int)
        self.stopped_by = np.full(runs, "", dtype=object)
        self.interrupted = False
        self.swarms = 0
        self.polish_path: list[Array] = []
        self._streams = {
            use: Streams(seeds, use) for use in ("start", "walls", "topology", "variant")
        }
        self._dice = settings.dice(seeds, problem.dims)
        self._own_dice = [Streams(seeds, f"hybrid {i}") for i in range(len(settings.variants))]
        self._best_costs = np.empty((settings.steps + 1, runs))
        self._done = -1  # the last iteration that was finished

    def fly(self, tick: Callable[[], None], frames: list[Frame] | None = None) -> None:
        try:
            with np.errstate(all="ignore"):
                reason = self._fly_swarm(tick, frames)
                while self.settings.restarts and self._may_spend(self.settings.particles):
                    self._fly_swarm(tick, frames)
        except KeyboardInterrupt:
            reason, self.interrupted = INTERRUPTED, True
            self._done = max(self._done, 0)
            self._best_costs[self._done] = self.tally.cost
        self._stop(self.tally.active, reason)

    def _fly_swarm(self, tick: Callable[[], None], frames: list[Frame] | None) -> str:
        """One swarm from its start to its polish. Returns why it ended."""
        s, tally = self.settings, self.tally
        steps = s.affordable(int(tally.nfev[0]))
        reason = "max_evaluations" if s.restarts or s.budget_decides else "iterations"
        watched = s.callback or s.target is not None or s.patience
        best, since = np.full(len(self.seeds), np.inf), np.zeros(len(self.seeds))
        for age, (swarm, move) in enumerate(self._iterations(steps)):
            k = self._done + 1
            self._best_costs[k] = tally.cost
            if frames is not None:
                frames.append((swarm, move, tally.x, tally.cost))
            self._done = k
            if k:
                tick()
            if not watched:
                continue
            self._check_stops(swarm)
            if s.patience:
                now = swarm.personal_cost.min(axis=-1) if s.restarts else tally.cost
                best, since = np.minimum(now, best), np.where(now < best, age, since)
                stalled = age - since >= s.patience
                if (s.polish or s.restarts) and stalled[0]:
                    reason = reason if s.restarts else "patience"
                    break
                self._stop(stalled, "patience")
            if not tally.active.any():
                break
        if s.polish and tally.active[0]:
            self._polish(swarm)
        return reason

    def _iterations(self, steps: int) -> Iterator[tuple[Swarm, tuple[Any, ...] | None]]:
        """A new swarm at its start, and after each move."""
        s, problem, rng = self.settings, self.tally, self._streams
        x0 = None if self.swarms else s.x0
        x, v = scatter(problem.bounds, s.particles, x0, s.v0, rng["start"])
        self.swarms += 1
        swarm = Swarm.start(problem, x.round() if s.bits else x, v)
        yield swarm, None

        advance = next((v.stepper(rng["variant"]) for v in s.variants if v.stepper), step)
        hooks = list(zip(s.variants, self._own_dice, strict=True))
        leaders, links, walls = s.topology.leaders, rng["topology"], rng["walls"]
        for k, (r1, r2) in zip(range(1, steps + 1), self._dice, strict=False):
            t = k / s.iterations
            move = leaders(swarm, t, links), s.w(t), s.c1(t), s.c2(t), r1, r2
            for variant, own in hooks:
                move = variant.steer(swarm, problem, Move(*move), own) if variant.steer else move
            leader, w, c1, c2, r1, r2 = move
            swarm = advance(
                swarm, problem, w, c1, c2, r1, r2, leader, s.vmax, s.walls, s.velocity, walls
            )
            for variant, own in hooks:
                if variant.after:
                    swarm = _unscored(swarm, variant.after(swarm, problem.bounds, t, own))
            yield swarm, (leader, w, c1, c2)

    def _polish(self, swarm: Swarm) -> None:
        tally, before = self.tally, self.tally.cost[0]
        start = swarm.best[:, 0, 0] if self.settings.restarts else tally.x[0].copy()
        path = polish(tally, swarm, start, lambda: not self._may_spend(1) or self._on_target()[0])
        if tally.cost[0] < before or not self.polish_path:
            self.polish_path = path
        self._best_costs[self._done] = tally.cost
        self._stop(self._on_target(), "target")

    def _may_spend(self, evaluations: int) -> bool:
        budget = self.settings.max_evaluations or np.inf
        return bool(self.tally.active[0] and self.tally.nfev[0] + evaluations <= budget)

    def _on_target(self) -> np.ndarray:
        target = self.settings.target
        goal = -np.inf if target is None else min(self.tally._sign * target, INFEASIBLE)
        return self.tally.cost <= goal

    def _check_stops(self, swarm: Swarm) -> None:
        tally, callback = self.tally, self.settings.callback
        if callback:
            state = OptimizeResult(x=tally.x[0].copy(), fun=float(tally.fun[0]), nit=self._done)
            state.update(nfev=int(tally.nfev[0]), swarm=one_run(swarm, 0))
            if asks_to_stop(callback, state):
                self._stop(tally.active, "callback")
        self._stop(self._on_target(), "target")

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
        return (self.tally.cost < INFEASIBLE) & [why in ended_well for why in self.stopped_by]


def _unscored(before: Swarm, after: Swarm) -> Swarm:
    """A particle that a variant has put somewhere else has no cost there yet."""
    return replace(after, cost=np.where((after.x == before.x).all(axis=0), after.cost, np.inf))


def asks_to_stop(callback: Callable[..., object], state: OptimizeResult) -> bool:
    try:
        answer = callback(state)
    except StopIteration:
        return True
    return isinstance(answer, bool | np.bool_) and bool(answer)
