"""The part of a landscape that a lab shows."""

from collections.abc import Callable
from typing import Any

from .._problem import Problem
from ..plots._terrain import Terrain, read_coordinates, survey
from . import _film
from ._controls import Controls


class View:
    """Which two coordinates are on show. Each landscape is drawn once."""

    def __init__(
        self,
        problem: Problem,
        coordinates: Any,
        changed: Callable[[], None],
        surveyor: Callable[[Problem, Any], Terrain] = survey,
    ) -> None:
        self._survey = surveyor
        names = ("across", "up")
        first = read_coordinates(problem, coordinates)
        self.controls = Controls(dict(zip(names, first, strict=False)), changed)
        self._names = names if problem.dims > 2 else ()
        for name in self._names:
            self.controls.add_choice(name, {f"x[{i}]": i for i in range(problem.dims)})
        self._seen: dict[Any, tuple[Terrain, dict[str, Any]]] = {}

    def widgets(self) -> list[Any]:
        return self.controls.widgets(self._names)

    def look(self, problem: Problem) -> tuple[Terrain, dict[str, Any]]:
        key = problem, tuple(self.controls.settings.values())
        if key not in self._seen:
            if len(self._seen) >= 20:
                del self._seen[next(iter(self._seen))]
            terrain = self._survey(*key)
            self._seen[key] = terrain, _film.scene(terrain)
        return self._seen[key]
