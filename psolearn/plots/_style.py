"""Colours and small habits that every picture shares, the lab's included."""

from typing import Any

from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap

# The three pulls use Okabe and Ito's palette, which colour-blind readers can tell apart.
COLOURS = {
    "inertia": "#0072B2",
    "memory": "#009E73",
    "social": "#D55E00",
    "particle": "#1B2A5B",
    "optimum": "#111111",
    "archive": "#C8102E",
    "polish": "#7A1FA2",
    "curve": "#5D6F99",
    "faint": "#8A8F99",
}
SERIES = ["#1B2A5B", "#E69F00", "#CC79A7", "#56B4E9", "#7A7A7A", "#7B4A12"]
DASHES = ["-", "--", "-.", ":", (0, (5, 1, 1, 1, 1, 1)), (0, (8, 3))]

# Bright is good, whichever way the problem points. Muted, so that the swarm stands out.
LAND = LinearSegmentedColormap.from_list(
    "land", ["#FFFDF2", "#FCEFC7", "#E4E2D5", "#BFCFDC", "#9DB3CF", "#8494B8", "#73789F"]
)


def _mark(marker: str, size: float, colour: str, layer: int) -> dict[str, Any]:
    return {"marker": marker, "ms": size, "mfc": COLOURS[colour], "mec": "white", "zorder": layer}


MARKS = {
    "particle": _mark("o", 6, "particle", 5),
    "personal best": _mark("D", 5.5, "memory", 4),
    "swarm's best": _mark("*", 15, "social", 7),
    "archive": _mark("s", 5.5, "archive", 6),
    "true optimum": _mark("o", 16, "optimum", 6) | {"mfc": "none", "mec": COLOURS["optimum"]},
}


def plain(text: str) -> str:
    """Text that matplotlib will not read as mathematics."""
    return text.replace("$", r"\$")


def axes(ax: Axes | None, size: tuple[float, float], projection: str | None = None) -> Any:
    """The caller's axes, or those of a new figure."""
    if ax is None:
        import matplotlib.pyplot as plt

        return plt.figure(figsize=size, layout="constrained").add_subplot(projection=projection)
    if not isinstance(ax, Axes):
        raise TypeError(f"ax is a {type(ax).__name__}: it must be one matplotlib Axes.")
    if projection and ax.name != projection:
        raise ValueError(f'ax is flat: make it with fig.add_subplot(projection="{projection}").')
    return ax


def tidy(ax: Axes) -> None:
    ax.spines[["top", "right"]].set_visible(False)
    ax.grid(color="#E6E8EC", linewidth=0.8)
    ax.set_axisbelow(True)


def legend_below(ax: Axes, columns: int) -> None:
    from matplotlib.transforms import ScaledTranslation

    under = ax.transAxes + ScaledTranslation(0, -0.42, ax.figure.dpi_scale_trans)
    ax.legend(
        loc="upper center", bbox_to_anchor=(0.5, 0), bbox_transform=under, ncols=columns,
        frameon=False, fontsize=9, handletextpad=0.3, columnspacing=0.9,
    )  # fmt: skip
