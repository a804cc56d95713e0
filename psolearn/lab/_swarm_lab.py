"""Lab: one swarm on one landscape."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .._problem import Problem, split_problem
from .._settings import Settings, read_settings
from .._solve import Result, solve
from ..plots import convergence
from ..plots._landscape import draw_legend, draw_terrain, swarm_painter
from ..plots._terrain import Terrain
from . import _code, _film
from ._bench import Bench, playable
from ._controls import USUAL, read_controls
from ._setup import CONTROLS, first_settings, swarm_controls
from ._view import View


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
        self._lay_out(self._controls, self._view, shown)

    @property
    def settings(self) -> dict[str, Any]:
        return dict(self._controls.settings)

    @property
    def code(self) -> str:
        me = _code.name_of(self) or "lab"
        problem = _code.problem_code(self.problem, f"{me}.problem")
        return _code.call("result", "solve", problem, self.settings, f"{me}.settings")

    def _film(self) -> dict[str, Any]:
        self.result = None
        terrain, self._player.scene = self._view.look(self.problem)
        result, panel = run(terrain, self.settings)
        curve = _film.curve_panel(self.problem, {"": result.history}, describe(self.settings))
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
