"""The `flexure` command."""

import signal
import sys

from . import _native, _pdf


def main() -> int:
    """Run the command on this process's arguments, and give its exit status."""
    # Python's own handler would only note a Ctrl-C until the command had ended.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.command(sys.argv[1:], _pdf.typst())


if __name__ == "__main__":
    sys.exit(main())
