"""A problem while it is being written, in one of the ways that people write quantities."""

import random
from enum import Enum, auto
from typing import TypeVar

T = TypeVar("T")


class Style(Enum):
    SYMBOLS = auto()
    GIVEN = auto()
    NUMBERS = auto()
    UNITS = auto()


class Kind(Enum):
    """The least and the greatest of a kind of quantity, the step between them, and its unit."""

    LENGTH = (4, 9, 0.5, "m")
    HEIGHT = (3, 5, 0.25, "m")
    RISE = (1, 2.5, 0.25, "m")
    DEPTH = (0.3, 0.6, 0.05, "m")
    SETTLEMENT = (0.005, 0.02, 0.005, "m")
    FORCE = (10, 120, 5, "kN")
    THRUST = (50, 200, 10, "kN")
    INTENSITY = (2, 30, 0.5, "kN/m")
    COUPLE = (10, 60, 5, "kN*m")
    RIGIDITY = (20_000, 90_000, 500, "kN*m^2")
    AXIAL_RIGIDITY = (200_000, 900_000, 10_000, "kN")
    SPRING = (1_000, 9_000, 500, "kN/m")
    ROTATIONAL_SPRING = (5_000, 30_000, 1_000, "kN*m")
    FOUNDATION = (2_000, 20_000, 1_000, "kN/m^2")
    TEMPERATURE = (10, 40, 5, "K")
    MASS = (200, 900, 50, "kg/m")
    POINT_MASS = (200, 900, 50, "kg")


class Draft:
    def __init__(self, seed: int) -> None:
        self.chance = random.Random(seed)
        self.style = self.pick(Style.SYMBOLS, *Style)
        self.lines: list[str] = []
        self.numbers: dict[str, float] = {}
        self.given: dict[str, str] = {}

    def pick(self, *choices: T) -> T:
        return self.chance.choice(choices)

    def some(self, most: int, *choices: T) -> list[T]:
        return self.chance.sample(choices, self.chance.randint(1, min(most, len(choices))))

    def count(self, least: int, most: int) -> int:
        return self.chance.randint(least, most)

    def maybe(self, share: float = 0.5) -> bool:
        return self.chance.random() < share

    def add(self, *lines: str) -> None:
        self.lines += lines

    def need_numbers(self) -> None:
        """Call this before any quantity is written."""
        if self.style is Style.SYMBOLS:
            self.style = self.pick(Style.GIVEN, Style.NUMBERS, Style.UNITS)

    @property
    def has_symbols(self) -> bool:
        return self.style in (Style.SYMBOLS, Style.GIVEN)

    @property
    def has_numbers(self) -> bool:
        return self.style is not Style.SYMBOLS

    def written(self, number: float, kind: Kind) -> str:
        return f"{number:.10g}" + ("" if self.style is Style.NUMBERS else f" {kind.value[3]}")

    def quantity(self, symbol: str, kind: Kind) -> str:
        """The symbol, or its number, which is the same each time."""
        least, most, step, _ = kind.value
        drawn = least + step * self.count(0, round((most - least) / step))
        written = self.written(self.numbers.setdefault(symbol, drawn), kind)
        if self.style is Style.GIVEN:
            self.given[symbol] = written
        return symbol if self.has_symbols else written

    def length(self, **shares: float) -> str:
        """A sum of multiples, in twelfths, of lengths that `quantity` has drawn."""
        if not self.has_symbols:
            total = sum(share * self.numbers[name] for name, share in shares.items())
            return self.written(round(total, 3), Kind.LENGTH)
        terms = [multiple(share, name) for name, share in shares.items() if share]
        return " + ".join(terms) or "0"

    def ask(self, *questions: str) -> None:
        """A few of the questions, or none, which leaves the default results."""
        if self.maybe(0.6):
            self.find(*self.some(3, *questions))

    def find(self, *questions: str) -> None:
        self.add(*(f"find r_{i} = {own}" for i, own in enumerate(questions, 1)))

    def method(self, *methods: str) -> None:
        if self.maybe(0.4):
            self.add(f"method {self.pick(*methods)}")

    def text(self) -> str:
        given = [f"given {symbol} = {number}" for symbol, number in self.given.items()]
        return "\n".join(self.lines + given) + "\n"


def multiple(share: float, name: str) -> str:
    bottom = next(n for n in (1, 2, 3, 4, 6, 12) if abs(share * n - round(share * n)) < 1e-9)
    top = round(share * bottom)
    return (name if top == 1 else f"{top}*{name}") + ("" if bottom == 1 else f"/{bottom}")
