"""Reads a formula in Flexure's language into SymPy.

It is parsed, and never run as Python, so a symbol named `E`, `I` or `lambda` is only a symbol.
"""

import re
from collections.abc import Callable
from typing import Any

import sympy
from sympy.core.function import AppliedUndef

from ._errors import Error

_TOKEN = re.compile(r"\d+\.?\d*(?:e[-+]?\d+)?|\w+|\S")


def _root(polynomial: Any, place: Any) -> Any:
    return sympy.Poly(polynomial).sqf_part().real_roots(radicals=False)[int(place) - 1]


_FUNCTIONS: dict[str, Callable[..., Any]] = {
    "abs": sympy.Abs,
    "ln": sympy.log,
    "root": _root,
    "diff": sympy.Derivative,
    "subs": sympy.Subs,
    "integrate": lambda integrand, *limits: sympy.Integral(integrand, limits),
    "sum": lambda term, *limits: sympy.Sum(term, limits),
    **{
        name: getattr(sympy, name)
        for name in "sqrt exp sin cos atan sinh cosh tanh elliptic_k elliptic_e elliptic_f".split()
    },
}

# What a numerical method found is written as the question that it answers.
_QUESTIONS = {"argmax", "argmin", "max", "min", "solve", "zero"}


def convert(text: str, parts: dict[str, str], symbols: dict[str, Any], is_approximate: bool) -> Any:
    """Convert `text`, with `parts` and then `symbols` in place of their names."""
    known = {"pi": sympy.pi}
    for name, definition in parts.items():
        known[name] = _Parser(definition, known).whole()
    formula = _Parser(text, known).whole()
    # Such as the slope at the tip of an elastica, which depends on more than its argument.
    if is_approximate and formula.atoms(AppliedUndef):
        raise Error(f"SymPy has no form for `{text}`: only a numerical method gives its value")
    if not symbols:
        return formula
    return formula.subs(
        {sympy.Symbol(name): own for name, own in symbols.items()}, simultaneous=True
    )


class _Parser:
    """Recursive descent, with a method for each strength of binding."""

    def __init__(self, text: str, known: dict[str, Any]) -> None:
        self.text, self.known = text, known
        self.tokens = ["", *reversed(_TOKEN.findall(text))]

    def take(self, *wanted: str) -> str | None:
        return self.tokens.pop() if self.tokens[-1] in wanted else None

    def expect(self, wanted: str) -> None:
        if self.take(wanted) is None:
            raise self.refusal()

    def refusal(self) -> Error:
        return Error(f"SymPy has no form for `{self.text}`")

    def whole(self) -> Any:
        formula = self.sum()
        if self.take("="):
            formula = sympy.Eq(formula, self.sum(), evaluate=False)
        self.expect("")
        return formula

    def sum(self) -> Any:
        terms, sign = [], self.take("-") or "+"
        while sign:
            term = self.product()
            terms.append(-term if sign == "-" else term)
            sign = self.take("+", "-") or ""
        return sympy.Add(*terms)

    def product(self) -> Any:
        factors = [self.power()]
        while sign := self.take("*", "/"):
            factor = self.power()
            factors.append(factor if sign == "*" else 1 / factor)
        return sympy.Mul(*factors)

    def power(self) -> Any:
        if self.take("<"):
            argument = self.sum()
            self.expect(">")
            self.expect("^")
            return sympy.Piecewise((argument ** self.atom(), argument >= 0), (0, True))
        base = self.atom()
        return base ** self.atom() if self.take("^") else base

    def atom(self) -> Any:
        if self.take("("):
            inner = self.sum()
            self.expect(")")
            return inner
        token = self.tokens.pop()
        if token[:1].isdigit():
            return sympy.Integer(token) if token.isdigit() else sympy.Float(token)
        if not token[:1].isalpha():
            raise self.refusal()
        if not self.take("("):
            return self.known[token] if token in self.known else sympy.Symbol(token)
        if token in _QUESTIONS:
            raise self.refusal()
        arguments = [self.sum()]
        while self.take(","):
            arguments.append(self.sum())
        self.expect(")")
        return (_FUNCTIONS.get(token) or sympy.Function(token))(*arguments)
