"""Front quality beside pymoo's NSGA-II: median IGD over 11 seeds, 30-D, 25,000 evaluations."""

from collections.abc import Callable
from typing import Any

import numpy as np
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.core.problem import Problem
from pymoo.optimize import minimize

import psolearn as pso

from .fronts import NAMES, Array, igd, zdt
from .timing import heading, row

BUDGET = 25_000


def ours(f: Callable[[Array], Array], seed: int, **settings: Any) -> Array:
    settings |= {"max_evaluations": BUDGET, "seed": seed, "progress": False}
    return pso.pareto(f, [(0, 1)] * 30, vectorized=True, **settings).fun


def gentler(f: Callable[[Array], Array], seed: int) -> Array:
    return ours(f, seed, c1=1.5, c2=1.5)


def nsga2(f: Callable[[Array], Array], seed: int) -> Array:
    class Wrapped(Problem):
        def _evaluate(self, x: Array, out: dict[str, Array], *args: Any, **kwargs: Any) -> None:
            out["F"] = f(x.T).T

    return minimize(Wrapped(30, 2, xl=0, xu=1), NSGA2(100), ("n_eval", BUDGET), seed=seed).F


def main() -> None:
    heading(["problem", "psolearn", "with c1 = c2 = 1.5", "NSGA-II"])
    for name, optimum in [*((name, 0.0) for name in NAMES), ("zdt1", 0.35)]:
        f = zdt(name, optimum)
        medians = (
            np.median([igd(name, find(f, seed)) for seed in range(11)])
            for find in (ours, gentler, nsga2)
        )
        row(name + ", solution off the wall" * bool(optimum), *(f"{m:.4f}" for m in medians))
