"""The widget that carries recorded runs to the browser."""

import re
from pathlib import Path

import anywidget
import traitlets

from ..plots._style import COLOURS

_HERE = Path(__file__).parent


def _bundle(module: str, seen: set[str]) -> str:
    """A module with its imports pasted above it: anywidget loads one file, and we build nothing."""
    if module in seen:
        return ""
    seen.add(module)
    source = (_HERE / "js" / module).read_text(encoding="utf-8")
    imports = re.compile(r'^import [^;]* from "\./([\w.]+)";\n', re.MULTILINE)
    return "".join(_bundle(name, seen) for name in imports.findall(source)) + imports.sub(
        "", source
    )


SCRIPT = _bundle("player.js", set())
STYLE = (
    f".pso-lab, .pso-player {{ {' '.join(f'--pso-{k}: {v};' for k, v in COLOURS.items())} }}\n"
    + (_HERE / "player.css").read_text(encoding="utf-8")
)


class Player(anywidget.AnyWidget):
    """`scene` changes with the problem and `film` with every setting. js/types.d.ts has both."""

    _esm = SCRIPT
    _css = STYLE

    scene = traitlets.Any().tag(sync=True)
    film = traitlets.Any().tag(sync=True)
    evidence = traitlets.Any().tag(sync=True)
    pick = traitlets.Any().tag(sync=True)  # the latest click on the stability map
    error = traitlets.Unicode().tag(sync=True)
    playing = traitlets.Bool(True).tag(sync=True)  # at first; then the browser decides
