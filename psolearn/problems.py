"""Test problems whose optima are known. Each function returns a Problem.

>>> rastrigin(dims=3)
<Problem: minimise rastrigin on [-5, 5] × [-5, 5] × [-5, 5]>

Each takes `bounds` for another box. The optimum stays known when the new box still holds it and
cannot hold a better point.
"""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy import cos, exp, pi, sin, sqrt

from ._bounds import read_bounds
from ._checks import Array, fits, whole
from ._problem import Problem
from ._transforms import rotated, shifted

__all__ = [
    "ackley",
    "beale",
    "booth",
    "bukin6",
    "damped_cosine",
    "easom",
    "griewank",
    "himmelblau",
    "holder_table",
    "levy13",
    "meadow",
    "rastrigin",
    "rosenbrock",
    "rotated",
    "schaffer4",
    "schwefel",
    "shifted",
    "sinc_ripple",
    "sine_peaks",
    "sine_valley",
    "sphere",
    "three_hump_camel",
]


def _total(terms: Array) -> Array:
    """The sum over coordinates, rounded the same way for one point as for many."""
    return terms.sum(axis=0) if terms[0].size > 1 else terms.cumsum(axis=0)[-1]


def _dims(dims: int, least: int = 1) -> int:
    dims = whole("dims", dims, least)
    fits(f"A problem in {dims:,} dimensions", 200 * dims, "Use fewer dims.")
    return dims


def _problem(
    f: Callable[[Array], Array],
    bounds: Any,
    usual: Sequence[tuple[float, float]],
    best_value: float,
    best_points: Sequence[Sequence[float]],
    *,
    sense: str = "min",
    best_anywhere: bool = True,
    scalable: bool = False,
    trap: float | None = None,
) -> Problem:
    """`best_anywhere` says that no point outside the usual box is better."""
    name = f.__qualname__.split(".")[0]
    home = np.array(usual, dtype=float)
    box = home if bounds is None else read_bounds(bounds)
    if len(box) not in (1, len(home)):
        raise ValueError(
            f"bounds has {len(box)} pairs, but this {name} has {len(home)} dimensions."
            + f" Pass dims={len(box)} too." * scalable
        )
    box = np.broadcast_to(box, home.shape)
    points = np.array(best_points, dtype=float)
    points = points[((box[:, 0] <= points) & (points <= box[:, 1])).all(axis=1)]
    within_home = (home[:, 0] <= box[:, 0]).all() and (box[:, 1] <= home[:, 1]).all()
    known = len(points) and (best_anywhere or within_home)
    problem = Problem(
        f,
        box,
        sense,
        vectorized=True,
        name=name,
        best_value=best_value if known else None,
        best_points=points if known else None,
    )
    arguments = [f"dims={len(box)}"] if scalable else []
    if bounds is not None:
        arguments.append(f"bounds={[tuple(pair) for pair in box.tolist()]}")
    problem._code = f"pso.problems.{name}({', '.join(arguments)})"
    problem._best_anywhere = best_anywhere
    problem._trap = trap if bounds is None else None
    return problem


def meadow(*, bounds: Any = None) -> Problem:
    """Maximise the food in a field with four patches, on [0, 10]²."""
    patches = [(7.3, 6.9, 10, 1.1), (2.6, 7.2, 7, 1.5), (3.2, 2.6, 6, 1.9), (7.8, 1.9, 5, 1.0)]

    def f(p: Array) -> Array:
        x, y = p
        food = np.zeros_like(x)
        for east, north, height, width in patches:
            food += height * exp(-((x - east) ** 2 + (y - north) ** 2) / (2 * width**2))
        return food

    best = [[7.280369171922498, 6.894162683388177]]
    return _problem(f, bounds, [(0, 10)] * 2, 10.097501893785132, best, sense="max")


def sine_valley(*, bounds: Any = None) -> Problem:
    """Minimise a wavy curve on [-3, 9]. Lower points lie outside the box."""

    def f(p: Array) -> Array:
        (x,) = p
        return sin(x**2) - 2 * sin(x) + x * sin(x)

    best = [[4.860086019326944]]
    return _problem(
        f, bounds, [(-3, 9)], -3.8272370119979304, best, best_anywhere=False, trap=-3.5432
    )


def sine_peaks(*, bounds: Any = None) -> Problem:
    """Maximise a curve of many narrow peaks on [0, 20]."""

    def f(p: Array) -> Array:
        (x,) = p
        return x * sin(x) * cos(2 * x) - 2 * x * sin(3 * x)

    best = [[18.301433042204355]]
    return _problem(
        f,
        bounds,
        [(0, 20)],
        32.14619583724336,
        best,
        sense="max",
        best_anywhere=False,
        trap=28.5783,
    )


def damped_cosine(*, bounds: Any = None) -> Problem:
    """Maximise a curve with one high hill and one low hill on [0, 4]."""

    def f(p: Array) -> Array:
        (x,) = p
        return 1 - cos(3 * x) * exp(-x)

    best = [[0.939947366397717]]
    return _problem(
        f, bounds, [(0, 4)], 1.3706016087426058, best, sense="max", best_anywhere=False, trap=1.0457
    )


def sinc_ripple(*, bounds: Any = None) -> Problem:
    """Maximise a central peak with four traps around it, on [-2, 2]²."""

    def f(p: Array) -> Array:
        x, y = p
        r = np.maximum(sqrt(x**2 + y**2), 1e-30)  # sin(r) / r tends to 1, but is 0 / 0 at r = 0
        return sin(r) / r + exp((cos(2 * pi * x) + cos(2 * pi * y)) / 2) - 2.71289

    return _problem(
        f, bounds, [(-2, 2)] * 2, 1.0053918284590455, [[0, 0]], sense="max", trap=0.8478
    )


def sphere(dims: int = 2, *, bounds: Any = None) -> Problem:
    """A round bowl: the easiest problem there is."""
    n = _dims(dims)

    def f(x: Array) -> Array:
        return _total(x**2)

    return _problem(f, bounds, [(-10, 10)] * n, 0, [[0] * n], scalable=True)


def schwefel(dims: int = 2, *, bounds: Any = None) -> Problem:
    """The best valley is in a corner, far from the second best."""
    n = _dims(dims)

    def f(x: Array) -> Array:
        return _total(-x * sin(sqrt(abs(x))))

    best = -418.9828872724337 * n, [[420.96874635998205] * n]
    return _problem(f, bounds, [(-500, 500)] * n, *best, best_anywhere=False, scalable=True)


def rastrigin(dims: int = 2, *, bounds: Any = None) -> Problem:
    """A bowl dimpled like an egg box, with a trap near every whole-number point."""
    n = _dims(dims)

    def f(x: Array) -> Array:
        return 10 * n + _total(x**2 - 10 * cos(2 * pi * x))

    return _problem(f, bounds, [(-5, 5)] * n, 0, [[0] * n], scalable=True, trap=0.9949)


def ackley(dims: int = 2, *, bounds: Any = None) -> Problem:
    """A bumpy plain with one deep funnel."""
    n = _dims(dims)

    def f(x: Array) -> Array:
        funnel = 20 - 20 * exp(-0.2 * sqrt(_total(x**2) / n))
        return funnel + (np.e - exp(_total(cos(2 * pi * x)) / n))

    return _problem(f, bounds, [(-5, 5)] * n, 0, [[0] * n], scalable=True)


def rosenbrock(dims: int = 2, *, bounds: Any = None) -> Problem:
    """A curved valley, easy to find and slow to follow."""
    n = _dims(dims, least=2)

    def f(x: Array) -> Array:
        return _total(100 * (x[1:] - x[:-1] ** 2) ** 2 + (x[:-1] - 1) ** 2)

    return _problem(f, bounds, [(-5, 5)] * n, 0, [[1] * n], scalable=True)


def griewank(dims: int = 10, *, bounds: Any = None) -> Problem:
    """A wide bowl under fine ripples that tie the coordinates together."""
    n = _dims(dims)
    scale = sqrt(np.arange(1, n + 1))[:, None]

    def f(x: Array) -> Array:
        return _total(x**2) / 4000 - cos(x / scale).prod(axis=0) + 1

    return _problem(f, bounds, [(-50, 50)] * n, 0, [[0] * n], scalable=True)


def beale(*, bounds: Any = None) -> Problem:
    """Flat valleys between steep corners. One valley leads the wrong way."""

    def f(p: Array) -> Array:
        x, y = p
        return (1.5 - x + x * y) ** 2 + (2.25 - x + x * y**2) ** 2 + (2.625 - x + x * y**3) ** 2

    return _problem(f, bounds, [(-5, 5)] * 2, 0, [[3, 0.5]])


def booth(*, bounds: Any = None) -> Problem:
    """A stretched bowl, tilted against the axes."""

    def f(p: Array) -> Array:
        x, y = p
        return (x + 2 * y - 7) ** 2 + (2 * x + y - 5) ** 2

    return _problem(f, bounds, [(-10, 10)] * 2, 0, [[1, 3]])


def bukin6(*, bounds: Any = None) -> Problem:
    """A curved, knife-edged crease whose floor is almost level."""

    def f(p: Array) -> Array:
        x, y = p
        return 100 * sqrt(abs(y - x**2 / 100)) + abs(x + 10) / 100

    return _problem(f, bounds, [(-15, -5), (-3, 3)], 0, [[-10, 1]])


def levy13(*, bounds: Any = None) -> Problem:
    """A bowl with fine corrugations."""

    def f(p: Array) -> Array:
        x, y = p
        across = (x - 1) ** 2 * (1 + sin(3 * pi * y) ** 2)
        return sin(3 * pi * x) ** 2 + across + (y - 1) ** 2 * (1 + sin(2 * pi * y) ** 2)

    return _problem(f, bounds, [(-10, 10)] * 2, 0, [[1, 1]])


def himmelblau(*, bounds: Any = None) -> Problem:
    """Four valleys, all equally deep."""

    def f(p: Array) -> Array:
        x, y = p
        return (x**2 + y - 11) ** 2 + (x + y**2 - 7) ** 2

    best = [
        [3.0, 2.0],
        [-2.805118086952745, 3.131312518250573],
        [-3.779310253377747, -3.2831859912861696],
        [3.5844283403304917, -1.8481265269644036],
    ]
    return _problem(f, bounds, [(-5, 5)] * 2, 0, best)


def three_hump_camel(*, bounds: Any = None) -> Problem:
    """Three dips in a row; the middle one is the deepest."""

    def f(p: Array) -> Array:
        x, y = p
        return 2 * x**2 - 1.05 * x**4 + x**6 / 6 + x * y + y**2

    return _problem(f, bounds, [(-5, 5)] * 2, 0, [[0, 0]])


def easom(*, bounds: Any = None) -> Problem:
    """One small hole in a huge, flat plain."""

    def f(p: Array) -> Array:
        x, y = p
        return -cos(x) * cos(y) * exp(-((x - pi) ** 2 + (y - pi) ** 2))

    return _problem(f, bounds, [(-100, 100)] * 2, -1, [[pi, pi]])


def holder_table(*, bounds: Any = None) -> Problem:
    """Four equal optima near the corners, and deeper ones outside the box."""

    def f(p: Array) -> Array:
        x, y = p
        return -abs(sin(x) * cos(y) * exp(abs(1 - sqrt(x**2 + y**2) / pi)))

    a, b = 8.055023475736563, 9.664590019241272
    best = [[-a, -b], [a, -b], [a, b], [-a, b]]
    return _problem(f, bounds, [(-10, 10)] * 2, -19.208502567886732, best, best_anywhere=False)


def schaffer4(*, bounds: Any = None) -> Problem:
    """Very fine ripples that fade with distance from the centre."""

    def f(p: Array) -> Array:
        x, y = p
        return 0.5 + (cos(sin(abs(x**2 - y**2))) ** 2 - 0.5) / (1 + 0.001 * (x**2 + y**2)) ** 2

    a = 1.2531318314637332
    best = [[0, a], [0, -a], [-a, 0], [a, 0]]
    return _problem(f, bounds, [(-100, 100)] * 2, 0.29257863203598056, best)
