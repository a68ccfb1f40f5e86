"""Prints tables as Markdown."""


def row(*cells: str) -> None:
    print("|", " | ".join(cells), "|", flush=True)


def header(*cells: str) -> None:
    print()
    row(*cells)
    row(*["---"] * len(cells))


def milliseconds(seconds: float) -> str:
    places = 2 if seconds < 0.002 else 1 if seconds < 0.02 else 0
    return f"{seconds * 1000:,.{places}f} ms"
