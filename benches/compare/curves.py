"""Times a deflection curve at a million points, in Flexure and through SymPy's `lambdify`."""

from collections.abc import Iterator

import flexure
import numpy as np
import sympy
from timing import quickest

POINTS = 1_000_000
NUMBERS = {"L": 6.0, "q": 12.0, "EI": 17e3, "P": 30.0, "a": 4.0}
BEAMS = {
    "a propped cantilever": "length L; fixed at 0; roller at L; uniform q",
    "the same with a force": "length L; fixed at 0; roller at L; uniform q; point P at a",
}


def of_beam(beam: str) -> tuple[float, float]:
    curve = flexure.derive(f"{beam}; find y = deflection(x)")["y"]
    numbers = {own.name: NUMBERS[own.name] for own in curve.symbols[1:]}
    theirs = sympy.lambdify(sympy.symbols(["x", *numbers]), curve.sympy(), "numpy")
    x = np.linspace(0, NUMBERS["L"], POINTS)
    np.testing.assert_allclose(curve(x, **numbers), theirs(x, **numbers), atol=1e-14)
    return quickest(lambda: curve(x, **numbers)), quickest(lambda: theirs(x, **numbers))


def seconds() -> Iterator[tuple[str, float, float]]:
    """The name of each beam, Flexure's time and SymPy's."""
    for name, beam in BEAMS.items():
        yield name, *of_beam(beam)
