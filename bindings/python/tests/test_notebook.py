"""The example notebook and the cell magic, in a real kernel."""

from pathlib import Path
from typing import Any

import nbformat
from nbclient import NotebookClient

EXAMPLE = Path(__file__).parents[3] / "examples" / "floor-beam.ipynb"


def outputs(*cells: str) -> list[list[Any]]:
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(own) for own in cells])
    NotebookClient(notebook, allow_errors=True).execute()
    return [cell.outputs for cell in notebook.cells]


def test_the_example_goes_from_a_problem_to_a_plot(tmp_path: Path) -> None:
    notebook = nbformat.read(EXAMPLE, as_version=4)
    NotebookClient(notebook, resources={"metadata": {"path": tmp_path}}).execute()
    shown = [own for cell in notebook.cells for own in cell.get("outputs", [])]
    assert not [own for own in shown if own.get("name") == "stderr"]
    kinds = {kind for own in shown for kind in own.get("data", {})}
    assert {"text/html", "text/latex", "image/png"} <= kinds


def test_the_magic_shows_the_page_and_errors_at_their_lines() -> None:
    beam = "length L; fixed at 0; point P at L; find M = moment(0)"
    _, [page], [formula], [error], [failed_page, failure] = outputs(
        "%load_ext flexure",
        f"%%flexure tip --no-steps\n{beam}",
        "tip['M']",
        "%%flexure\nlength L\nfixd at 0",
        f"%%flexure\n{beam}\nexpect M = P*L",
    )
    assert "<svg" in page.data["text/html"] and "Step 1" not in page.data["text/html"]
    assert formula.data["text/latex"] == r"$\displaystyle M = -P L$"
    assert len(error.traceback) == 1 and "3 | fixd at 0" in error.traceback[0]
    assert "text/html" in failed_page.data and failure.ename == "FailedError"
