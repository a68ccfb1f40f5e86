"""Formats, files, the handbook, the command, and long work."""

import doctest
import json
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import flexure

PROPPED = "length L; fixed at 0; roller at L; uniform q; find M = moment(0)"
COMMAND = str(Path(sys.executable).with_name("flexure"))


def python(code: str) -> str:
    return subprocess.run(
        [sys.executable, "-c", code], check=True, capture_output=True, text=True
    ).stdout


def test_the_examples_in_the_docstrings_hold() -> None:
    for module in (flexure, flexure.handbook):
        failed, tried = doctest.testmod(module)
        assert tried and not failed


def test_the_package_loads_no_other() -> None:
    code = f"import flexure, sys; flexure.derive({PROPPED!r})['M'](L=1, q=8); print(*sys.modules)"
    assert not {"numpy", "sympy", "IPython", "typst"} & set(python(code).split())


def test_a_file_is_derived_and_saved_in_the_format_of_its_extension(tmp_path: Path) -> None:
    source = tmp_path / "my beam.beam"
    source.write_text(PROPPED)
    report = flexure.derive(source)
    assert str(report) == flexure.derive(str(source)).render("text")
    assert json.loads(report.render("json"))["problems"][0]["results"][0]["text"] == "-q*L^2/8"
    for extension in ("tex", "typ", "html", "csv", "py", "h", "rs"):
        ours, theirs = tmp_path / f"ours.{extension}", tmp_path / f"theirs.{extension}"
        report.save(ours)
        subprocess.run([COMMAND, "derive", source, "-o", theirs], check=True)
        assert ours.read_bytes() == theirs.read_bytes()


def test_a_save_that_fails_leaves_nothing_behind(tmp_path: Path) -> None:
    bent = "theory large; length 1; stiffness 1; fixed at 0; uniform 2; find tip = deflection(1)"
    report, path = flexure.derive(bent), tmp_path / "bent.py"
    path.write_text("earlier")
    with pytest.raises(flexure.Error, match="numerical method"):
        report.save(path)
    with pytest.raises(ValueError, match="names no format"):
        report.save(tmp_path / "bent.docx")
    with pytest.raises(FileNotFoundError, match=r"bent\.html"):
        report.save(tmp_path / "missing" / "bent.html")
    assert [own.read_text() for own in tmp_path.iterdir()] == ["earlier"]


def test_the_typst_package_makes_a_pdf_with_no_program(
    tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    monkeypatch.setenv("PATH", "")
    ours, theirs = tmp_path / "ours.pdf", tmp_path / "theirs.pdf"
    flexure.derive(PROPPED).save(ours)
    subprocess.run([COMMAND, "derive", "-", "-o", theirs], input=PROPPED.encode(), check=True)
    assert ours.read_bytes().startswith(b"%PDF") and theirs.read_bytes().startswith(b"%PDF")
    monkeypatch.setattr(sys, "path", [])
    with pytest.raises(flexure.Error, match="pip install typst"):
        flexure.derive(PROPPED).save(tmp_path / "none.pdf")
    assert len(list(tmp_path.iterdir())) == 2


def test_the_handbook_is_searched() -> None:
    assert "propped_uniform" in [case.name for case in flexure.handbook.search("propped udl")]
    assert (
        flexure.handbook.find("propped_uniform").derive(given={"L": 6, "q": 12})["M_A"].value == -54
    )
    with pytest.raises(flexure.Error, match="did you mean `propped`"):
        flexure.handbook.search("propepd")


def test_the_command_has_its_exit_statuses() -> None:
    for text, status in [(PROPPED, 0), (f"{PROPPED}; expect M = q*L^2", 1), ("length", 2)]:
        run = subprocess.run([COMMAND, "check", "-"], input=text.encode(), capture_output=True)
        assert run.returncode == status


def test_ctrl_c_ends_the_command(tmp_path: Path) -> None:
    source = tmp_path / "a.beam"
    source.write_text(PROPPED)
    command = [COMMAND, "derive", str(source), "-o", str(tmp_path / "a.txt"), "--watch"]
    with subprocess.Popen(command, stderr=subprocess.PIPE) as watcher:
        assert watcher.stderr is not None and b"Watching" in watcher.stderr.readline()
        watcher.send_signal(signal.SIGINT)
    assert watcher.returncode == -signal.SIGINT


@pytest.mark.skipif(sys.platform != "linux", reason="it counts threads in /proc")
def test_other_threads_run_during_a_derivation_and_ctrl_c_stops_it() -> None:
    code = f"""
import os, signal, threading, time, flexure

def threads():
    return len(os.listdir("/proc/self/task"))

def interrupt():
    while threads() < 3:
        time.sleep(0.01)
    time.sleep(0.2)
    os.kill(os.getpid(), signal.SIGINT)

signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Thread(target=interrupt).start()
try:
    flexure.derive("spans 9000 of l; uniform q")
except KeyboardInterrupt:
    while threads() > 1:
        time.sleep(0.01)
    print(flexure.derive({PROPPED!r})["M"].text)
"""
    assert python(code) == "-q*L^2/8\n"
