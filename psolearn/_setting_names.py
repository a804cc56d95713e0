"""Which settings there are, and what to say about a name that is not one of them."""

from collections.abc import Collection
from typing import Any

from . import _checks
from ._problem import KEYWORDS
from .swarm import velocity

DEFAULTS: dict[str, Any] = {
    "particles": 30,
    "iterations": 200,
    "w": 0.7298,
    "c1": 1.49618,
    "c2": 1.49618,
    "topology": "global",
    "walls": "absorb",
    "vmax": None,
    "x0": None,
    "v0": None,
    "randomness": "coordinate",
    "velocity": velocity,
    "variant": None,
    "seed": None,
    "target": None,
    "patience": None,
    "max_evaluations": None,
    "callback": None,
    "polish": False,
    "restarts": False,
    "workers": 1,
    "record": None,
    "progress": None,
}

_PEER_SPELLINGS = {
    "particles": "n_particles num_particles swarmsize swarm_size pop popsize pop_size population n",
    "iterations": "maxiter max_iter iters n_iter n_iterations gen n_gen generations epochs steps",
    "w": "omega inertia weight",
    "c1": "phip eta1 cognitive memory",
    "c2": "phig eta2 social",
    "walls": "bh_strategy boundary",
    "vmax": "velocity_clamp max_vel v_max max_velocity",
    "x0": "init_pos init",
    "seed": "random_state rng",
    "patience": "tol ftol ftol_iter minfunc",
    "max_evaluations": "maxfev maxfun max_evals n_eval budget",
    "workers": "n_processes processes n_jobs",
    "progress": "verbose disp",
    "constraints": "ieqcons f_ieqcons constraint_ueq",
    "vectorized": "vectorised",
}
_ALIASES = {peer: ours for ours, peers in _PEER_SPELLINGS.items() for peer in peers.split()}


def refuse_unknown(given: Collection[str], known: Collection[str]) -> None:
    for name in given:
        if name in known:
            continue
        if name in DEFAULTS:
            hint = f"The settings here are {', '.join(known)}."
        elif name in (*KEYWORDS, "bounds"):
            hint = f"It belongs to the problem: pso.Problem(f, ..., {name}=...)."
        elif name in ("lb", "ub"):
            hint = "Give bounds, as one (low, high) pair for each dimension."
        elif name == "options":
            hint = "Pass each by name: w=0.7, c1=1.5, c2=1.5."
        else:
            hint = _checks.suggestion(str(name), [*known, *KEYWORDS], _ALIASES)
        raise TypeError(f"{name!r} is not a setting here. {hint}")
