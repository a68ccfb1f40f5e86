"""PDF through the `typst` package."""

from collections.abc import Callable


def typst() -> Callable[[str], bytes] | None:
    """Give a function from a Typst document to its PDF, if the package is installed."""
    from importlib.machinery import PathFinder

    # A folder of that name, such as one of the user's documents, has no origin.
    found = PathFinder.find_spec("typst")
    return _compile if found and found.origin else None


def _compile(document: str) -> bytes:
    import typst

    return typst.compile(document.encode())
