"""Pictures in matplotlib. Each takes `ax=`, so it can be one panel of a figure of your own."""

from ._animation import animation
from ._convergence import convergence
from ._landscape import landscape, surface

__all__ = ["animation", "convergence", "landscape", "surface"]
