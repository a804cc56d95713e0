"""PSO with an archive of non-inferior points, for one objective or several."""

import warnings
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from scipy.optimize import OptimizeResult

from .. import _checks
from .._calls import Interrupted
from .._checks import Array
from .._engine import asks_to_stop
from .._progress import Progress
from .._random import Streams
from .._recording import Recording, frames_for
from .._setting_names import DEFAULTS, refuse_unknown
from .._settings import Settings, read_settings
from .._start import scatter
from .._variant import Move
from ..schedules import linear
from ..swarm import Swarm, move
from ._archive import crowding, dominates, merge
from ._goals import Goals, read_goals

OWN = {"archive": 100, "leaders": "sparse", "mutation": 0.4, "duplicates": 1e-4}
# A leader is drawn afresh for every move, so momentum towards the last one is of little use.
# A strong social pull carries the swarm to the front, and a gentle one lets it settle there.
PULLS = {"w": 0.1, "c1": 1.5, "c2": linear(2.5, 1.0)}
LEADERS = ("sparse", "random")
_SINGLE_ONLY = ("topology", "target", "patience", "variant", "polish", "restarts")


class Front(OptimizeResult):
    """The non-inferior points that a run found, in order of the first objective.

    Attributes
    ----------
    x : (k, dims)
    fun : (k, objectives)
        With their true signs.
    success, message
        `success` is False if the run was cut short, or found no finite, feasible point.
    nit, nfev, nonfinite, seed
    violation
        0, or with an empty front the least violation that was seen.
    history : (nit + 1,)
        The size of the archive.
    recording : FrontRecording or None
    """

    def __repr__(self) -> str:
        return f"<Front: {len(self.x)} points from {self.nfev:,} evaluations. {self.message}>"

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(repr(self))


class FrontRecording(Recording):
    """A Recording whose `value` is the first objective, and for each iteration:

    fun : (particles, objectives), NaN where a point is infeasible or undefined
    archive_x, archive_fun : (k, dims) and (k, objectives)
    """

    fun: list[Array]
    archive_x: list[Array]
    archive_fun: list[Array]


@dataclass(frozen=True)
class Rules:
    archive: int | None
    leaders: str
    mutation: float
    duplicates: float


def read_rules(goals: Goals, given: Mapping[str, Any]) -> tuple[Settings, Rules]:
    refuse_unknown(given, [*(name for name in DEFAULTS if name not in _SINGLE_ONLY), *OWN])
    own = OWN | {name: value for name, value in given.items() if name in OWN}
    rules = Rules(
        None if own["archive"] is None else _checks.whole("archive", own["archive"], 1),
        _checks.choice("leaders", own["leaders"], LEADERS),
        _checks.share("mutation", own["mutation"]),
        _checks.share("duplicates", own["duplicates"]),
    )
    return read_settings(goals.problem, usual_settings(given)), rules


def usual_settings(given: Mapping[str, Any]) -> dict[str, Any]:
    return PULLS | {name: value for name, value in given.items() if name not in OWN}


def pareto(f: Callable[..., Any], bounds: Any = None, **keywords: Any) -> Front:
    """Find the points that cannot be improved in one objective without losing in another.

    Parameters
    ----------
    f : callable or Problem
        Returns one value or several. If vectorized, shape (objectives, points).
    bounds
    sense : "min", "max", or one of them for each objective
    archive : int or None, default 100
        The most points kept; the most crowded go first. None keeps them all.
    leaders : "sparse" or "random"
        Each particle follows an archive point: the less crowded of two, or any.
    mutation : float, default 0.4
        The chance that a particle jumps to its leader's point, with one coordinate changed.
    duplicates : float, default 1e-4
        A newcomer is dropped if it is this close to a kept point in every objective, as a share of
        the archive's extent.
    **keywords
        Those of `Problem`, and the settings of `solve` that do not need a single best value.
        By default w is 0.1, c1 is 1.5, and c2 falls from 2.5 to 1.

    Examples
    --------
    >>> front = pareto(lambda p: [p[0] ** 2, (p[0] - 2) ** 2], (-5, 5), seed=0)
    >>> front.fun.shape, round(float(front.x.max()), 1)
    ((100, 2), 2.0)
    """
    goals, given = read_goals(f, bounds, keywords)
    return find_front(goals, given)


def find_front(goals: Goals, given: Mapping[str, Any]) -> Front:
    search = _Search(goals, *read_rules(goals, given))
    try:
        with np.errstate(all="ignore"), Progress(search.s.steps, search.s.progress) as progress:
            finished = search.fly(progress)
        message = f"Finished {search.nit} iterations." if finished else "Stopped by the callback."
    except KeyboardInterrupt:
        if not search.nfev:
            raise
        finished, message = False, "Interrupted: this is the front so far."
        warnings.warn(message, stacklevel=3)
    front = search.front()
    if not len(front.x):
        message += " No point was both finite and feasible."
    front.update(
        success=finished and len(front.x) > 0,
        message=message,
        history=np.array(search.sizes),
        recording=search.recording(),
    )
    return front


class _Search:
    def __init__(self, goals: Goals, settings: Settings, rules: Rules) -> None:
        self.goals, self.s, self.rules = goals, settings, rules
        self.call = replace(goals.call, mapper=settings.workers)
        self.rng = np.random.default_rng(settings.seed)
        self.x, self.costs = np.empty((goals.problem.dims, 0)), np.empty((1, 0))  # the archive
        self.nit = self.nfev = self.nonfinite = 0
        self.least_violation = np.inf
        self.sizes: list[int] = []
        extra = (rules.archive or settings.particles * settings.steps) * (goals.problem.dims + 3)
        self.recorded = frames_for(goals.single(0), settings, extra)
        self.frames: list[tuple[Array, Array, Array]] = []

    def fly(self, progress: Progress) -> bool:
        """False if the callback stopped it."""
        s, problem = self.s, self.goals.problem
        start, walls = Streams([s.seed], "start"), Streams([s.seed], "walls")
        x, v = scatter(problem.bounds, s.particles, s.x0, s.v0, start)
        costs, violation = self.score(x)
        personal, personal_costs, personal_violation = x, costs, violation
        dice, turn = s.dice([s.seed], problem.dims), None
        for k in range(s.steps + 1):
            swarm = Swarm(x, v, costs[:1], personal, personal_costs[:1])
            self.note(k, swarm, turn, np.where(violation == 0, costs, np.nan))
            if s.callback and asks_to_stop(s.callback, self.front()):
                return False
            if k == s.steps:
                break
            t = (k + 1) / s.iterations
            leader = self.leaders(fallback=personal[:, :, [personal_violation.argmin()]])
            turn = Move(leader, s.w(t), s.c1(t), s.c2(t), *next(dice))
            x, v = move(swarm, problem, *turn[1:], leader, s.vmax, s.walls, s.velocity, walls)
            self.mutate(x, leader)
            costs, violation = self.score(x)
            # A personal best gives way unless it is clearly better than the new point.
            keep = np.where(
                violation == personal_violation,
                dominates(personal_costs, costs),
                personal_violation < violation,
            )
            personal = np.where(keep, personal, x)
            personal_costs = np.where(keep, personal_costs, costs)
            personal_violation = np.where(keep, personal_violation, violation)
            progress.advance()
        return True

    def leaders(self, fallback: Array) -> Array:
        if not self.x.size:
            return fallback
        first, second = self.rng.integers(self.x.shape[1], size=(2, self.s.particles))
        if self.rules.leaders == "sparse":
            room = crowding(self.costs)
            first = np.where(room[second] > room[first], second, first)
        return self.x[:, None, first]

    def mutate(self, x: Array, leader: Array) -> None:
        """A near copy of a good point is far more often useful than a jolt to a poor one."""
        dims, _, particles = x.shape
        chosen = np.flatnonzero(self.rng.random(particles) < self.rules.mutation)
        coordinate = self.rng.integers(dims, size=len(chosen))
        x[..., chosen] = np.broadcast_to(leader, x.shape)[..., chosen]
        problem, old = self.goals.problem, x[coordinate, 0, chosen]
        low, high = problem.bounds[coordinate].T
        aim, share = self.rng.uniform(low, high), self.rng.random(len(chosen))
        if problem.integrality is not None:  # part of the way would often round back
            share[problem.integrality[coordinate]] = 1
        x[coordinate, 0, chosen] = (old + share * (aim - old)).clip(low, high)

    def score(self, x: Array) -> tuple[Array, Array]:
        points = self.goals.problem._snap(x[:, 0])
        try:
            values = self.call(points)
        except Interrupted as interrupted:
            if done := interrupted.values.shape[1]:
                self.admit(points[:, :done], interrupted.values)
            raise
        return self.admit(points, values)

    def admit(self, points: Array, values: Array) -> tuple[Array, Array]:
        costs, violation = self.goals.rank(points, values)
        self.nfev += len(violation)
        self.nonfinite += int(np.isinf(costs[0]).sum())
        self.least_violation = min(self.least_violation, violation.min())
        old, feasible = self.x.shape[1], violation == 0
        x = np.hstack([self.x, points[:, feasible]])
        both = np.hstack([self.costs.reshape(len(costs), old), costs[:, feasible]])
        kept = merge(both, old, self.rules.archive, self.rules.duplicates)
        self.x, self.costs = x[:, kept], both[:, kept]
        return costs, violation

    def note(self, k: int, swarm: Swarm, turn: Move | None, costs: Array) -> None:
        if self.recorded is not None:
            best = swarm.best[:, :, 0].T, swarm.personal_cost.min(axis=1)
            self.recorded.append((swarm, turn, *best))
            signs = self.goals.signs
            self.frames.append(((signs * costs).T, self.x.T, (signs * self.costs).T))
        self.sizes.append(self.x.shape[1])
        self.nit = k

    def front(self) -> Front:
        fun = self.goals.signs * self.costs
        order = np.lexsort(fun[::-1])
        return Front(
            x=self.x.T[order], fun=fun.T[order], nit=self.nit, nfev=self.nfev, message="Running.",
            nonfinite=self.nonfinite, violation=float(self.least_violation), seed=self.s.seed,
        )  # fmt: skip

    def recording(self) -> FrontRecording | None:
        if not self.recorded or not self.frames:
            return None
        r = FrontRecording(self.goals.single(0), self.s, self.recorded[: self.nit + 1])
        r.fun, r.archive_x, r.archive_fun = map(
            list, zip(*self.frames[: self.nit + 1], strict=True)
        )
        return r
