"""Times ordinary problems with their working, by CPU time, to find the kinds that are slow.

Usage: python cliffs.py PATH_TO_FLEXURE [--count N] [--first SEED] [--kind KIND]... [--keep FOLDER]
"""

import argparse
import itertools
import os
import resource
import subprocess
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import median

import ordinary
from markdown import header, milliseconds, row

MOST_SECONDS = 10
SLOWEST_SHOWN = 20


@dataclass(frozen=True)
class Trial:
    seed: int
    seconds: float
    megabytes: float
    refusal: str | None


def limit_time() -> None:
    resource.setrlimit(resource.RLIMIT_CPU, (MOST_SECONDS, MOST_SECONDS))


def trial(flexure: str, folder: Path, seed: int) -> Trial:
    file = folder / f"{seed}.beam"
    file.write_text(ordinary.problem(seed), encoding="utf-8")
    with tempfile.TemporaryFile("w+") as errors:
        process = subprocess.Popen(
            [flexure, "derive", str(file)],
            stdout=subprocess.DEVNULL,
            stderr=errors,
            preexec_fn=limit_time,
        )
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        errors.seek(0)
        refusal = errors.readline().strip() or f"exit status {process.returncode}"
    seconds, megabytes = usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024
    return Trial(seed, seconds, megabytes, refusal if process.returncode else None)


def summary(name: str, trials: Sequence[Trial]) -> None:
    times = sorted(own.seconds for own in trials)
    marks = [median(times), times[(99 * len(times) - 1) // 100], times[-1]]
    refused = sum(own.refusal is not None for own in trials)
    row(name, f"{len(trials):,}", *map(milliseconds, marks), str(refused))


def survey(flexure: str, folder: Path, seeds: Sequence[int]) -> list[Trial]:
    trials = [trial(flexure, folder, seed) for seed in seeds]
    header("Kind", "Problems", "Median", "99 in 100 within", "Slowest", "Refused")
    for kind in sorted({ordinary.kind(seed) for seed in seeds}):
        summary(kind, [own for own in trials if ordinary.kind(own.seed) == kind])
    summary("All", trials)
    slowest = sorted(trials, key=lambda own: -own.seconds)[:SLOWEST_SHOWN]
    header("Seed", "Kind", "Time", "Memory", "Refusal")
    for own in slowest + [own for own in trials if own.refusal and own not in slowest]:
        cost = milliseconds(own.seconds), f"{own.megabytes:.0f} MB"
        row(str(own.seed), ordinary.kind(own.seed), *cost, own.refusal or "")
    return trials


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    kinds = sorted({own.__name__ for own in ordinary.KINDS})
    parser.add_argument("flexure")
    parser.add_argument("--count", type=int, default=200)
    parser.add_argument("--first", type=int, default=0, metavar="SEED")
    parser.add_argument("--kind", action="append", choices=kinds)
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="leave SEED.beam there")
    options = parser.parse_args()
    seeds = (
        s for s in itertools.count(options.first) if ordinary.kind(s) in (options.kind or kinds)
    )
    with tempfile.TemporaryDirectory() as scratch:
        folder = options.keep or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        survey(options.flexure, folder, list(itertools.islice(seeds, options.count)))


if __name__ == "__main__":
    main()
