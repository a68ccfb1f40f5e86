"""Ordinary problems of every kind, as .beam text. A seed always gives the same problem."""

from collections.abc import Callable

from . import beams, frames
from .draft import Draft

# Each kind comes up as often as it is listed.
KINDS: list[Callable[[Draft], None]] = [
    *[beams.single_span, beams.continuous, frames.portal] * 3,
    *[beams.load_cases, beams.tapered, frames.storeys, frames.pitched, frames.truss] * 2,
    beams.any_load,
    beams.any_number_of_spans,
    beams.beam_column,
    beams.buckling,
    beams.calculus,
    beams.deformations,
    beams.elastica,
    beams.extremes,
    beams.foundation,
    beams.fourier,
    beams.hinged,
    beams.moving_loads,
    beams.patterned,
    beams.stepped,
    beams.train,
    beams.vibration,
    frames.deformed_frame,
    frames.determinate_frame,
    frames.frame_cases,
    frames.frame_stability,
]


def kind(seed: int) -> str:
    return KINDS[seed % len(KINDS)].__name__


def problem(seed: int) -> str:
    draft = Draft(seed)
    KINDS[seed % len(KINDS)](draft)
    return f"# {kind(seed)}, seed {seed}\n{draft.text()}"
