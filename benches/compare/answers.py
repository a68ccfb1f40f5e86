"""Checks that Flexure and a peer give the same answers. Formulas are compared at a random point."""

import json
import math
import random
import re
from collections import defaultdict
from collections.abc import Mapping
from fractions import Fraction
from typing import Any

TOKEN = re.compile(r"\*\*|\w+|\S")
Point = defaultdict[str, Fraction]


def random_point() -> Point:
    chance = random.Random(1)
    return defaultdict(lambda: Fraction(chance.randrange(1_000, 10_000)))


class Reader:
    """Evaluates a rational formula. Python's own parser overflows on sums this long."""

    def __init__(self, formula: str, point: Point) -> None:
        self.tokens = ["", *reversed(TOKEN.findall(formula))]
        self.point = point

    def sum(self) -> Fraction:
        total = Fraction(0) if self.tokens[-1] == "-" else self.product()
        while self.tokens[-1] in ("+", "-"):
            total += self.product() if self.tokens.pop() == "+" else -self.product()
        return total

    def product(self) -> Fraction:
        total = self.power()
        while self.tokens[-1] in ("*", "/"):
            total *= self.power() if self.tokens.pop() == "*" else 1 / self.power()
        return total

    def power(self) -> Fraction:
        token = self.tokens.pop()
        if token == "(":
            base = self.sum()
            self.tokens.pop()
        else:
            base = Fraction(token) if token.isdigit() else self.point[token]
        if self.tokens[-1] in ("^", "**"):
            self.tokens.pop()
            return base ** int(self.tokens.pop())
        return base


def of_flexure(document: str, point: Point) -> dict[str, Fraction]:
    problem: dict[str, Any] = json.loads(document)["problems"][0]
    for part in problem.get("where", []):
        point[part["name"]] = Reader(part["text"], point).sum()
    return {one["name"]: Reader(one["text"], point).sum() for one in problem["results"]}


def of_peer(printed: str, point: Point) -> dict[str, Fraction]:
    lines = (line.split(" = ") for line in printed.splitlines())
    return {name: Reader(formula, point).sum() for name, formula in lines}


def agree_in_floats(document: str, theirs: Mapping[str, float]) -> bool:
    """Within what a peer loses by taking curves at points, and a vehicle in steps."""
    results: list[dict[str, Any]] = json.loads(document)["problems"][0]["results"]
    ours = {one["name"]: one.get("value") for one in results}
    return all(math.isclose(ours[name] or 0, own, rel_tol=2e-3) for name, own in theirs.items())
