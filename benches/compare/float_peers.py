"""The benchmark problems in PyCBA and anaStruct, which work in floats.

Each function builds and solves its problem, and gives the results by Flexure's names and signs.
"""

from itertools import pairwise

import pycba
from anastruct import SystemElements

PIN = [-1, 0]
UNIFORM, POINT = 1, 2


def three_spans() -> pycba.BeamAnalysis:
    """Not yet analysed, since only `analyze` is timed."""
    loads = [[span, UNIFORM, 24] for span in (1, 2, 3)] + [[2, POINT, 50, 3]]
    return pycba.BeamAnalysis([6, 7.5, 6], 48573, PIN * 4, loads)


def results_of(beam: pycba.BeamAnalysis) -> dict[str, float]:
    curves = beam.beam_results.results
    return {f"R_S{i}": reaction for i, reaction in enumerate(beam.beam_results.R)} | {
        "M_max": curves.M.max(),
        "M_min": curves.M.min(),
        "y_max": -curves.D.min(),
    }


def lorry() -> dict[str, float]:
    beam = pycba.BeamAnalysis([20, 30, 20], 1e6, PIN * 4)
    bridge = pycba.BridgeAnalysis(beam, pycba.Vehicle([4.3, 4.3], [145, 145, 35]))
    envelopes = bridge.run_vehicle(0.1)
    return {
        "M_sagging": envelopes.Mmax.max(),
        "M_hogging": envelopes.Mmin.min(),
        "y": -min(own.results.D.min() for own in envelopes.vResults),
    }


def building(storeys: int, bays: int) -> dict[str, float]:
    # Its members always stretch. These do so too little to matter.
    frame = SystemElements(EI=50_000, EA=1e12)
    floors = [[(6.0 * j, 3.5 * i) for j in range(bays + 1)] for i in range(storeys + 1)]
    for below, floor in pairwise(floors):
        for column in zip(below, floor, strict=True):
            frame.add_element(column)
        for beam in pairwise(floor):
            frame.q_load(-20, frame.add_element(beam), direction="y")
        frame.point_load(frame.find_node_id(floor[0]), Fx=10)
    feet = [frame.find_node_id(foot) for foot in floors[0]]
    frame.add_support_fixed(feet)
    frame.solve()
    roof = frame.get_node_displacements(frame.find_node_id(floors[-1][0]))
    return {"u": roof["ux"], "M": frame.get_node_results_system(feet[0])["Tz"]}
