"""The benchmark problems in SymPy's `Beam`, with results factored and printed.

Usage: python sympy_peer.py textbook | equal SPANS | distinct SPANS

Results are printed in Flexure's signs, so that the two can be compared.
"""

import sys

from sympy import Expr, S, factor, symbols
from sympy.physics.continuum_mechanics.beam import Beam

EI = symbols("EI", positive=True)


def textbook() -> dict[str, Expr]:
    length, q = symbols("L q", positive=True)
    left, couple, right = symbols("R_A M_A R_B")
    beam = Beam(length, EI, 1)
    beam.apply_load(left, 0, -1)
    beam.apply_load(couple, 0, -2)
    beam.apply_load(right, length, -1)
    beam.apply_load(q, 0, 0)
    beam.bc_deflection = [(0, 0), (length, 0)]
    beam.bc_slope = [(0, 0)]
    beam.solve_for_reaction_loads(left, couple, right)
    found = beam.reaction_loads
    return {
        "R_A": -found[left],
        "M_A": -found[couple],
        "R_B": -found[right],
        "y_mid": beam.deflection().subs(beam.variable, length / 2),
    }


def continuous(supports: list[Expr], loads: list[tuple[Expr, Expr, Expr]]) -> dict[str, Expr]:
    """The reactions under uniform loads, each given by its intensity and its two ends."""
    reactions = symbols(f"R_:{len(supports)}")
    beam = Beam(supports[-1], EI, 1)
    for reaction, position in zip(reactions, supports, strict=True):
        beam.apply_load(reaction, position, -1)
    for intensity, start, end in loads:
        beam.apply_load(intensity, start, 0, end=end)
    beam.bc_deflection = [(position, 0) for position in supports]
    beam.solve_for_reaction_loads(*reactions)
    return {reaction.name: -beam.reaction_loads[reaction] for reaction in reactions}


def equal(spans: int) -> dict[str, Expr]:
    length, w = symbols("l w", positive=True)
    return continuous([i * length for i in range(spans + 1)], [(w, S.Zero, spans * length)])


def distinct(spans: int) -> dict[str, Expr]:
    lengths = symbols(f"l_1:{spans + 1}", positive=True)
    loads = symbols(f"w_1:{spans + 1}", positive=True)
    supports = [sum(lengths[:i], S.Zero) for i in range(spans + 1)]
    return continuous(supports, list(zip(loads, supports, supports[1:], strict=False)))


def main() -> None:
    kind = sys.argv[1]
    solvers = {"equal": equal, "distinct": distinct}
    results = textbook() if kind == "textbook" else solvers[kind](int(sys.argv[2]))
    for name, value in results.items():
        print(name, "=", factor(value))


if __name__ == "__main__":
    main()
