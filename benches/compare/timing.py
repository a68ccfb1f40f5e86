"""Times whole processes, and calls in this one."""

import subprocess
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass

# Quick commands are repeated until they have had this long, and slow ones at least this often.
SECONDS_EACH = 1.5
FEWEST_RUNS = 3


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float
    output: str


def quickest(work: Callable[[], object]) -> float:
    """The seconds of the run that is least disturbed by whatever else the machine does."""
    times: list[float] = []
    while len(times) < FEWEST_RUNS or sum(times) < SECONDS_EACH:
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def best(command: list[str]) -> Run:
    # GNU time gives the peak: a child of this process would report ours, if that were higher.
    timed = subprocess.run(["time", "-f", "%M", *command], check=True, capture_output=True)
    with tempfile.TemporaryFile() as output:

        def work() -> None:
            output.seek(0)
            subprocess.run(command, check=True, stdout=output)

        seconds = quickest(work)
    return Run(seconds, int(timed.stderr.split()[-1]) / 1024, timed.stdout.decode())
