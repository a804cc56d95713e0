"""Reading the `variant` setting."""

from collections import Counter
from collections.abc import Callable
from typing import Any

from .. import variants
from .._checks import choice, show, takes
from .._variant import Variant, own_variant

_MAKERS: dict[str, Callable[[], Variant]] = {
    name: getattr(variants, name) for name in variants.__all__
}


def read_variants(given: Any) -> tuple[Variant, ...]:
    items = [] if given is None else given if isinstance(given, list | tuple) else [given]
    chosen = tuple(map(_read, items))
    replaced = Counter(name for variant in chosen for name in variant.replaces)
    if len(chosen) > 1 and (any(v.stepper for v in chosen) or len(replaced) < replaced.total()):
        raise ValueError(
            f"variant is {show(given)}, and these do not combine: binary and cooperative stand "
            "alone, and no two may set the same thing."
        )
    return chosen


def _read(item: Any) -> Variant:
    if isinstance(item, Variant):
        return item
    if any(item is make for make in _MAKERS.values()):
        return item()
    if callable(item):
        return own_variant(takes("variant", item, "swarm, bounds, t, rng"))
    return _MAKERS[choice("variant", item, _MAKERS)]()
