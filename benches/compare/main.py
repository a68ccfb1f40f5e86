"""Runs Flexure beside SymPy and python-flint, and prints ratios and peak memory as Markdown.

Usage: python main.py PATH_TO_FLEXURE [peers] [budgets] [growth] [python]
"""

import subprocess
import sys
import tempfile
from collections.abc import Callable
from functools import cache, partial
from pathlib import Path

import answers
import problems
from timing import Run, best

HERE = Path(__file__).parent
DERIVATIONS = HERE.parent.parent / "derivations"


@cache
def peer(name: str, *arguments: str) -> Run:
    return best([sys.executable, str(HERE / f"{name.lower()}_peer.py"), *arguments])


def row(*cells: str) -> None:
    print("|", " | ".join(cells), "|", flush=True)


def header(*cells: str) -> None:
    print()
    row(*cells)
    row(*["---"] * len(cells))


def shown(run: Run) -> str:
    return f"{run.seconds * 1000:,.1f} ms, {run.megabytes:.0f} MB"


class Bench:
    def __init__(self, flexure: str, folder: Path) -> None:
        self.flexure = flexure
        self.file = folder / "problem.beam"

    def command(self, text: str, *options: str) -> list[str]:
        self.file.write_text(text, encoding="utf-8")
        return [self.flexure, "derive", str(self.file), *options]

    def derive(self, text: str) -> Run:
        return best(self.command(text, "--no-steps"))

    def check_against(self, text: str, printed: str) -> None:
        command = self.command(text, "--no-steps", "--format", "json")
        document = subprocess.run(command, check=True, capture_output=True, text=True).stdout
        point = answers.random_point()
        if answers.of_flexure(document, point) != answers.of_peer(printed, point):
            sys.exit(f"Flexure and its peer disagree on:\n{text}")

    def peers(self) -> None:
        spans = problems.distinct_spans
        header("Problem", "Flexure", "With steps", "Peer", "Times faster")
        for name, text, rival in [
            ("textbook", problems.textbook(), ["SymPy", "textbook"]),
            (
                "equal-50",
                problems.equal_spans(50) + problems.reactions(50),
                ["SymPy", "equal", "50"],
            ),
            ("distinct-6", spans(6) + problems.reactions(6), ["SymPy", "distinct", "6"]),
            ("distinct-12", spans(12) + problems.support_moments(range(1, 12)), ["FLINT", "12"]),
        ]:
            theirs, ours, steps = peer(*rival), self.derive(text), best(self.command(text))
            self.check_against(text, theirs.output)
            ratio = f"{theirs.seconds / ours.seconds:,.1f}"
            row(name, shown(ours), shown(steps), f"{rival[0]} {shown(theirs)}", ratio)

    def budgets(self) -> None:
        """Work that no peer does, beside what SymPy takes for the textbook beam."""
        unit = peer("SymPy", "textbook").seconds
        header("Problem", "Flexure", "With steps", "Share of SymPy's time for textbook")
        for name, text in [
            ("distinct-40", problems.distinct_spans(40) + problems.support_moments(range(20, 21))),
            ("equal-1000", problems.equal_spans_with_a_force(1000)),
            ("frame-3x2", problems.frame(3)),
            ("30 patterned spans", problems.patterned_spans(30)),
            ("Pratt truss of 20 panels", problems.pratt_truss(20)),
        ]:
            ours, steps = self.derive(text), best(self.command(text))
            row(name, shown(ours), shown(steps), f"{ours.seconds / unit:.3f}")
        folder = str(DERIVATIONS)
        for name, arguments in [
            ("check the large deflections", ["check", f"{folder}/elastica"]),
            ("check the tapered members", ["check", f"{folder}/tapered"]),
            ("check shear and temperature", ["check", f"{folder}/shear", f"{folder}/imposed"]),
            ("check the trusses", ["check", f"{folder}/trusses"]),
            ("check the foundations", ["check", f"{folder}/foundations"]),
            ("check the beam-columns", ["check", f"{folder}/beam-columns"]),
            ("check buckling", ["check", f"{folder}/buckling"]),
            ("check vibration", ["check", f"{folder}/vibration"]),
            ("check the frames", ["check", f"{folder}/frames"]),
            ("check the design values", ["check", f"{folder}/design"]),
            (
                "LaTeX of Iyengar's paper",
                ["derive", f"{folder}/papers/iyengar.beam", "--format=latex"],
            ),
            ("check the whole handbook", ["check", folder]),
        ]:
            ours = best([self.flexure, *arguments])
            row(name, shown(ours), "", f"{ours.seconds / unit:.3f}")

    def growth(self) -> None:
        def distinct(spans: int) -> str:
            return problems.distinct_spans(spans) + problems.support_moments(range(1, spans))

        kinds: list[tuple[str, Callable[[int], str], int]] = [
            ("equal spans", lambda n: problems.equal_spans(n) + problems.reactions(n), 100),
            ("spans with a symbol each", distinct, 40),
            ("loads on one span", problems.loads_on_one_span, 50),
            ("storeys of a numeric frame", partial(problems.frame, numeric=True), 10),
            ("panels of a truss", problems.pratt_truss, 20),
            ("problems in a file", problems.many_problems, 100),
            ("rows of a table", problems.table, 500),
        ]
        header("What grows", "Usual", "Ten times that", "Time", "Memory", "Output")
        for name, text, usual in kinds:
            small, large = self.derive(text(usual)), self.derive(text(10 * usual))
            ratios = [
                large.seconds / small.seconds,
                large.megabytes / small.megabytes,
                len(large.output) / len(small.output),
            ]
            row(name, f"{usual}: {shown(small)}", shown(large), *(f"×{r:.1f}" for r in ratios))

    def python(self) -> None:
        """The Python package, which must be installed."""
        import curves

        script = "import flexure, sys; print(*flexure.derive(sys.argv[1]).values())"
        ours = best([sys.executable, "-c", script, problems.textbook()])
        times = [
            ("Import, and a propped cantilever", ours.seconds, peer("SymPy", "textbook").seconds)
        ]
        times += [(f"A million points of {name}", a, b) for name, a, b in curves.seconds()]
        header("In Python", "Flexure", "SymPy", "Times faster")
        for name, own, theirs in times:
            row(name, f"{own * 1000:,.1f} ms", f"{theirs * 1000:,.1f} ms", f"{theirs / own:,.1f}")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(sys.argv[1], Path(folder))
        tables = {
            "peers": bench.peers,
            "budgets": bench.budgets,
            "growth": bench.growth,
            "python": bench.python,
        }
        for name in sys.argv[2:] or tables:
            tables[name]()


if __name__ == "__main__":
    main()
