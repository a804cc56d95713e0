"""The settings of a run, checked once."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from . import _checks, topologies
from ._checks import Array, floats, show, whole
from ._neighbours import Topology
from ._own_rule import read_rule
from ._problem import Problem
from ._random import Streams, read_seed
from ._setting_names import DEFAULTS, refuse_unknown
from ._variant import Variant
from ._walls import FAR, read_walls
from ._workers import Mapper, read_workers
from .swarm import Number
from .variants._choose import read_variants

COEFFICIENTS = ("w", "c1", "c2")
RANDOMNESS = ("coordinate", "particle", "swarm")
_POLISH_SHARE = 0.2  # of max_evaluations, which the swarm leaves unspent
LARGEST_COEFFICIENT = 1e50  # times FAR, still far from overflow


@dataclass(frozen=True)
class Settings:
    """Checked values, shaped to broadcast against (dims, runs, particles)."""

    particles: int
    iterations: int  # what the schedules are spread over
    steps: int  # the most that a run can make, over all its swarms
    budget_decides: bool  # is it max_evaluations that ends the run?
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
    variants: tuple[Variant, ...]
    seed: int
    target: float | None
    patience: int | None
    max_evaluations: int | None
    callback: Callable[..., Any] | None
    polish: bool
    restarts: bool
    workers: Mapper | None
    record: bool | None
    progress: bool | None

    @property
    def bits(self) -> bool:
        return any(variant.bits for variant in self.variants)

    def dice(self, seeds: Sequence[int], dims: int) -> Iterator[tuple[Array, Array]]:
        """r1 and r2 for move after move. Whoever shares a random number has length 1."""
        rows = dims if self.randomness == "coordinate" else 1
        columns = 1 if self.randomness == "swarm" else self.particles
        return Streams(seeds, "pulls").pairs((rows, len(seeds), columns))

    def affordable(self, spent: int) -> int:
        """How many iterations a swarm gets that starts after `spent` evaluations."""
        if self.max_evaluations is None:
            return self.iterations
        left = self.max_evaluations - spent
        return min(self.iterations, _paid_for(left, self.particles, self.variants, self.polish))


def _paid_for(budget: int, particles: int, variants: tuple[Variant, ...], polish: bool) -> int:
    """The iterations that a budget buys, after the start and the polish's share."""
    budget -= int(budget * _POLISH_SHARE) * polish
    each = particles * max((variant.evaluations for variant in variants), default=1)
    return max(0, (budget - particles) // each)


def defaults_for(given: Mapping[str, Any]) -> dict[str, Any]:
    """The defaults under the given variant. A setting that it replaces is refused."""
    defaults = dict(DEFAULTS)
    for variant in read_variants(given.get("variant")):
        defaults |= variant.defaults
        for name in variant.replaces:
            usual = defaults[name]
            if name in given and (name in COEFFICIENTS or given[name] != usual):
                raise ValueError(f"{name} is given, but {variant} has no use for it: leave it out.")
    return defaults


def read_settings(problem: Problem, given: Mapping[str, Any]) -> Settings:
    refuse_unknown(given, DEFAULTS)
    s = defaults_for(given) | dict(given)

    def optional(name: str, read: Callable[..., Any], *more: Any) -> Any:
        return None if s[name] is None else read(name, s[name], *more)

    particles = whole("particles", s["particles"], 1)
    iterations = steps = whole("iterations", s["iterations"], 0)
    topology, variants = topologies._read(s["topology"]), read_variants(s["variant"])
    for variant in variants:
        variant.check(problem, s)
    polish, restarts = (_checks.flag(name, s[name]) for name in ("polish", "restarts"))
    budget, paid = optional("max_evaluations", whole, 1), iterations + 1
    if budget is None and restarts:
        raise ValueError("restarts is True, so say when to stop: give max_evaluations too.")
    if budget is not None:
        if budget < particles:
            raise ValueError(
                f"max_evaluations is {budget}, but scoring the start takes {particles}, one for "
                "each particle. Allow more evaluations or use fewer particles."
            )
        paid = _paid_for(budget, particles, variants, polish)
        if "iterations" not in given:
            if restarts and polish:  # the swarm need only find a good valley
                iterations = max(30, 3 * problem.dims)
            iterations = min(iterations, paid) if restarts else paid
        steps = budget // particles - 1 if restarts else min(iterations, paid)
    _checks.fits(
        f"A run of {particles:,} particles in {problem.dims:,} dimensions for {steps:,} iterations",
        8 * (20 * (problem.dims + 1) * particles + 2 * steps)
        + 32 * (particles**2 * topology.pairwise + problem.dims**2 * polish),
        "Use fewer particles or iterations.",
    )
    x0 = optional("x0", problem._points)
    if x0 is not None and len(x0) > particles:
        raise ValueError(f"x0 has {len(x0)} points but particles is {particles}: raise particles.")
    if given.get("walls") == "none" and problem.integrality is not None:
        raise ValueError('walls is "none", but integrality keeps to the box: choose another rule.')
    return Settings(
        particles=particles,
        iterations=iterations,
        steps=steps,
        budget_decides=paid <= iterations,
        w=_coefficient("w", s["w"], problem.dims),
        c1=_coefficient("c1", s["c1"], problem.dims),
        c2=_coefficient("c2", s["c2"], problem.dims),
        topology=topology,
        walls=read_walls(s["walls"]),
        vmax=_speed_limit(s["vmax"], problem),
        x0=x0,
        v0=optional("v0", _start_speeds),
        randomness=_checks.choice("randomness", s["randomness"], RANDOMNESS),
        velocity=read_rule(s["velocity"]),
        variants=variants,
        seed=read_seed(s["seed"]),
        target=optional("target", _checks.real),
        patience=optional("patience", whole, 1),
        max_evaluations=budget,
        callback=optional("callback", _checks.takes, "state"),
        polish=polish,
        restarts=restarts,
        workers=read_workers(s["workers"]),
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
        schedule = _checks.takes(name, value, "t")
        return lambda t: checked(f"{name}({t:g})", schedule(t))
    number = np.asarray(checked(name, value))  # numpy multiplies by an array sooner than by a float
    return lambda t: number


def _speed_limit(value: Any, problem: Problem) -> Number | None:
    limit: Number | None = None
    if value is not None:
        wanted = f"a number above 0, or a list of {problem.dims} (one for each dimension)"
        limit = _per_dimension("vmax", value, problem.dims, wanted)
        if not np.all(limit > 0):
            raise ValueError(f"vmax is {show(value)}: it must be {wanted}.")
        limit = np.minimum(limit, FAR)
    low, high = problem.bounds.T[:, :, None, None]
    if (low == high).any():  # a fixed coordinate stays put under every wall and velocity rule
        limit = np.where(low == high, 0.0, FAR if limit is None else limit)
    return limit


def _start_speeds(name: str, value: Any) -> tuple[float, float]:
    wanted = "0, or a finite (low, high) range with the low end first, such as (-1, 1)"
    ends = floats(name, value, wanted)
    if ends.shape == () and ends == 0:
        return 0.0, 0.0
    if ends.shape != (2,) or not -FAR <= ends[0] <= ends[1] <= FAR:
        raise ValueError(f"{name} is {show(value)}: it must be {wanted}.")
    return float(ends[0]), float(ends[1])
