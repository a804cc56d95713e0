import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import psolearn as pso

from .reference import BUILT_IN, REFERENCE


@pytest.mark.parametrize(("name", "known"), REFERENCE["problems"].items())
def test_problem_matches_the_reference(name, known):
    problem = getattr(pso.problems, name)()
    assert problem.sense == known["sense"]
    assert_array_equal(problem.bounds, known["bounds"])
    assert_allclose(problem.best_points, known["best_points"], atol=1e-12)
    for value in [problem.best_value, *map(problem, known["best_points"])]:
        assert value == pytest.approx(known["best_value"], abs=1e-12)

    p = np.random.default_rng(0).uniform(*problem.bounds.T, (50, problem.dims)).T
    formula = known["formula"].split(",")[0]
    names = vars(np) | {"x": p[0], "y": p[-1], "r": np.hypot(p[0], p[-1]), "x_i": p}
    names |= {
        "i": np.arange(1, 11)[:, None],
        "sum": lambda a: a.sum(0),
        "prod": lambda a: a.prod(0),
    }
    assert_allclose(problem(p), eval(formula, names), rtol=1e-10, atol=1e-12)


@pytest.mark.parametrize("name", BUILT_IN)
def test_no_point_beats_the_optimum(name):
    problem = getattr(pso.problems, name)()
    sign = 1 if problem.sense == "min" else -1
    found = pso.study(problem, runs=20, seed=0, iterations=100)
    assert (sign * (found.fun - problem.best_value) > -1e-11).all()
    assert_allclose(problem(problem.best_points.T), problem.best_value, atol=1e-12)


@pytest.mark.parametrize(
    "name", ["sphere", "schwefel", "rastrigin", "ackley", "rosenbrock", "griewank"]
)
def test_other_dimensions(name):
    problem = getattr(pso.problems, name)(dims=17)
    assert problem(problem.best_points[0]) == pytest.approx(problem.best_value, abs=1e-10)


def test_another_box_keeps_the_optimum_only_if_it_still_is_one():
    assert pso.problems.ackley(10, bounds=(-32, 32)).best_value == 0
    assert pso.problems.ackley(bounds=(1, 2)).best_value is None
    assert pso.problems.sine_valley(bounds=(-3, 20)).best_value is None
    assert len(pso.problems.himmelblau(bounds=(0, 5)).best_points) == 1
