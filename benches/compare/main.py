"""Runs Flexure beside its peers, checks that their answers agree, and prints tables as Markdown."""

import argparse
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cache, partial
from pathlib import Path
from typing import TypeVar

import answers
import cliffs
import problems
from markdown import header, milliseconds, row
from timing import Run, best, quickest

HERE = Path(__file__).parent
ROOT = HERE.parent.parent
DERIVATIONS = ROOT / "derivations"
ORDINARY_PROBLEMS = 2_000

T = TypeVar("T")


@cache
def peer(name: str, *arguments: str) -> Run:
    return best([sys.executable, str(HERE / f"{name.lower()}_peer.py"), *arguments])


def shown(run: Run) -> str:
    return f"{milliseconds(run.seconds)}, {run.megabytes:.0f} MB"


class Bench:
    def __init__(self, flexure: str, folder: Path, only: str) -> None:
        self.flexure = flexure
        self.file = folder / "problem.beam"
        self.only = re.compile(only)

    def chosen(self, rows: Mapping[str, T]) -> Iterable[tuple[str, T]]:
        return [(name, own) for name, own in rows.items() if self.only.search(name)]

    def command(self, text: str, *options: str) -> list[str]:
        self.file.write_text(text, encoding="utf-8")
        return [self.flexure, "derive", str(self.file), *options]

    def derive(self, text: str) -> Run:
        return best(self.command(text, "--no-steps"))

    def json(self, text: str) -> str:
        command = self.command(text, "--no-steps", "--format", "json")
        return subprocess.run(command, check=True, capture_output=True, text=True).stdout

    def exact(self) -> None:
        """Beside SymPy and FLINT."""
        equal, distinct = problems.equal_spans, problems.distinct_spans
        rows = {
            "textbook": (problems.textbook(), "SymPy textbook"),
            "equal-50": (equal(50) + problems.reactions(50), "SymPy equal 50"),
            "distinct-6": (distinct(6) + problems.reactions(6), "SymPy distinct 6"),
            "distinct-12": (distinct(12) + problems.support_moments(range(1, 12)), "FLINT 12"),
        }
        header("Problem", "Flexure", "With steps", "Peer", "Times faster")
        for name, (text, rival) in self.chosen(rows):
            theirs, ours, steps = peer(*rival.split()), self.derive(text), best(self.command(text))
            point = answers.random_point()
            own = answers.of_flexure(self.json(text), point)
            require(own == answers.of_peer(theirs.output, point), name)
            ratio = f"{theirs.seconds / ours.seconds:,.1f}"
            row(name, shown(ours), shown(steps), f"{rival.split()[0]} {shown(theirs)}", ratio)

    def floats(self) -> None:
        """A whole process of Flexure, beside a call of PyCBA or anaStruct."""
        import float_peers

        rows: dict[str, tuple[str, str, Callable[[], dict[str, float]]]] = {
            "building-20x10": (
                problems.building(20, 10),
                "anaStruct",
                partial(float_peers.building, 20, 10),
            ),
            "lorry": (problems.lorry(), "PyCBA", float_peers.lorry),
        }
        header("Problem", "Flexure", "With steps", "Peer", "Times faster")
        for name, (text, rival, solve) in self.chosen(rows):
            require(answers.agree_in_floats(self.json(text), solve()), name)
            theirs, ours, steps = quickest(solve), self.derive(text), best(self.command(text))
            ratio = f"{theirs / ours.seconds:,.1f}"
            row(name, shown(ours), shown(steps), f"{rival} {milliseconds(theirs)}", ratio)

    def budgets(self) -> None:
        """Work that no peer does, beside what SymPy takes for the textbook beam."""
        texts = {
            "distinct-40": problems.distinct_spans(40) + problems.support_moments(range(20, 21)),
            "equal-1000": problems.equal_spans_with_a_force(1000),
            "frame-3x2": problems.frame(3),
            "axles-deflection": problems.axles_deflection(),
            "integral-of-abs": problems.integral_of_abs(),
            "patterned-30": problems.patterned_spans(30),
            "pratt-20": problems.pratt_truss(20),
        }
        subjects = ["elastica", "tapered", "trusses", "foundations", "buckling", "frames", "design"]
        paper = str(DERIVATIONS / "papers/iyengar.beam")
        commands = {f"check {own}": ["check", str(DERIVATIONS / own)] for own in subjects} | {
            "LaTeX of Iyengar's paper": ["derive", paper, "--format=latex"],
            "check the whole handbook": ["check", str(DERIVATIONS)],
        }

        def ratio(ours: Run) -> str:
            return f"{peer('SymPy', 'textbook').seconds / ours.seconds:,.1f}"

        header("Problem", "Flexure", "With steps", "Times faster than SymPy on textbook")
        for name, text in self.chosen(texts):
            ours = self.derive(text)
            row(name, shown(ours), shown(best(self.command(text))), ratio(ours))
        for name, arguments in self.chosen(commands):
            ours = best([self.flexure, *arguments])
            row(name, shown(ours), "", ratio(ours))

    def ordinary(self) -> None:
        """Seeded problems of every kind, with their working."""
        trials = cliffs.survey(self.flexure, self.file.parent, range(ORDINARY_PROBLEMS))
        unit = peer("SymPy", "textbook").seconds
        quick, slow = (sum(own.seconds < most for own in trials) for most in (unit / 10, unit))
        print(f"\nSymPy takes {milliseconds(unit)} for textbook. Of {len(trials):,} problems,")
        print(f"{quick:,} take less than a tenth of that, and {slow:,} less than the whole.")

    def growth(self) -> None:
        """Each kind of size, and ten times that."""

        def distinct(spans: int) -> str:
            return problems.distinct_spans(spans) + problems.support_moments(range(1, spans))

        kinds: dict[str, tuple[Callable[[int], str], int]] = {
            "equal spans": (lambda n: problems.equal_spans(n) + problems.reactions(n), 100),
            "spans with a symbol each": (distinct, 40),
            "loads on one span": (problems.loads_on_one_span, 50),
            "storeys of a numeric frame": (partial(problems.frame, numeric=True), 10),
            "panels of a truss": (problems.pratt_truss, 20),
            "load cases": (problems.load_cases, 5),
            "axles of a train": (problems.train, 4),
            "modes of vibration": (problems.modes, 3),
            "problems in a file": (problems.many_problems, 100),
            "rows of a table": (problems.table, 500),
        }
        header("What grows", "Usual", "Ten times that", "Time", "Memory", "Output")
        for name, (text, usual) in self.chosen(kinds):
            small, large = self.derive(text(usual)), self.derive(text(10 * usual))
            ratios = [
                large.seconds / small.seconds,
                large.megabytes / small.megabytes,
                len(large.output) / len(small.output),
            ]
            row(name, f"{usual}: {shown(small)}", shown(large), *(f"×{r:.1f}" for r in ratios))

    def python(self) -> None:
        """The Python package, which is built from this checkout whatever the binary."""
        install = ["-m", "pip", "install", "--quiet", "--force-reinstall", "./bindings/python"]
        subprocess.run([sys.executable, *install], check=True, cwd=ROOT)
        header("In Python", "Flexure", "Peer", "Times faster")
        for name, own, rival, theirs in times_in_python():
            row(name, milliseconds(own), f"{rival} {milliseconds(theirs)}", f"{theirs / own:,.2f}")


def times_in_python() -> Iterator[tuple[str, float, str, float]]:
    import curves
    import flexure
    import float_peers

    derive = partial(flexure.derive, problems.three_spans(), steps=False, figures=False)
    beam = float_peers.three_spans()
    yield "three-spans", quickest(derive), "PyCBA", quickest(beam.analyze)
    is_same = answers.agree_in_floats(derive().render("json"), float_peers.results_of(beam))
    require(is_same, "three-spans")

    script = "import flexure, sys; print(*flexure.derive(sys.argv[1]).values())"
    ours = best([sys.executable, "-c", script, problems.textbook()])
    yield "Import, and textbook", ours.seconds, "SymPy", peer("SymPy", "textbook").seconds
    for name, own, theirs in curves.seconds():
        yield f"A million points of {name}", own, "SymPy", theirs


def require(agreement: bool, name: str) -> None:
    if not agreement:
        sys.exit(f"Flexure and its peer disagree on {name}")


def main() -> None:
    each = [Bench.exact, Bench.floats, Bench.budgets, Bench.ordinary, Bench.growth, Bench.python]
    parts = {own.__name__: own for own in each}
    parser = argparse.ArgumentParser(
        prog="benches/run",
        description=__doc__,
        epilog="parts:\n" + "\n".join(f"  {name:10}{own.__doc__}" for name, own in parts.items()),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("parts", nargs="*", metavar="PART", help="the default is all")
    parser.add_argument("--binary", metavar="PATH", help="time this one, and build no release")
    parser.add_argument("--only", default="", metavar="PATTERN", help="the rows whose names match")
    options = parser.parse_args()
    if unknown := set(options.parts) - parts.keys():
        parser.error(f"no part is named {min(unknown)}; the parts are {', '.join(parts)}")
    if options.binary is None:
        subprocess.run(["cargo", "build", "--release", "--quiet"], check=True, cwd=ROOT)
    with tempfile.TemporaryDirectory() as folder:
        binary = options.binary or str(ROOT / "target/release/flexure")
        bench = Bench(binary, Path(folder), options.only)
        for name in options.parts or parts:
            parts[name](bench)


if __name__ == "__main__":
    main()
