import numpy as np
import pytest
from numpy.testing import assert_allclose

import psolearn as pso


def test_a_run_worked_by_hand():
    # Two particles drift right by 1: values (0, 2), then (1, 3), then (2, 4).
    r = pso.maximize(
        lambda x: x, (0, 10), x0=[0, 2], v0=(1, 1), particles=2, iterations=2, w=1, c1=0, c2=0
    )
    assert_allclose(pso.measures.mean_value(r), [1, 2, 3])
    assert_allclose(pso.measures.online(r), [1, 1.5, 2])
    assert_allclose(pso.measures.offline(r), [2, 2.5, 3])
    assert_allclose(pso.measures.diversity(r), [0.1] * 3)


def test_plain_values_need_a_sense():
    assert_allclose(pso.measures.offline([1, 2, 3, 4], "max"), [1, 1.5, 2, 2.5])
    assert_allclose(pso.measures.offline([4, np.nan, 1, 9], "min"), [4, 4, 3, 2.5])
    with pytest.raises(TypeError, match="sense"):
        pso.measures.offline([1, 2])
