"""The settings of a run, checked once."""

import inspect
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from . import _checks
from ._checks import Array, floats, show, whole
from ._problem import KEYWORDS, Problem
from ._random import read_seed
from ._topologies import Topology, read_topology
from ._walls import read_walls
from .swarm import TOP_SPEED, Number, velocity

DEFAULTS: dict[str, Any] = {
    "particles": 30,
    "iterations": 200,
    "w": 0.7298,
    "c1": 1.49618,
    "c2": 1.49618,
    "topology": "global",
    "walls": "absorb",
    "vmax": None,
    "x0": None,
    "v0": None,
    "randomness": "coordinate",
    "velocity": velocity,
    "seed": None,
    "target": None,
    "patience": None,
    "max_evaluations": None,
    "callback": None,
    "record": None,
    "progress": None,
}
COEFFICIENTS = ("w", "c1", "c2")
RANDOMNESS = ("coordinate", "particle", "swarm")
LARGEST_COEFFICIENT = 1e50  # times TOP_SPEED, still far from overflow

_PEER_SPELLINGS = {
    "particles": "n_particles num_particles swarmsize swarm_size pop popsize pop_size population n",
    "iterations": "maxiter max_iter iters n_iter n_iterations gen n_gen generations epochs steps",
    "w": "omega inertia weight",
    "c1": "phip eta1 cognitive memory",
    "c2": "phig eta2 social",
    "walls": "bh_strategy boundary",
    "vmax": "velocity_clamp max_vel v_max max_velocity",
    "x0": "init_pos init",
    "seed": "random_state rng",
    "patience": "tol ftol ftol_iter minfunc",
    "max_evaluations": "maxfev maxfun max_evals n_eval budget",
    "progress": "verbose disp",
    "constraints": "ieqcons f_ieqcons constraint_ueq",
    "vectorized": "vectorised",
}
_ALIASES = {peer: ours for ours, peers in _PEER_SPELLINGS.items() for peer in peers.split()}


@dataclass(frozen=True)
class Settings:
    """Checked values, shaped to broadcast against (dims, runs, particles)."""

    particles: int
    iterations: int  # what the schedules are spread over
    steps: int  # how many of them max_evaluations allows
    w: Callable[[float], Number]
    c1: Callable[[float], Number]
    c2: Callable[[float], Number]
    topology: Topology
    walls: str
    vmax: Number | None
    x0: Array | None
    v0: tuple[float, float] | None
    randomness: str
    velocity: Callable[..., Array]
    seed: int
    target: float | None
    patience: int | None
    max_evaluations: int | None
    callback: Callable[..., Any] | None
    record: bool | None
    progress: bool | None


def refuse_unknown(given: Collection[str], known: Collection[str]) -> None:
    for name in given:
        if name in known:
            continue
        if name in DEFAULTS:
            hint = f"The settings here are {', '.join(known)}."
        elif name in (*KEYWORDS, "bounds"):
            hint = f"It belongs to the problem: pso.Problem(f, ..., {name}=...)."
        elif name in ("lb", "ub"):
            hint = "Give bounds, as one (low, high) pair for each dimension."
        elif name == "options":
            hint = "Pass each by name: w=0.7, c1=1.5, c2=1.5."
        else:
            hint = _checks.suggestion(str(name), [*known, *KEYWORDS], _ALIASES)
        raise TypeError(f"{name!r} is not a setting here. {hint}")


def read_settings(problem: Problem, given: Mapping[str, Any]) -> Settings:
    refuse_unknown(given, DEFAULTS)
    s = DEFAULTS | dict(given)

    def optional(name: str, read: Callable[..., Any], *more: Any) -> Any:
        return None if s[name] is None else read(name, s[name], *more)

    particles = whole("particles", s["particles"], 1)
    iterations = steps = whole("iterations", s["iterations"], 0)
    budget = optional("max_evaluations", whole, 1)
    if budget is not None:
        if budget < particles:
            raise ValueError(
                f"max_evaluations is {budget}, but scoring the start takes {particles}, one for "
                "each particle. Allow more evaluations or use fewer particles."
            )
        if "iterations" not in given:
            iterations = budget // particles - 1
        steps = min(iterations, budget // particles - 1)
    _checks.fits(
        f"A run of {particles:,} particles in {problem.dims:,} dimensions for {steps:,} iterations",
        8 * (20 * (problem.dims + 1) * particles + 2 * steps),
        "Use fewer particles or iterations.",
    )
    x0 = optional("x0", problem._points)
    if x0 is not None and len(x0) > particles:
        raise ValueError(f"x0 has {len(x0)} points but particles is {particles}: raise particles.")
    if s["walls"] == "none" and problem.integrality is not None:
        raise ValueError('walls is "none", but integrality keeps to the box: choose another rule.')
    return Settings(
        particles=particles,
        iterations=iterations,
        steps=steps,
        w=_coefficient("w", s["w"], problem.dims),
        c1=_coefficient("c1", s["c1"], problem.dims),
        c2=_coefficient("c2", s["c2"], problem.dims),
        topology=read_topology(s["topology"]),
        walls=read_walls(s["walls"]),
        vmax=_speed_limit(s["vmax"], problem),
        x0=x0,
        v0=optional("v0", _start_speeds),
        randomness=_checks.choice("randomness", s["randomness"], RANDOMNESS),
        velocity=_rule(s["velocity"]),
        seed=read_seed(s["seed"]),
        target=optional("target", _checks.real),
        patience=optional("patience", whole, 1),
        max_evaluations=budget,
        callback=optional("callback", _takes, "state"),
        record=optional("record", _checks.flag),
        progress=optional("progress", _checks.flag),
    )


def _per_dimension(name: str, value: Any, dims: int, wanted: str) -> Number:
    array = floats(name, value, wanted)
    if array.shape not in ((), (dims,)):
        raise ValueError(f"{name} is {show(value)}: it must be {wanted}.")
    return array[:, None, None] if array.ndim else float(array)


def _coefficient(name: str, value: Any, dims: int) -> Callable[[float], Number]:
    def checked(name: str, value: Any) -> Number:
        if isinstance(value, float) and abs(value) <= LARGEST_COEFFICIENT:
            return value
        wanted = (
            f"a number, a list of {dims} (one for each dimension), or a schedule such as "
            "pso.schedules.linear(0.9, 0.4)"
        )
        number = _per_dimension(name, value, dims, wanted)
        if not np.all(np.abs(number) <= LARGEST_COEFFICIENT):
            raise ValueError(
                f"{name} is {show(value)}: it must be finite (within ±{LARGEST_COEFFICIENT:g})."
            )
        return number

    if callable(value):
        schedule = _takes(name, value, "t")
        return lambda t: checked(f"{name}({t:g})", schedule(t))
    number = checked(name, value)
    return lambda t: number


def _speed_limit(value: Any, problem: Problem) -> Number | None:
    limit: Number | None = None
    if value is not None:
        wanted = f"a number above 0, or a list of {problem.dims} (one for each dimension)"
        limit = _per_dimension("vmax", value, problem.dims, wanted)
        if not np.all(limit > 0):
            raise ValueError(f"vmax is {show(value)}: it must be {wanted}.")
        limit = np.minimum(limit, TOP_SPEED)
    low, high = problem.bounds.T[:, :, None, None]
    if (low == high).any():  # a fixed coordinate stays put under every wall and velocity rule
        limit = np.where(low == high, 0.0, TOP_SPEED if limit is None else limit)
    return limit


def _start_speeds(name: str, value: Any) -> tuple[float, float]:
    wanted = "0, or a finite (low, high) range with the low end first, such as (-1, 1)"
    ends = floats(name, value, wanted)
    if ends.shape == () and ends == 0:
        return 0.0, 0.0
    if ends.shape != (2,) or not -TOP_SPEED <= ends[0] <= ends[1] <= TOP_SPEED:
        raise ValueError(f"{name} is {show(value)}: it must be {wanted}.")
    return float(ends[0]), float(ends[1])


def _takes(name: str, f: Any, arguments: str) -> Any:
    """`f`, if it can be called with these arguments."""
    _checks.function(name, f, f"def my_{name}({arguments})")
    try:
        inspect.signature(f).bind(*arguments.split(", "))
    except TypeError:
        raise TypeError(
            f"{name} is a function of ({', '.join(inspect.signature(f).parameters)}): "
            f"it must take ({arguments})."
        ) from None
    except ValueError:
        pass  # some built-in functions do not tell their signature
    return f


def _rule(rule: Any) -> Callable[..., Array]:
    """A learner's rule sees one swarm at a time, (dims, particles), and gets its own copies."""
    if rule is velocity:
        return velocity
    _takes("velocity", rule, "x, v, personal, leader, w, c1, c2, r1, r2")

    def one_swarm(*given: Any) -> Array:
        shape = given[0].shape
        returned = rule(*given)
        v = floats("What the velocity rule returned", returned, "the new velocity, an array like v")
        if v.shape != shape:
            raise ValueError(
                f"The velocity rule returned shape {v.shape}: it must return the new velocity, "
                f"shape {shape} like v."
            )
        if np.isnan(v).any():
            raise ValueError("The velocity rule returned NaN. Does it divide 0 by 0?")
        return v

    def each_swarm(*given: Any) -> Array:
        shape = given[0].shape
        own = [np.broadcast_to(a, shape).copy() if np.ndim(a) else a for a in given]
        return np.stack(
            [one_swarm(*(a[:, run] if np.ndim(a) else a for a in own)) for run in range(shape[1])],
            axis=1,
        )

    return each_swarm
