"""Problem: an objective, its box and its sense."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _checks
from ._bounds import read_bounds
from ._calls import Caller
from ._checks import Array, floats, show
from ._constraints import read_constraints

# One number ranks every point. Feasible costs lie below this, infeasible ones above it in order
# of violation, and undefined ones at infinity. So the algorithm needs nothing but `<`.
INFEASIBLE = 1e300

SENSES = {"min": 1.0, "max": -1.0}
SENSE_ALIASES = {"minimize": "min", "minimise": "min", "maximize": "max", "maximise": "max"}


class Problem:
    """A function to minimise or maximise inside a box.

    Parameters
    ----------
    f : callable
        The objective, ``f(p, *args)``. It gets one point of shape (dims,) and returns a number.
    bounds : sequence of (low, high), or scipy.optimize.Bounds
        One pair for each dimension. ``low == high`` fixes that coordinate.
    sense : "min" or "max"
    vectorized : bool
        If True, `f` and the constraints get many points at once, shape (dims, points).
    name : str, optional
        Shown in pictures. By default the function's name.
    args : tuple
        Passed to `f` after the point.
    constraints : callable, scipy constraint, or a list of them
        A function ``g(p)`` is met where ``g(p) <= 0``.
    integrality : sequence of bool
        True for each coordinate that must be a whole number.
    best_value, best_points : optional
        The true optimum, where it is known. Pictures mark it and studies measure against it.

    Examples
    --------
    >>> bowl = Problem(lambda p: p[0] ** 2 + p[1] ** 2, [(-5, 5), (-5, 5)])
    >>> bowl([3, 4])
    25.0
    """

    _code: str | None = None  # how a built-in problem is written in Python
    _best_anywhere = False  # is it defined outside its box, and no better there?
    _trap: float | None = None  # a built-in problem's second-best optimum, rounded towards the best

    def __init__(
        self,
        f: Callable[..., Any],
        bounds: Any,
        sense: str = "min",
        vectorized: bool = False,
        *,
        name: str | None = None,
        args: Any = (),
        constraints: Any = None,
        integrality: ArrayLike | None = None,
        best_value: float | None = None,
        best_points: ArrayLike | None = None,
    ) -> None:
        self.f = _checks.function("f", f, "lambda p: p[0] ** 2 + p[1] ** 2")
        self.bounds = read_bounds(bounds)
        self.dims = len(self.bounds)
        # The walls, shaped for positions of 2 or 3 axes. A cube's are plain numbers: much quicker.
        ends = self.bounds.T[:, :, None]
        self._ends: dict[int, Any] = {2: tuple(ends), 3: tuple(ends[..., None])}
        if (self.bounds == self.bounds[0]).all():
            self._ends = dict.fromkeys(self._ends, tuple(map(np.array, self.bounds[0])))
        self.sense = _checks.choice("sense", sense, SENSES, SENSE_ALIASES)
        self.vectorized = _checks.flag("vectorized", vectorized)
        own_name = f.name if isinstance(f, Problem) else getattr(f, "__name__", "f")
        self.name: str = own_name.replace("<lambda>", "f") if name is None else str(name)
        self.args = args if isinstance(args, tuple) else (args,)
        if not _checks.accepts(f, 1 + len(self.args)):
            raise TypeError(
                f"f cannot be called with one point and {len(self.args)} args. It gets all the "
                "coordinates as one array: write `def f(p):` and then `x, y = p`."
            )
        self.constraints = constraints
        self.integrality = self._read_integrality(integrality)
        self.best_value = None if best_value is None else _checks.real("best_value", best_value)
        self.best_points = None if best_points is None else self._points("best_points", best_points)
        self._objective = Caller(f, "The objective", self.vectorized, self.args)
        self._constraints = read_constraints(constraints, self.dims, self.vectorized)

    def __call__(self, p: ArrayLike) -> Any:
        """The value at one point, or the values at points of shape (dims, ...)."""
        x = floats("p", p, "a point, or points of shape (dims, ...)")
        if self.dims == 1 and x.shape[:1] != (1,):
            x = x[None]
        if x.shape[:1] != (self.dims,):
            raise ValueError(
                f"p has shape {x.shape}: it must be ({self.dims},) for one point, or "
                f"({self.dims}, points) for several."
            )
        with np.errstate(all="ignore"):
            values = self._objective(x.reshape(self.dims, -1)).reshape(x.shape[1:])
        return values if values.ndim else float(values)

    def __repr__(self) -> str:
        box = " × ".join(f"[{low:g}, {high:g}]" for low, high in self.bounds[:3])
        more = f" × … ({self.dims} dimensions)" if self.dims > 3 else ""
        return f"<Problem: {self.sense}imise {self.name} on {box}{more}>"

    @property
    def _title(self) -> str:
        return f"{self.sense.capitalize()}imise {self.name}"

    @property
    def _landmark(self) -> Array:
        """The optimum if it is known, or else the centre of the box."""
        return self.bounds.mean(axis=1) if self.best_points is None else self.best_points[0]

    @property
    def _sign(self) -> float:
        return SENSES[self.sense]

    def _cost(self, x: Array) -> Array:
        """The rank of each point of x, shape (dims, ...). Smaller is better."""
        points = self._snap(x.reshape(self.dims, -1))
        return self._rank(points, self._objective(points)[0]).reshape(x.shape[1:])

    def _rank(self, points: Array, values: Array) -> Array:
        cost = np.where(abs(values) < INFEASIBLE, self._sign * values, np.inf)
        if self._constraints:
            violation = self._violation(points)
            penalised = (violation > 0) & (cost < np.inf)
            cost[penalised] = INFEASIBLE * (1000 + np.log(violation[penalised].clip(max=1e300)))
        return cost

    def _value(self, cost: Array) -> Array:
        """Costs with their true sign again; NaN for an infeasible or undefined point."""
        return np.where(cost < INFEASIBLE, self._sign * cost, np.nan)

    def _violation(self, points: Array) -> Array:
        return sum((c.violation(points) for c in self._constraints), np.zeros(points.shape[1]))

    def _snap(self, points: Array) -> Array:
        """Particles move freely; a whole-number coordinate is rounded when it is scored."""
        if self.integrality is None:
            return points
        low, high = self.bounds.T[:, :, None]
        rounded = points.round().clip(np.ceil(low), np.floor(high)) + 0.0  # no -0.0
        return np.where(self.integrality[:, None], rounded, points)

    def _points(self, name: str, given: Any) -> Array:
        """One point or several, inside the box, as rows."""
        wanted = f"a point with {self.dims} coordinates, or a list of such points"
        points = floats(name, given, wanted)
        if points.ndim < 2:
            points = points.reshape((-1, 1) if self.dims == 1 else (1, -1))
        if points.shape[1:] != (self.dims,) or not len(points):
            raise ValueError(f"{name} is {show(given)}: it must be {wanted}.")
        low, high = self.bounds.T
        for row, i in np.argwhere(~((low <= points) & (points <= high)))[:1]:
            raise ValueError(
                f"{name} holds {show(points[row])}, which is outside the box: coordinate {i} "
                f"must be between {low[i]:g} and {high[i]:g}."
            )
        if (self._snap(points.T) != points.T).any():
            raise ValueError(f"{name} is {show(given)}: integrality asks for whole numbers there.")
        return points

    def _read_integrality(self, given: Any) -> NDArray[np.bool_] | None:
        if given is None:
            return None
        flags = np.array(given, dtype=object)
        if flags.shape not in ((), (self.dims,)) or not all(n in (0, 1) for n in flags.flat):
            raise ValueError(
                f"integrality is {show(given)}: it must be {self.dims} flags, True for each "
                "coordinate that is a whole number."
            )
        whole = np.broadcast_to(flags.astype(bool), self.dims)
        low, high = self.bounds.T
        for i in np.flatnonzero(whole & (np.ceil(low) > high))[:1]:
            raise ValueError(
                f"bounds[{i}] is ({low[i]:g}, {high[i]:g}), which holds no whole number, "
                f"but integrality[{i}] is True."
            )
        return whole


KEYWORDS = (
    "sense",
    "vectorized",
    "name",
    "args",
    "constraints",
    "integrality",
    "best_value",
    "best_points",
)


def _makes_a_problem(f: Any) -> bool:
    return getattr(f, "__module__", "") == "psolearn.problems" and "." not in f.__qualname__


def require_problem(problem: Any) -> Problem:
    if isinstance(problem, Problem):
        return problem
    hint = "Wrap a function of your own: pso.Problem(f, bounds)."
    if _makes_a_problem(problem):
        hint = f"Call it: pso.problems.{problem.__name__}()."
    raise TypeError(f"problem is {show(problem)}: it must be a Problem. {hint}")


def split_problem(f: Any, bounds: Any, keywords: dict[str, Any]) -> tuple[Problem, dict[str, Any]]:
    """The Problem that `f, bounds, **keywords` describes, and the keywords that are left."""
    own = {key: value for key, value in keywords.items() if key in KEYWORDS}
    rest = {key: value for key, value in keywords.items() if key not in KEYWORDS}
    if not isinstance(f, Problem):
        if _makes_a_problem(f):
            require_problem(f)
        return Problem(f, bounds, **own), rest
    if bounds is None and own in ({}, {"sense": f.sense}):
        return f, rest
    # A changed question keeps the function and its rules, but its optimum is no longer known.
    kept = {key: getattr(f, key) for key in KEYWORDS if not key.startswith("best_")}
    changed = Problem(f.f, f.bounds if bounds is None else bounds, **(kept | own))
    if changed.dims != f.dims:
        raise ValueError(f"bounds has {changed.dims} dimensions, but {f.name} has {f.dims}.")
    return changed, rest
