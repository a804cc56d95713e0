"""Lab: one swarm on one landscape."""

import secrets
from collections.abc import Callable, Collection, Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .._problem import Problem, split_problem
from .._settings import COEFFICIENTS, DEFAULTS, RANDOMNESS, Settings, read_settings
from .._solve import Result, solve
from .._topologies import NAMED
from .._walls import RULES
from ..plots import convergence
from ..plots._landscape import draw_legend, draw_terrain, swarm_painter
from ..plots._terrain import Terrain, read_coordinates, survey
from . import _code, _film
from ._bench import Bench, playable, refuse_recording_options
from ._controls import USUAL, Controls, read_controls

_MENUS: dict[str, Collection[str]] = {"walls": RULES, "topology": NAMED, "randomness": RANDOMNESS}
CONTROLS = (*USUAL, "vmax", *_MENUS)


class Lab(Bench):
    """Sliders over an animated swarm. Put it on the last line of a cell.

    Parameters
    ----------
    problem : Problem, or a function followed by its `bounds`
    controls : list of str
        Which controls show, from "w", "c1", "c2", "particles", "iterations", "seed", "reset"
        (the default set), "vmax", "walls", "topology" and "randomness".
    playing : bool
        False starts the lab paused.
    coordinates : (int, int), optional
        The two that are shown at first, above 2-D.
    **settings
        Those of `solve`, and for a function of your own those of `Problem`.

    Attributes
    ----------
    sliders : dict
        The ipywidgets sliders by name. A schedule for w has "w" and "w_end".
    settings, result, code
        The run on screen: its settings, its Result, and the call that repeats it.
    error : str or None
        Why there is no result, if your code raised.
    """

    def __init__(
        self,
        problem: Problem | Callable[..., Any],
        bounds: Any = None,
        *,
        controls: Sequence[str] = USUAL,
        playing: bool = True,
        coordinates: tuple[int, int] | None = None,
        **settings: Any,
    ) -> None:
        self.problem, settings = split_problem(problem, bounds, settings)
        shown = read_controls(controls, CONTROLS)
        first = first_settings(self.problem, settings, shown)
        self._view = View(self.problem, coordinates, self._refresh)
        super().__init__(playing)
        self.result: Result | None = None
        self._controls = swarm_controls(self.problem, first, shown, self._refresh)
        self._controls.add_seed()
        self._controls.add_reset(self._view.controls)
        self.sliders = self._controls.sliders
        self.children = [*self._controls.rows(shown), *self._view.rows(), self._player]
        self._refresh()

    @property
    def settings(self) -> dict[str, Any]:
        return dict(self._controls.settings)

    @property
    def code(self) -> str:
        me = _code.name_of(self) or "lab"
        problem = _code.problem_code(self.problem, f"{me}.problem")
        return _code.call("solve", problem, self.settings, f"{me}.settings")

    def _film(self) -> dict[str, Any]:
        self.result = None
        terrain, self._player.scene = self._view.look(self.problem)
        result, panel = run(terrain, self.settings)
        curve = _film.curve_panel(self.problem, {"": result}, describe(self.settings))
        self.result = result
        return {
            "frames": len(result.history),
            "panels": [panel, curve, {"kind": "pulls"}],
            "code": self.code,
        }

    def _still(self, figure: Figure) -> None:
        assert self.result is not None
        left, right = figure.subplots(1, 2, width_ratios=[1.25, 1])
        still_swarm(left, self._view.look(self.problem)[0], self.result)
        convergence(self.result, ax=right)
        right.set_title("Run the cell to bring this lab to life", fontsize=10.5)

    def __repr__(self) -> str:
        return f"<Lab: {self.problem.name}>"


class View:
    """Which two coordinates are on show. Each landscape is drawn once."""

    def __init__(self, problem: Problem, coordinates: Any, changed: Callable[[], None]) -> None:
        names = ("across", "up")
        first = read_coordinates(problem, coordinates)
        self.controls = Controls(dict(zip(names, first, strict=False)), changed)
        self._names = names if problem.dims > 2 else ()
        for name in self._names:
            self.controls.add_choice(name, {f"x[{i}]": i for i in range(problem.dims)})
        self._seen: dict[Any, tuple[Terrain, dict[str, Any]]] = {}

    def rows(self) -> list[Any]:
        return self.controls.rows(self._names)

    def look(self, problem: Problem) -> tuple[Terrain, dict[str, Any]]:
        key = problem, tuple(self.controls.settings.values())
        if key not in self._seen:
            if len(self._seen) >= 20:
                del self._seen[next(iter(self._seen))]
            terrain = survey(*key)
            self._seen[key] = terrain, _film.scene(terrain)
        return self._seen[key]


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
        controls.add_number("vmax", "vmax", _widest(problem))
    for name, options in _MENUS.items():
        if name in shown:
            controls.add_choice(name, {option: option for option in options})
    return controls


def run(terrain: Terrain, settings: Mapping[str, Any]) -> tuple[Result, dict[str, Any]]:
    checked: Settings = playable(read_settings(terrain.problem, settings))
    result = solve(terrain.problem, **settings, record=True, progress=False)
    return result, _film.swarm_panel(terrain, result.recording, checked)


def describe(settings: Mapping[str, Any]) -> dict[str, str]:
    """Each setting in a few characters, so that the player can say which one changed."""

    def short(value: Any) -> str:
        if hasattr(value, "ends"):
            return " → ".join(map(short, value.ends))
        if isinstance(value, float):
            return f"{value:.3g}"
        return (_code.literal(value) or "your own").strip('"')[:30]

    return {name: short(value) for name, value in settings.items()}


def still_swarm(ax: Axes, terrain: Terrain, result: Result) -> None:
    """An early moment, while the swarm is still spread out."""
    draw_terrain(ax, terrain)
    swarm_painter(ax, terrain, result.recording)(min(len(result.recording.x) - 1, 6))
    draw_legend(ax)
