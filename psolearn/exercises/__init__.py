"""The checkers that lessons call: ``check("velocity", my_velocity)``."""

from . import _lesson00, _lesson01, _lesson02, _lesson03  # noqa: F401  (they register checkers)
from ._marking import check

__all__ = ["check"]
