"""From the settings that a lab is given to its first controls."""

import secrets
from collections.abc import Callable, Collection, Mapping, Sequence
from typing import Any

import numpy as np

from .._problem import Problem
from .._settings import COEFFICIENTS, DEFAULTS, RANDOMNESS, read_settings
from .._topologies import NAMED
from .._walls import RULES
from ._bench import playable, refuse_recording_options
from ._controls import USUAL, Controls

_MENUS: dict[str, Collection[str]] = {"walls": RULES, "topology": NAMED, "randomness": RANDOMNESS}
CONTROLS = (*USUAL, "vmax", *_MENUS)


def first_settings(
    problem: Problem, given: Mapping[str, Any], shown: Sequence[str]
) -> dict[str, Any]:
    """The given settings, checked, and a value for everything that a control stands for."""
    refuse_recording_options(given)
    checked = playable(read_settings(problem, given))
    first: dict[str, Any] = {"particles": checked.particles, "iterations": checked.iterations}
    first |= {
        name: DEFAULTS[name] for name in (*COEFFICIENTS, *shown) if name in (*COEFFICIENTS, *_MENUS)
    }
    first |= {
        k: v for k, v in given.items() if k not in ("particles", "iterations", "record", "progress")
    }
    if checked.max_evaluations and "iterations" not in given:
        del first["iterations"]
    if "vmax" in shown:
        vmax: Any = given.get("vmax")
        if np.ndim(vmax) or vmax == np.inf:
            raise ValueError(f"vmax is {vmax}, but its slider needs one finite number.")
        first["vmax"] = vmax or _widest(problem)
    first.pop("seed", None)
    return first | {
        "seed": secrets.randbelow(10_000) if given.get("seed") is None else checked.seed
    }


def _widest(problem: Problem) -> float:
    return float(np.ptp(problem.bounds, axis=1).max()) or 1.0


def swarm_controls(
    problem: Problem, first: dict[str, Any], shown: Sequence[str], changed: Callable[[], None]
) -> Controls:
    controls = Controls(first, changed)
    controls.add_coefficients()
    x0 = first.get("x0")
    controls.add_count("particles", 1 if x0 is None else len(problem._points("x0", x0)))
    if "iterations" in first:
        controls.add_count("iterations")
    if "vmax" in shown:
        controls.add_number("vmax", _widest(problem))
    for name, options in _MENUS.items():
        if name in shown:
            controls.add_choice(name, {option: option for option in options})
    return controls
