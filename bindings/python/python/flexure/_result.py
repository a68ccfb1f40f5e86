"""One result: its formula, its number, and its values at other numbers."""

from __future__ import annotations

from functools import cached_property
from keyword import iskeyword
from typing import TYPE_CHECKING, Any, NamedTuple, overload

from . import _native, _table
from ._errors import Error

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import ArrayLike, NDArray

# The points that are copied and evaluated at a time. They stay in the cache, and a Ctrl-C is seen
# between them.
_BLOCK = 16_000

# An equation with more LaTeX than this is broken at its signs.
_LONG_LATEX = 200

# A notebook is slow to set more LaTeX than this, and nobody reads it.
_MOST_LATEX = 20_000


class Symbol(NamedTuple):
    """A symbol of a problem."""

    name: str
    unit: str | None
    """The unit that formulas take it in, if the problem has units."""
    given: float | None
    """Its number from `given`, in that unit."""


class Result:
    """One result: from `find`, `relate` or `table`, or a default one. Call it to evaluate it."""

    def __init__(self, report: _native.Report, problem: int, name: str) -> None:
        self._report, self._problem = report, problem
        data = report.result(problem, name)
        self.name: str = name
        """The name after `find`."""
        self.caption: str | None = data["caption"]
        """The caption from the text."""
        self.text: str = data["formula"][0]
        """The formula in Flexure's own language, in the problem's working units."""
        self.latex: str = data["formula"][1]
        """The same in LaTeX."""
        self.parts: dict[str, str] = {name[0]: own[0] for name, own in data["parts"]}
        """The text of each named part that the formula holds. Each may use those before it."""
        self.value: float | None = data["value"]
        """Its number in `unit`, if all its symbols have numbers."""
        self.unit: str | None = data["unit"]
        """The unit of `value`, of what a call gives, and of a table's entries."""
        self.approximate: bool = data["approximate"]
        """Whether a numerical method gave it."""
        self.table: _table.Table | None = data["table"] and _table.from_native(
            name, self.unit, data["table"]
        )
        """Its axes and entries, if it is from a `table`."""
        self._statement: tuple[str, str] = data["statement"]
        self._definitions = [f"{name[1]} = {own[1]}" for name, own in data["parts"]]

    @cached_property
    def _function(self) -> _native.Function:
        return self._report.function(self._problem, self.name)

    @property
    def symbols(self) -> list[Symbol]:
        """The symbols that a call depends on, `x` first."""
        return [Symbol(**own) for own in self._function.symbols()]

    @overload
    def __call__(self, x: float | None = None, **numbers: float) -> float: ...

    @overload
    def __call__(self, x: ArrayLike | None = None, **numbers: ArrayLike) -> NDArray[np.float64]: ...

    def __call__(
        self, x: ArrayLike | None = None, **numbers: ArrayLike
    ) -> float | NDArray[np.float64]:
        """Evaluate the result at numbers, or at arrays, which broadcast together.

        Give each symbol in the problem's working units. One that is left out has its `given`
        number. The values are in `unit`. At a jump, the value is that just to the right.
        Write `lambda_` for the symbol `lambda`.

        Raises:
            Error: If a symbol is unknown or has no number, or the numbers break an assumption,
                as an `x` beyond the beam does. Also if the result has no closed form.
        """
        named = unescaped(numbers if x is None else {"x": x, **numbers})
        plain = [(name, float(own)) for name, own in named.items() if isinstance(own, int | float)]
        if len(plain) == len(named):
            return self._function.at(plain)
        return self._over(named)

    def _over(self, named: dict[str, ArrayLike]) -> float | NDArray[np.float64]:
        import numpy as np

        arrays = {name: np.asarray(own) for name, own in named.items()}
        for name, array in arrays.items():
            if array.dtype.kind not in "biufO" or named[name] is None:
                raise TypeError(f"`{name}` must be a real number or an array of them, with no unit")
        values = np.empty(np.broadcast_shapes(*(array.shape for array in arrays.values())))
        flat = []
        for name, array in arrays.items():
            spread = array if array.size == 1 else np.broadcast_to(array, values.shape)
            flat.append((name, np.require(spread, np.float64, ["C", "A"]).reshape(-1)))
        for start in range(0, values.size, _BLOCK):
            block = slice(start, start + _BLOCK)
            numbers = [(name, own if own.size == 1 else own[block]) for name, own in flat]
            self._function.fill(numbers, values.reshape(-1)[block])
        return values if values.ndim else float(values)

    def sympy(self, **symbols: Any) -> Any:
        """Give the formula as a SymPy expression, or as an `Eq` for a `relate`.

        It is in the working units, with its named parts put in. Each symbol is a plain
        `Symbol` of its name, unless a keyword gives something in its place:
        `y.sympy(L=Symbol("L", positive=True))`. A Macaulay bracket becomes a `Piecewise`.

        Raises:
            Error: If the result is a table, or SymPy has no form for it.
        """
        if self.table is not None:
            raise Error(f"`{self.name}` is a table, and has no one formula")
        from ._sympy import convert

        return convert(self.text, self.parts, unescaped(symbols), self.approximate)

    def __float__(self) -> float:
        if self.value is None:
            raise TypeError(
                f"`{self.name}` has no one number; call it with numbers for its symbols"
            )
        return self.value

    def __repr__(self) -> str:
        if self.table is not None:
            return f"<flexure.Result {self.name}: a table of {len(self.table.entries)} rows>"
        return self._statement[0]

    def _repr_html_(self) -> str | None:
        return None if self.table is None else self.table._repr_html_()

    def _repr_latex_(self) -> str | None:
        statement = self._statement[1]
        if self.table is not None or len(statement + "".join(self._definitions)) > _MOST_LATEX:
            return None
        if len(statement) <= _LONG_LATEX and not self._definitions:
            return rf"$\displaystyle {statement}$"
        lines = _links(statement)
        if self._definitions:
            lines += [
                r"&\text{where}",
                *(line for own in self._definitions for line in _links(own)),
            ]
        return r"$\begin{aligned}" + r" \\ ".join(lines) + r"\end{aligned}$"


def _links(equation: str) -> list[str]:
    """Give the lines `a &= b` and `&= c` of the LaTeX `a = b = c`."""
    links = [""]
    for word in equation.split(" "):
        if word in ("=", r"\approx") and links[-1].count("{") == links[-1].count("}"):
            links.append("&")
        links[-1] += f"{word} "
    return ["".join(links[:2]), *links[2:]]


def unescaped(keywords: dict[str, Any]) -> dict[str, Any]:
    """Take the underscore from a name such as `lambda_`."""
    return {
        name[:-1] if name.endswith("_") and iskeyword(name[:-1]) else name: value
        for name, value in keywords.items()
    }
