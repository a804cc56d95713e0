"""Coefficients that change during a run.

A schedule is any function of the progress ``t = k / iterations``, for k = 1 to iterations.

>>> w = linear(0.9, 0.4)
>>> w(0.5)
0.65
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from ._checks import real

__all__ = ["constant", "early_drop", "exponential", "late_drop", "linear"]


@dataclass(frozen=True)
class _Schedule:
    """Remembers its ends, so that a lab can put a slider on each."""

    name: str
    ends: tuple[float, ...]

    def __call__(self, t: Any) -> Any:
        return _FORMULAS[self.name](self.ends[0], self.ends[-1], t)

    def __repr__(self) -> str:
        return f"pso.schedules.{self.name}({', '.join(map(repr, self.ends))})"


_FORMULAS: dict[str, Callable[[float, float, Any], Any]] = {
    "constant": lambda a, b, t: a + 0 * t,
    "linear": lambda a, b, t: a - (a - b) * t,
    "late_drop": lambda a, b, t: a - (a - b) * t**2,
    "early_drop": lambda a, b, t: a - (a - b) * (2 * t - t**2),
    "exponential": lambda a, b, t: b * (a / b) ** (1 / (1 + 10 * t)),
}


def _between(name: str, start: float, end: float) -> _Schedule:
    return _Schedule(name, (real("start", start), real("end", end)))


def constant(value: float) -> _Schedule:
    """The same value throughout."""
    return _Schedule("constant", (real("value", value),))


def linear(start: float, end: float) -> _Schedule:
    """A straight line: ``start - (start - end) * t``."""
    return _between("linear", start, end)


def late_drop(start: float, end: float) -> _Schedule:
    """Stays near `start`, then hurries: ``start - (start - end) * t**2``."""
    return _between("late_drop", start, end)


def early_drop(start: float, end: float) -> _Schedule:
    """Hurries, then levels off: ``start - (start - end) * (2*t - t**2)``."""
    return _between("early_drop", start, end)


def exponential(start: float, end: float) -> _Schedule:
    """The steepest start: ``end * (start / end) ** (1 / (1 + 10*t))``. It stops short of `end`."""
    schedule = _between("exponential", start, end)
    if min(schedule.ends) <= 0:
        raise ValueError(f"start and end are {schedule.ends}: exponential needs both above 0.")
    return schedule
