"""The checkers that lessons call: ``check("velocity", my_velocity)``."""

import importlib as _importlib
import pkgutil as _pkgutil

from ._marking import check

# Each lesson has a module that registers its checkers.
for _module in _pkgutil.iter_modules(__path__):
    _importlib.import_module(f".{_module.name}", __name__)

__all__ = ["check"]
