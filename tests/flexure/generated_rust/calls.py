"""Run beside the code of kinds.beam and foreign.beam. The values are worked by hand."""

from collections.abc import Callable

import foreign
import kinds
import numpy as np


def refusal(check: Callable[[], None]) -> str:
    try:
        check()
    except ValueError as error:
        return str(error)
    return ""


simple = kinds.Simple(L=4, a=1, P=8, EI=1)
assert isinstance(simple.V(0), float)
assert np.array_equal(simple.V([0, 1, 4]), [6, -2, -2])
both = kinds.Simple(L=4, a=np.array([[0.5], [1.5]]), P=8, EI=1)
assert np.array_equal(both.V([0, 1, 4]), [[7, -1, -1], [5, 5, -3]])
assert refusal(both.check) == ""
assert "a < L/2" in refusal(kinds.Simple(L=4, a=[1, 3], P=8, EI=1).check)
assert "P is finite" in refusal(kinds.Simple(L=4, a=1, P=np.nan, EI=1).check)
assert abs(kinds.Steep(L=1, k=2000, q=8e6, EI=1).M(0.5) - 1) < 1e-12

named = foreign.None2(lambda_=4, I=1, np_=1, double=5, l=1, NULL=1, M_E=0)
assert (named.check(), named.class_(0), named.pow(-13), named.check_()) == (-13, 0, 0, None)
assert np.array_equal(foreign.Real2().V(), [[6, 6], [6, -2], [-2, -2]])
assert np.allclose(foreign.Equal(n=[2, 3], l=1, q=40, EI=1).M(1), [-5, -4])
assert "whole number" in refusal(foreign.Equal(n=2.5, l=1, q=40, EI=1).check)
