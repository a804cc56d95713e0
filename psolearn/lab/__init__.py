"""Labs: ipywidgets controls over a browser player that plays recorded runs."""

from ._swarm_lab import Lab

__all__ = ["Lab"]
