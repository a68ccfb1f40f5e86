"""The standard cases that are built in.

>>> from flexure import handbook
>>> handbook.find("propped uniform").derive()["M_A"]
M_A = -q*L^2/8
"""

from collections.abc import Mapping
from typing import NamedTuple

from . import _native
from ._report import Report, derive

__all__ = ["Case", "find", "search"]


class Case(NamedTuple):
    """One problem of the handbook."""

    name: str
    title: str
    subject: str
    """The heading of its chapter."""
    text: str
    """Its `.beam` text, to start your own from."""

    def derive(self, *, given: Mapping[str, object] | None = None, steps: bool = True) -> Report:
        """Derive it, as `flexure.derive` does."""
        return derive(self.text, given=given, steps=steps)

    def __repr__(self) -> str:
        return f"<{self.name}: {self.title}>"


def search(words: str = "") -> list[Case]:
    """List the problems that have all these words. Raises `Error` if none has."""
    return [Case(**own) for own in _native.search(words)]


def find(words: str) -> Case:
    """Give the problem of this name, or the only one with these words. Raises `Error` if not."""
    return Case(**_native.find(words))
