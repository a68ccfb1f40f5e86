"""Times whole processes."""

import subprocess
import tempfile
import time
from dataclasses import dataclass

# Quick commands are repeated until they have had this long, and slow ones at least this often.
SECONDS_EACH = 1.5
FEWEST_RUNS = 3


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float
    output: str


def once(command: list[str]) -> float:
    with tempfile.TemporaryFile() as output:
        start = time.perf_counter()
        subprocess.run(command, check=True, stdout=output)
        return time.perf_counter() - start


def best(command: list[str]) -> Run:
    """The quickest run, which is the one least disturbed by whatever else the machine does."""
    # GNU time gives the peak: a child of this process would report ours, if that were higher.
    timed = subprocess.run(["time", "-f", "%M", *command], check=True, capture_output=True)
    times: list[float] = []
    while len(times) < FEWEST_RUNS or sum(times) < SECONDS_EACH:
        times.append(once(command))
    return Run(min(times), int(timed.stderr.split()[-1]) / 1024, timed.stdout.decode())
