"""Counting evaluations, and keeping the best point that each run has ever scored."""

import numpy as np

from ._calls import Interrupted
from ._checks import Array
from ._problem import Problem


class Tally(Problem):
    """A problem that keeps the score. `step` sees it as the problem itself.

    A run that has stopped stays in the arrays, but its points never reach the objective.
    """

    def __init__(self, problem: Problem, runs: int) -> None:
        vars(self).update(vars(problem))
        self.active = np.ones(runs, dtype=bool)
        self.nfev = np.zeros(runs, dtype=int)
        self.nonfinite = np.zeros(runs, dtype=int)
        self.x = np.full((runs, problem.dims), np.nan)
        self.fun = np.full(runs, np.nan)
        self.cost = np.full(runs, np.inf)
        self._runs = np.arange(runs)
        self._live: slice | np.ndarray = slice(None)

    def stop(self, runs: np.ndarray) -> None:
        self.active &= ~runs
        self._live = np.flatnonzero(self.active)

    def _cost(self, x: Array) -> Array:
        dims, runs, count = x.shape
        points = self._snap(x[:, self._live].reshape(dims, -1))
        try:
            values = self._objective(points)[0]
        except Interrupted as interrupted:
            if runs == 1 and interrupted.values.size:
                self._note(points[:, : interrupted.values.size], interrupted.values[0], 1)
            raise
        cost = self._note(points, values, len(values) // count)
        if len(cost) == runs:
            return cost
        everyone = np.full((runs, count), np.inf)
        everyone[self._live] = cost
        return everyone

    def _note(self, points: Array, values: Array, runs: int) -> Array:
        live = self._live
        flat = self._rank(points, values)
        cost = flat.reshape(runs, -1)
        self.nfev[live] += cost.shape[1]
        winner = cost.argmin(axis=1) + self._runs[:runs] * cost.shape[1]
        better = flat[winner] < self.cost[live]
        if flat.max() == np.inf:
            self.nonfinite[live] += (cost == np.inf).sum(axis=1)
            better |= np.isnan(self.x[live, 0])  # with no finite value, report a point all the same
        if better.any():
            run, winner = self._runs[live][better], winner[better]
            fun = np.where(flat[winner] < np.inf, values[winner], np.nan)
            self.x[run], self.fun[run], self.cost[run] = points.T[winner], fun, flat[winner]
        return cost
