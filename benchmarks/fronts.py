"""Problems whose fronts are known, and the usual measure of how well one was found."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import KDTree

Array = NDArray[np.float64]

_SHAPES: dict[str, Callable[[Array, Array], Array]] = {
    "zdt1": lambda f, g: 1 - np.sqrt(f / g),
    "zdt2": lambda f, g: 1 - (f / g) ** 2,
    "zdt3": lambda f, g: 1 - np.sqrt(f / g) - f / g * np.sin(10 * np.pi * f),
}
NAMES = list(_SHAPES)


def zdt(name: str, optimum: float = 0.0) -> Callable[[Array], Array]:
    """Zitzler, Deb and Thiele's problems on [0, 1]. `optimum` moves the solution off the wall."""

    def f(x: Array) -> Array:
        g = 1 + 9 * abs(x[1:] - optimum).mean(axis=0)
        return np.array([x[0], g * _SHAPES[name](x[0], g)])

    return f


def true_front(name: str) -> Array:
    first = np.linspace(0, 1, 2000)
    second = _SHAPES[name](first, np.ones(1))
    return np.column_stack([first, second])[second <= np.minimum.accumulate(second)]


def igd(true: Array, found: Array) -> float:
    """The mean distance from a point of the true front to the nearest point found."""
    return float(KDTree(found).query(true)[0].mean())
