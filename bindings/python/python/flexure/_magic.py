"""The `%%flexure` cell magic."""

import warnings
from typing import Any

from ._errors import Error, FailedError, InputWarning
from ._report import Report, derive

_USAGE = "%%flexure [NAME] [--no-steps] [--no-figures]"


def load_ipython_extension(shell: Any) -> None:
    """Register `%%flexure`. IPython calls this on `%load_ext flexure`."""
    from IPython.core.error import UsageError
    from IPython.display import display

    def flexure(line: str, cell: str) -> Report | None:
        """Derive the cell and show its page: `%%flexure [NAME] [--no-steps] [--no-figures]`.

        With a NAME, that variable then holds the report.
        """
        words = line.split()
        names = [word for word in words if word not in ("--no-steps", "--no-figures")]
        if len(names) > 1 or not all(name.isidentifier() for name in names):
            raise UsageError(f"the form is `{_USAGE}`")
        steps, figures = "--no-steps" not in words, "--no-figures" not in words
        try:
            # The page shows each warning in its place.
            with warnings.catch_warnings(action="ignore", category=InputWarning):
                # The empty line stands for the magic's own, so that lines count as in the cell.
                report = derive(f"\n{cell}", steps=steps, figures=figures, check=False)
            shell.user_ns.update(dict.fromkeys(names, report))
            try:
                report.check()
            except FailedError:
                display(report)
                raise
        except Error as error:
            # IPython shows these lines in place of a traceback through its own code and ours.
            lines = [str(message) for message in error.messages]
            error._render_traceback_ = lambda: lines  # type: ignore[attr-defined]
            raise
        return report

    shell.register_magic_function(flexure, "cell")
