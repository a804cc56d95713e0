"""One run: solve, minimize, maximize and their Result."""

import warnings
from collections.abc import Callable
from typing import Any

import numpy as np
from scipy.optimize import OptimizeResult

from ._checks import show
from ._engine import INTERRUPTED, Flight
from ._problem import Problem, require_problem, split_problem
from ._progress import Progress
from ._recording import Recording, frames_for
from ._settings import read_settings


class Result(OptimizeResult):
    """What a run found.

    Attributes
    ----------
    x, fun
        The best point and its value, with its true sign.
    success, message
        `success` says that the run ended normally at a finite, feasible point, having reached its
        `target` if it had one. No swarm can tell whether that point is the true optimum.
    nit, nfev, nonfinite
        Iterations, evaluations, and how many evaluations gave NaN or overflowed.
    violation
        The amount by which `x` breaks the constraints; 0 when it is feasible.
    history
        The best value so far at the start and after each iteration, shape (nit + 1,).
        A polish counts towards the iteration that it follows.
    polish_path
        Each new best point of the polish, shape (points, dims).
    recording
        Every position of the run, or None if it was not recorded.
    problem, seed
        With the same settings, these repeat the run.
    """

    def __repr__(self) -> str:
        shown = {
            key: self[key] for key in ("message", "success", "fun", "x", "nit", "nfev", "seed")
        }
        shown["fun"] = f"{self.fun:.6g}"
        shown["x"] = np.array2string(
            self.x, separator=", ", threshold=12, formatter={"float": "{:.6g}".format}
        )
        return "\n".join(f"{key:>8}: {value}" for key, value in shown.items())

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(repr(self))


def recording_of(result: Any) -> Recording:
    if not isinstance(result, Result):
        raise TypeError(f"result is {show(result)}: it must be what pso.solve returns.")
    if result.recording is None:
        raise ValueError("This run kept no positions: run it again with record=True.")
    return result.recording


def solve(problem: Problem, **settings: Any) -> Result:
    """Run a swarm on a Problem.

    Parameters
    ----------
    problem : Problem
    particles, iterations : int, default 30 and 200
    w, c1, c2 : number, one number per dimension, or schedule; default 0.7298, 1.49618, 1.49618
        Inertia, memory and social pull.
    topology : "global", one of `pso.topologies`, or a function (i, n, t) -> neighbours
    walls : "absorb", "clip", "reflect", "redraw" or "none"
    vmax : number or one number per dimension, optional
        The speed limit for each coordinate.
    x0 : one point or a list of points, optional
        Where the first particles start. The others start at random.
    v0 : 0 or (low, high), optional
        Starting velocities. By default half the way to another random point.
    randomness : "coordinate", "particle" or "swarm"
        Who gets its own r1 and r2.
    velocity : function (x, v, personal, leader, w, c1, c2, r1, r2) -> v
        Your own rule in place of `pso.velocity`.
    variant : one of `pso.variants`, or a function (swarm, bounds, t, rng) -> swarm
    seed : int or numpy Generator, optional
    target, patience, max_evaluations, callback : optional
        Stop at a value this good, after this many iterations without progress, before this many
        evaluations are exceeded, or when ``callback(state)`` returns True.
    polish, restarts : bool
        Finish with Nelder-Mead; start new swarms while `max_evaluations` lasts.
    workers : int or map function
        Processes that share a costly objective's points, or for instance ``executor.map``.
    record, progress : bool, optional
        Keep every position; show a progress bar. By default, small runs are recorded and long ones
        get a bar.

    Examples
    --------
    >>> import psolearn as pso
    >>> result = pso.solve(pso.problems.booth(), seed=0)
    >>> result.x.round(4)
    array([1., 3.])
    """
    checked = read_settings(require_problem(problem), settings)
    frames = frames_for(problem, checked)
    flight = Flight(problem, checked, [checked.seed])
    with Progress(checked.steps, checked.progress) as progress:
        try:
            flight.fly(progress.advance, frames)
        except Exception as error:
            if flight.tally.cost[0] < np.inf:
                best = flight.tally
                error.add_note(f"The best so far was {best.fun[0]}, at {best.x[0].tolist()}")
            raise
    tally, nit, violation = flight.tally, int(flight.nit[0]), float(flight.violation()[0])
    if flight.interrupted:
        if not tally.nfev[0]:
            raise KeyboardInterrupt
        warnings.warn(f"Interrupted after {nit} iterations: this is the best so far.", stacklevel=2)
    return Result(
        x=tally.x[0].copy(),
        fun=float(tally.fun[0]),
        success=bool(flight.success()[0]),
        message=_message(flight, violation),
        nit=nit,
        nfev=int(tally.nfev[0]),
        nonfinite=int(tally.nonfinite[0]),
        violation=violation,
        history=flight.history()[0],
        recording=Recording(problem, checked, frames[: nit + 1]) if frames else None,
        polish_path=np.reshape(flight.polish_path, (-1, problem.dims)),
        problem=problem,
        seed=checked.seed,
    )


def _message(flight: Flight, violation: float) -> str:
    s, tally, reason = flight.settings, flight.tally, flight.stopped_by[0]
    message = {
        "iterations": f"Finished {s.iterations} iterations.",
        "max_evaluations": f"Stayed within max_evaluations={s.max_evaluations}.",
        "target": f"Reached the target {s.target}.",
        "patience": f"Ran out of patience: no progress in {s.patience} iterations.",
        "callback": "Stopped by the callback.",
        INTERRUPTED: "Interrupted: this is the best so far.",
    }[reason]
    if s.restarts:
        message += f" Swarms flown: {flight.swarms}."
    if s.target is not None and reason not in ("target", "callback", INTERRUPTED):
        message += f" The target {s.target} was not reached."
    if tally.cost[0] == np.inf:
        return f"{message} No finite value was found: the objective was NaN or overflowed."
    if violation:
        message += f" No feasible point was found: the least violation is {violation:.3g}."
    if tally.nonfinite[0]:
        message += f" {tally.nonfinite[0]} of {tally.nfev[0]} values were NaN or overflowed."
    return message


def minimize(f: Callable[..., Any], bounds: Any = None, **keywords: Any) -> Result:
    """Search a box for the lowest value of `f`. Takes the keywords of `Problem` and of `solve`.

    Examples
    --------
    >>> result = minimize(lambda p: (p[0] - 1) ** 2 + (p[1] - 2) ** 2, [(-5, 5), (-5, 5)], seed=0)
    >>> result.x.round(4)
    array([1., 2.])
    """
    return _optimize("min", f, bounds, keywords)


def maximize(f: Callable[..., Any], bounds: Any = None, **keywords: Any) -> Result:
    """Search a box for the highest value of `f`. Takes the keywords of `Problem` and of `solve`.

    Examples
    --------
    >>> round(maximize(lambda x: 3 - x**2, (-1, 2), seed=0).fun, 6)
    3.0
    """
    return _optimize("max", f, bounds, keywords)


def _optimize(sense: str, f: Any, bounds: Any, keywords: dict[str, Any]) -> Result:
    if keywords.get("sense", sense) != sense:
        raise ValueError(
            f"sense is {keywords['sense']!r}, but this is {sense}imize. Leave sense out, and call "
            "minimize or maximize."
        )
    problem, settings = split_problem(f, bounds, keywords | {"sense": sense})
    return solve(problem, **settings)
