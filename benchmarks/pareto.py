"""Front quality beside pymoo's NSGA-II: median IGD over 11 seeds, at 25,000 evaluations."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.core.problem import Problem
from pymoo.optimize import minimize
from pymoo.problems import get_problem
from pymoo.util.ref_dirs import get_reference_directions

import psolearn as pso

from .fronts import NAMES, Array, igd, true_front, zdt
from .timing import heading, row

BUDGET = 25_000
Objectives = Callable[[Array], Array]


def ours(f: Objectives, bounds: Array, seed: int) -> Array:
    return pso.pareto(
        f, bounds, vectorized=True, max_evaluations=BUDGET, seed=seed, progress=False
    ).fun


def nsga2(f: Objectives, bounds: Array, seed: int) -> Array:
    class Wrapped(Problem):
        def _evaluate(self, x: Array, out: dict[str, Array], *_: object, **__: object) -> None:
            out["F"] = f(x.T).T

    problem = Wrapped(len(bounds), len(f(bounds)), xl=bounds[:, 0], xu=bounds[:, 1])
    return minimize(problem, NSGA2(100), ("n_eval", BUDGET), seed=seed).F


def _by_columns(problem: Problem, x: Array) -> Array:
    return problem.evaluate(x.T).T


def cases() -> Iterator[tuple[str, Objectives, Array, Array]]:
    """A name, the objectives, their box and the true front."""
    cube = np.array([(0.0, 1.0)] * 30)
    for name in NAMES:
        yield name, zdt(name), cube, true_front(name)
    yield "zdt1, solution moved to 0.35", zdt("zdt1", 0.35), cube, true_front("zdt1")
    directions = get_reference_directions("das-dennis", 3, n_partitions=40)
    for name, detail in (
        ("zdt4", 2000),
        ("zdt6", 2000),
        ("dtlz1", directions),
        ("dtlz2", directions),
    ):
        problem = get_problem(name)
        bounds = np.column_stack(problem.bounds())
        yield name, partial(_by_columns, problem), bounds, problem.pareto_front(detail)


def main() -> None:
    heading(["problem", "dims", "objectives", "psolearn", "NSGA-II"])
    for name, f, bounds, true in cases():
        medians = (
            np.median([igd(true, find(f, bounds, seed)) for seed in range(11)])
            for find in (ours, nsga2)
        )
        row(name, len(bounds), true.shape[1], *(f"{m:.4f}" for m in medians))
