"""The map of (w, c1 + c2): measured behaviour under the two theoretical boundaries."""

from functools import cache
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from .._checks import Array
from ..stability import growth, mean_limit, variance_limit
from ._style import axes, legend_below

LIMITS = np.array([(-1.0, 1.2), (0.0, 8.0)])
_EDGES = [0, 0.6, 0.75, 0.9, 1, 1.1, 1.3, 1e9]
_BANDS = ["#8FB8DA", "#ACCBE4", "#C9DEEE", "#E6F0F8", "#FDEBDD", "#F9D2B4", "#F3B68A"]


@cache
def _measured() -> tuple[Array, Array, Array]:
    w, total = np.linspace(LIMITS[:, 0], LIMITS[:, 1], 85).T
    return w, total, np.array([growth(w, row) for row in total])


def paint_stability(ax: Axes, line: float = 1.6) -> Any:
    filled = ax.contourf(*_measured(), _EDGES, colors=_BANDS)
    w = np.linspace(-1, 1, 401)[1:-1]
    style: dict[str, Any] = {"color": "#1F2430", "linewidth": line}
    ax.plot([*w, 1], [*mean_limit(w), 0], "--", label="the mean settles below this", **style)
    ax.plot(w, variance_limit(w), label="the variance settles below this", **style)
    ax.set(xlim=LIMITS[0], ylim=LIMITS[1])
    return filled


def stability(*, ax: Axes | None = None) -> Axes:
    """Draw where a particle settles or explodes, for c1 = c2. See `pso.stability`."""
    ax = axes(ax, (6.6, 4.6))
    bar = ax.figure.colorbar(paint_stability(ax), ax=ax, ticks=_EDGES[1:-1])
    bar.set_label("measured growth of the spread in a step")
    ax.set(xlabel="w", ylabel="c1 + c2")
    legend_below(ax, 2)
    return ax
