"""From a text to a report."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from . import _files, _native, _pdf
from ._errors import InputWarning, Message
from ._result import Result, Symbol


def derive(
    source: str | os.PathLike[str],
    *,
    given: Mapping[str, object] | None = None,
    only: str | Iterable[str] = (),
    steps: bool = True,
    figures: bool = True,
    check: bool = True,
) -> Report:
    """Derive every problem of a text or a file.

    Other threads run meanwhile, and Ctrl-C stops it. A doubtful reading gives an `InputWarning`.

    Args:
        source: The text, or the path of a `.beam` file.
        given: Numbers for symbols, in place of any from `given` lines: `{"L": "6 m", "n": 3}`.
        only: The names of the problems to derive. By default, all are.
        steps: Whether to write the working. The results are checked either way.
        figures: Whether to work out the figures.
        check: Whether to call `Report.check`.

    Raises:
        Error: If the text is refused.
        FailedError: If an `expect` or a `check` line does not hold.
    """
    if not isinstance(source, str | os.PathLike):
        raise TypeError(f"the source must be a text or a path, not {type(source).__name__}")
    is_text = isinstance(source, str) and not (source.endswith(".beam") and _is_one_line(source))
    report = Report(
        _native.Report(
            ("beam", str(source)) if is_text else os.fspath(source),
            steps,
            figures,
            [only] if isinstance(only, str) else list(only),
            [(name, str(value)) for name, value in (given or {}).items()],
        )
    )
    for message in report.warnings:
        warnings.warn(message.text.removeprefix("warning: "), InputWarning, stacklevel=2)
    if check:
        report.check()
    return report


def _is_one_line(source: str) -> bool:
    return not any(mark in source for mark in "\n;")


class Check(NamedTuple):
    """The outcome of a `check` line."""

    text: str
    """The line as it was written."""
    line: int
    caption: str | None
    under: str | None
    """The case or combination that it is under: of several, the one that governs."""
    holds: bool
    value: float
    limit: float
    unit: str | None
    """The unit of `value` and `limit`."""
    ratio: float | None
    """How much of the limit is used, so that more than 1 fails."""


class Problem(Mapping[str, Result]):
    """One beam or frame: a mapping from names to its results."""

    def __init__(self, report: _native.Report, index: int, data: dict[str, Any]) -> None:
        self._report, self._index = report, index
        self._results: dict[str, Result | None] = dict.fromkeys(data["results"])
        self.name: str = data["name"]
        """The name after `beam` or `frame`."""
        self.title: str | None = data["title"]
        """The title in quotes after the name."""
        self.symbols: list[Symbol] = [Symbol(**own) for own in data["symbols"]]
        """Its symbols, in the order in which the text first names them."""
        self.checks: list[Check] = [Check(**own) for own in data["checks"]]
        """The outcome of each `check` line."""

    def __getitem__(self, name: str) -> Result:
        if name not in self._results:
            raise KeyError(f"no result is named {name!r}; there are {', '.join(self)}")
        result = self._results[name] or Result(self._report, self._index, name)
        self._results[name] = result
        return result

    def __contains__(self, name: object) -> bool:
        return name in self._results

    def __iter__(self) -> Iterator[str]:
        return iter(self._results)

    def __len__(self) -> int:
        return len(self._results)

    def __repr__(self) -> str:
        return f"<flexure.Problem {self.name}: {', '.join(self)}>"


class Report(Mapping[str, Result]):
    """Derived problems: a mapping from names to results. `print` gives the whole derivation.

    With several problems the keys are `"problem.result"`, and a name that only one has will do.
    """

    def __init__(self, native: _native.Report) -> None:
        self._native = native
        self.problems: list[Problem] = [
            Problem(native, index, data) for index, data in enumerate(native.problems())
        ]
        """The problems, in order."""
        self.checks: list[Check] = [own for problem in self.problems for own in problem.checks]
        """The outcome of each `check` line of them all."""
        self.warnings: list[Message] = [Message(**own) for own in native.warnings()]
        """What was read, or derived, in a way that the author may not have meant."""

    def check(self) -> None:
        """Raise `FailedError` unless every `expect` and `check` line holds."""
        self._native.check()

    def render(
        self,
        format: str = "text",
        *,
        fragment: bool = False,
        tests: bool = False,
        title: str | None = None,
        width: int = 100,
    ) -> str:
        """Write the report in a format.

        Args:
            format: `text`, `latex`, `typst`, `html`, `json`, `csv`, `rust`, `python` or `c`.
            fragment: For a document: whether to write only a body, for a document of your own.
            tests: For code: whether to add tests whose values are from exact arithmetic.
            title: For a document: its title.
            width: For text: the column at which lines wrap.

        Raises:
            Error: If the format cannot hold a result, as code cannot one with no closed form.
        """
        return self._native.render(format, fragment, tests, title, width)

    def save(
        self,
        path: str | os.PathLike[str],
        *,
        fragment: bool = False,
        tests: bool = False,
        title: str | None = None,
    ) -> None:
        """Write the report to a file, whole or not at all, in the format of its extension.

        The options and the errors are those of `render`. A `.pdf` is made by the `typst` package if
        that is installed, and otherwise by the program `typst` or `pdflatex`.
        """
        extension = os.path.splitext(path)[1].removeprefix(".") or "text"
        if extension.lower() == "pdf":
            return _files.write(path, self._native.pdf(title, _pdf.typst()))
        text = self.render(extension, fragment=fragment, tests=tests, title=title)
        _files.write(path, text.encode())

    def __getitem__(self, key: str) -> Result:
        owner, _, name = str(key).rpartition(".")
        found = [own for own in self.problems if name in own and owner in ("", own.name)]
        if len(found) > 1:
            keys = ", ".join(f"{own.name}.{name}" for own in found)
            raise KeyError(f"several problems have a result {name!r}; ask for one of {keys}")
        if not found:
            raise KeyError(f"no result is named {key!r}; there are {', '.join(self)}")
        return found[0][name]

    def __iter__(self) -> Iterator[str]:
        if len(self.problems) == 1:
            return iter(self.problems[0])
        return (f"{own.name}.{name}" for own in self.problems for name in own)

    def __len__(self) -> int:
        return sum(map(len, self.problems))

    def __str__(self) -> str:
        return self.render()

    def __repr__(self) -> str:
        return f"<flexure.Report: {', '.join(self)}>"

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(str(self))

    def _repr_html_(self) -> str:
        # The page is set already, and a `$` in a title is no mathematics.
        page = self.render("html", fragment=True)
        return f'<div class="tex2jax_ignore mathjax_ignore" style="max-width: 48rem">{page}</div>'
