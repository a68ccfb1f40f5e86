"""Exact symbolic derivations for beams and frames, with the working shown.

>>> import flexure
>>> report = flexure.derive("length L; fixed at 0; roller at L; uniform q; find M = moment(x)")
>>> report["M"](x=0, L=6, q=12)
-54.0

In a notebook, a report shows as its page, and `%load_ext flexure` gives the `%%flexure` cell magic.
"""

from . import handbook
from ._errors import Error, FailedError, InputWarning, InternalError, Message
from ._magic import load_ipython_extension
from ._native import VERSION as __version__
from ._report import Check, Problem, Report, derive
from ._result import Result, Symbol
from ._table import Axis, Cell, Entry, Table

__all__ = [
    "Axis",
    "Cell",
    "Check",
    "Entry",
    "Error",
    "FailedError",
    "InputWarning",
    "InternalError",
    "Message",
    "Problem",
    "Report",
    "Result",
    "Symbol",
    "Table",
    "__version__",
    "derive",
    "handbook",
    "load_ipython_extension",
]
