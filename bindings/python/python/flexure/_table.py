"""The result of a `table` line."""

from typing import Any, NamedTuple


class Cell(NamedTuple):
    """A point or a value."""

    text: str
    latex: str
    value: float | None
    """Its number, if it holds no symbol."""


class Entry(NamedTuple):
    """The values on the two sides of a point. They differ only at a jump."""

    left: Cell
    right: Cell


class Axis(NamedTuple):
    """A symbol, and the points at which it is taken."""

    name: str
    unit: str | None
    points: list[Cell]


class Table(NamedTuple):
    """Entries by rows."""

    name: str
    unit: str | None
    """The unit of the entries."""
    rows: Axis
    columns: Axis | None
    """`None` in a one-way table."""
    entries: list[list[Entry]]
    """A list for each row, with an entry for each column, or one entry in a one-way table."""

    def to_dict(self) -> dict[str, list[float | str]]:
        """Give the columns by their headings, as `pandas.DataFrame` takes them.

        A cell that has no number is its text. A jump gives two rows at the same point, the left
        side first, so a chart draws it as a jump.
        """
        lines = [
            [cell.text if cell.value is None else cell.value for cell in line]
            for line in self._lines()
        ]
        return {name: [line[index] for line in lines] for index, name in enumerate(self._heads())}

    def _heads(self) -> list[str]:
        if self.columns is None:
            return [self.rows.name, self.name]
        columns = self.columns
        return [self.rows.name, *(f"{columns.name} = {point.text}" for point in columns.points)]

    def _lines(self) -> list[list[Cell]]:
        lines = []
        for point, row in zip(self.rows.points, self.entries, strict=True):
            left, right = ([point, *(entry[side] for entry in row)] for side in (0, 1))
            lines += [left] if left == right else [left, right]
        return lines

    def _repr_html_(self) -> str:
        from html import escape

        def row(tag: str, texts: list[str]) -> str:
            return f"<tr>{''.join(f'<{tag}>{escape(text)}</{tag}>' for text in texts)}</tr>"

        def measured(text: str, unit: str | None) -> str:
            return f"{text} ({unit})" if unit else text

        first, *others = self._heads()
        unit = self.columns.unit if self.columns else self.unit
        heads = [measured(first, self.rows.unit), *(measured(own, unit) for own in others)]
        caption = escape(measured(self.name, self.unit))
        body = "".join(row("td", [cell.text for cell in line]) for line in self._lines())
        return (
            f"<table>{f'<caption>{caption}</caption>' if self.columns else ''}"
            f"<thead>{row('th', heads)}</thead><tbody>{body}</tbody></table>"
        )


def from_native(name: str, unit: str | None, table: dict[str, Any]) -> Table:
    """Make a table of what the native module gives."""

    def axis(own: dict[str, Any]) -> Axis:
        return Axis(own["name"], own["unit"], [Cell(*point) for point in own["points"]])

    entries = [
        [Entry(Cell(*left), Cell(*right)) for left, right in row] for row in table["entries"]
    ]
    columns = table["columns"] and axis(table["columns"])
    return Table(name, unit, axis(table["rows"]), columns, entries)
