"""What happens to a particle that leaves the box. Each rule returns the new (x, v)."""

import numpy as np

from ._checks import Array, choice
from ._random import Random

Motion = tuple[Array, Array]


def absorb(x: Array, v: Array, low: Array, high: Array, rng: Random | None) -> Motion:
    inside = x.clip(low, high)
    return inside, np.where(inside == x, v, 0.0)


def clip(x: Array, v: Array, low: Array, high: Array, rng: Random | None) -> Motion:
    return x.clip(low, high), v


def reflect(x: Array, v: Array, low: Array, high: Array, rng: Random | None) -> Motion:
    """A fast particle may bounce several times; each bounce turns it round."""
    outside = (x < low) | (x > high)
    width = np.where(high > low, high - low, 1.0)
    along = (x - low) % (2 * width)
    turned = (along > width) | ((along == width) & (x < low)) | ((along == 0) & (x > high))
    bounced = (low + np.minimum(along, 2 * width - along)).clip(low, high)
    return np.where(outside, bounced, x), np.where(outside & turned, -v, v)


def redraw(x: Array, v: Array, low: Array, high: Array, rng: Random | None) -> Motion:
    if rng is None:
        raise TypeError('walls="redraw" needs random numbers: pass rng=np.random.default_rng().')
    anew = (low + rng.random(x.shape) * (high - low)).clip(low, high)
    return np.where((x < low) | (x > high), anew, x), v


def none(x: Array, v: Array, low: Array, high: Array, rng: Random | None) -> Motion:
    return x, v


RULES = {rule.__name__: rule for rule in (absorb, clip, reflect, redraw, none)}
_ALIASES = {"nearest": "clip", "clamp": "clip", "bounce": "reflect", "random": "redraw"}


def read_walls(walls: str) -> str:
    return choice("walls", walls, RULES, _ALIASES)


def confine(x: Array, v: Array, bounds: Array, walls: str, rng: Random | None) -> Motion:
    ends = bounds.T.reshape((2, -1) + (1,) * (x.ndim - 1))
    return RULES[read_walls(walls)](x, v, ends[0], ends[1], rng)
