"""Counting evaluations, and keeping the best point that each run has ever scored."""

from dataclasses import replace

import numpy as np

from ._calls import Interrupted
from ._checks import Array
from ._problem import INFEASIBLE, Problem
from ._workers import Mapper


class Tally(Problem):
    """A problem that keeps the score. `step` sees it as the problem itself.

    A run that has stopped stays in the arrays, but its points never reach the objective.
    """

    def __init__(self, problem: Problem, runs: int, workers: Mapper | None) -> None:
        vars(self).update(vars(problem))
        self._objective = replace(problem._objective, mapper=workers)
        self.active = np.ones(runs, dtype=bool)
        self.nonfinite = np.zeros(runs, dtype=int)
        self.x = np.full((runs, problem.dims), np.nan)  # replaced, never changed: frames keep it
        self.cost = np.full(runs, np.inf)
        self._infeasible_fun = np.full(runs, np.nan)  # a feasible cost tells its own value
        self.latest = np.empty(0)  # under constraints, the last batch's own values
        self._live: np.ndarray | None = None  # the runs that go on, once some have stopped
        self._counted = np.zeros(runs, dtype=int)
        self._since = 0  # evaluations of each live run, not yet in _counted

    @property
    def nfev(self) -> np.ndarray:
        return self._counted + self._since * self.active

    @property
    def fun(self) -> Array:
        return np.where(self.cost < INFEASIBLE, self._sign * self.cost, self._infeasible_fun)

    def stop(self, runs: np.ndarray) -> None:
        self._counted, self._since = self.nfev, 0
        self.active = self.active & ~runs
        self._live = np.flatnonzero(self.active)

    def _cost(self, x: Array) -> Array:
        dims, runs, count = x.shape
        points = (x if self._live is None else x[:, self._live]).reshape(dims, -1)
        points = points if self.integrality is None else self._snap(points)
        try:
            values = self._objective(points)[0]
        except Interrupted as interrupted:
            if runs == 1 and (done := interrupted.values.size):
                self._note_with_care(points[:, :done], interrupted.values[0], 1, done)
            raise
        if self._constraints or self._live is not None or not _ordinary(values):
            return self._note_with_care(points, values, runs, count)
        self._since += count
        flat = values if self.sense == "min" else -values
        if runs == 1:
            winner = flat.argmin()
            if flat.item(winner) < self.cost.item():
                self.x, self.cost = points[None, :, winner], flat[None, winner]
            return flat[None]
        cost = flat.reshape(runs, count)
        winners = cost.argmin(axis=1) + np.arange(0, len(flat), count)
        least = flat[winners]
        self.x = np.where(least < self.cost, points.take(winners, axis=1), self.x.T).T
        self.cost = np.minimum(least, self.cost)
        return cost

    def _note_with_care(self, points: Array, values: Array, runs: int, count: int) -> Array:
        """The same, where points may be infeasible or undefined and runs may have stopped."""
        live, flat = np.flatnonzero(self.active), self._rank(points, values)
        cost = np.full((runs, count), np.inf)
        cost[live] = flat.reshape(-1, count)
        self._since, self.latest = self._since + count, values
        self.nonfinite[live] += (cost[live] == np.inf).sum(axis=1)
        winners = cost[live].argmin(axis=1) + np.arange(0, len(flat), count)
        # With no finite value, a run reports a point all the same.
        better = (flat[winners] < self.cost[live]) | np.isnan(self.x[live, 0])
        run, winners = live[better], winners[better]
        x, best = self.x.copy(), self.cost.copy()
        x[run], best[run] = points.T[winners], flat[winners]
        self._infeasible_fun[run] = np.where(best[run] < np.inf, values[winners], np.nan)
        self.x, self.cost = x, best
        return cost


def _ordinary(values: Array) -> bool:
    """Is no value NaN or huge? A dot product tells soonest, until BLAS starts threads for it."""
    return (values.dot(values) if len(values) < 4000 else abs(values).max()) < INFEASIBLE
