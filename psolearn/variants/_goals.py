"""A problem with one objective or several."""

import copy
from dataclasses import replace
from typing import Any

import numpy as np

from .._checks import Array, choice, show
from .._problem import INFEASIBLE, SENSE_ALIASES, SENSES, Problem, split_problem


class Goals:
    """`problem` holds the box and the rules; `senses` is one sense, or one for each objective."""

    def __init__(self, problem: Problem, senses: list[str] | str) -> None:
        self.problem, self.senses = problem, senses
        self.call = replace(problem._objective, several=True)
        self.signs = np.array([[SENSES[sense]] for sense in np.atleast_1d(senses)])
        self._count = None if isinstance(senses, str) else len(senses)

    def sense(self, i: int) -> str:
        return self.senses if isinstance(self.senses, str) else self.senses[i]

    def rank(self, points: Array, values: Array) -> tuple[Array, Array]:
        """Costs (objectives, points), and violations: infinite where a value is undefined."""
        if not np.isnan(values).all():
            self._count = self._count or len(values)
            if len(values) != self._count:
                raise ValueError(
                    f"The objective returned {len(values)} values, where {self._count} were "
                    f"expected (sense is {show(self.senses)}). Their number must not change."
                )
        values = np.broadcast_to(values, (self._count or len(values), values.shape[1]))
        defined = (abs(values) < INFEASIBLE).all(axis=0)
        violation = np.where(defined, self.problem._violation(points), np.inf)
        return np.where(defined, self.signs * values, np.inf), violation

    def single(self, i: int) -> Problem:
        """Objective i alone, for drawing."""
        one: Any = copy.copy(self.problem)
        one.sense, one._objective = self.sense(i), lambda points: self.call(points)[i : i + 1]
        return one


def read_goals(f: Any, bounds: Any, keywords: dict[str, Any]) -> tuple[Goals, dict[str, Any]]:
    keywords, senses = dict(keywords), None
    for name in {"best_value", "best_points"} & set(keywords):
        raise TypeError(f"{name} describes one optimum, which a front does not have: leave it out.")
    if isinstance(keywords.get("sense"), list | tuple | np.ndarray):
        senses = [choice("sense", one, SENSES, SENSE_ALIASES) for one in keywords.pop("sense")]
    problem, settings = split_problem(f, bounds, keywords)
    return Goals(problem, senses or problem.sense), settings
