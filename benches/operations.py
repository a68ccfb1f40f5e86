"""Counts the arithmetic in generated Rust, beside the printed formula and SymPy's `cse`.

Usage: python benches/operations.py PATH_TO_FLEXURE FILE.beam...

Each of + - * / counts as one operation, and a whole power as the products that repeated squaring
takes. Only rational results are counted, each on its own.
"""

import ast
import json
import re
import subprocess
import sys
from collections.abc import Iterator

import sympy

NAME = re.compile(r"(?<![\w.])[A-Za-z]\w*")
METHOD = re.compile(r"pub fn (?:r#)?(\w+)\([^{]*-> f64 \{\n(.*?)\n    \}", re.DOTALL)


def derive(flexure: str, path: str, *options: str) -> str:
    command = [flexure, "derive", path, "--no-steps", *options]
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def operations(formula: str) -> int:
    """The operations in a formula that is written in Python's notation."""
    count = 0
    for node in ast.walk(ast.parse(formula, mode="eval")):
        match node:
            case ast.BinOp(op=ast.Pow(), right=ast.Constant(value=int(power))):
                count += power.bit_length() + power.bit_count() - 2
            case ast.BinOp(left=ast.Constant(), right=ast.Constant()):
                pass  # A compiler works this out.
            case ast.BinOp():
                count += 1
    return count


def after_cse(formula: str) -> int:
    """The fewer operations of SymPy's two ways to find shared subexpressions."""
    expression = sympy.sympify(formula)

    def count(optimizations: str | None) -> int:
        shared, results = sympy.cse(expression, optimizations=optimizations)
        return sum(operations(str(part)) for part in [*(value for _, value in shared), *results])

    return min(count(None), count("basic"))


def counts(flexure: str, path: str) -> Iterator[tuple[str, int, int, int]]:
    for problem in json.loads(derive(flexure, path, "--format", "json"))["problems"]:
        code = derive(flexure, path, "--format", "rust", "--only", problem["name"])
        bodies = dict(METHOD.findall(code))
        for result in problem["results"]:
            text = result["text"]
            if "where" in problem or re.search(r"[<=]|\w\(", text) or result["name"] not in bodies:
                continue
            # The prefix keeps SymPy from reading E, I or gamma as its own.
            formula = NAME.sub(r"s_\g<0>", text).replace("^", "**")
            generated = len(re.findall(r"\s[-+*/]\s", bodies[result["name"]]))
            name = f"{problem['name']}.{result['name']}"
            yield name, operations(formula), after_cse(formula), generated


def main() -> None:
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    flexure, *paths = sys.argv[1:]
    sys.setrecursionlimit(100_000)
    rows = [row for path in paths for row in counts(flexure, path)]
    totals = [sum(column) for column in zip(*(row[1:] for row in rows), strict=True)]
    for name, *numbers in [
        ("result", "printed", "SymPy cse", "Flexure"),
        *rows,
        ("total", *totals),
    ]:
        print(f"{name:<32}" + "".join(f"{number:>11}" for number in numbers))


if __name__ == "__main__":
    main()
