"""The boundaries against eigenvalues. Sampling has heavy tails, and looks too stable."""

import numpy as np
import pytest

import psolearn as pso

W = np.linspace(-0.95, 0.95, 20)


def radius(matrix):
    return abs(np.linalg.eigvals(matrix)).max()


def mean_radius(w, total):
    return radius([[1 + w - total / 2, -w], [1, 0]])


def second_moment_radius(w, total):
    """x' = a x - w y, with y the previous x and a = 1 + w - c (r1 + r2)."""
    c = total / 2
    a = 1 + w - c
    squared = a**2 + c**2 / 6
    return radius([[squared, -2 * w * a, w**2], [a, -w, 0], [1, 0, 0]])  # E[x²], E[xy], E[y²]


@pytest.mark.parametrize(
    ("limit", "spectral"),
    [(pso.stability.mean_limit, mean_radius), (pso.stability.variance_limit, second_moment_radius)],
)
def test_an_eigenvalue_crosses_one_at_the_boundary(limit, spectral):
    for w, edge in zip(W, limit(W), strict=True):
        assert max(spectral(w, share * edge) for share in (0.01, 0.5, 0.9999)) < 1
        assert min(spectral(w, share * edge) for share in (1.0001, 2)) > 1
    assert limit(1) == limit(-1.5) == limit(1.5) == 0


def test_measured_growth_lies_on_the_right_side_away_from_the_boundary():
    assert (pso.stability.growth(W[:-2], pso.stability.variance_limit(W[:-2]) / 2) < 1).all()
    assert (pso.stability.growth(W, 1.2 * pso.stability.mean_limit(W) + 1) > 1).all()


def test_scaling_the_move_only_scales_the_pulls():
    def scaled_move(x, v, personal, leader, w, c1, c2, r1, r2):
        return 0.729 * pso.velocity(x, v / 0.729, personal, leader, w, c1, c2, r1, r2)

    run = {"w": 0.9, "iterations": 15, "seed": 0}
    a = pso.solve(pso.problems.sphere(), c1=2, c2=2, velocity=scaled_move, **run)
    b = pso.solve(pso.problems.sphere(), c1=1.458, c2=1.458, **run)
    assert a.recording.x == pytest.approx(b.recording.x)
