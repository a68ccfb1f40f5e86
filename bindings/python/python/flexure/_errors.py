"""Errors and warnings."""

from collections.abc import Sequence
from typing import Any, NamedTuple


class Message(NamedTuple):
    """One error or warning, in its parts."""

    cause: str
    """What is wrong, in one line."""
    notes: list[str]
    """Facts that help to understand the cause."""
    hints: list[str]
    """What to try."""
    source: str
    """The name of the text that it points into."""
    line: int | None
    """Counted from 1. `None` if it concerns no one place."""
    column: int | None
    """Counted in characters from 1."""
    text: str
    """The whole message as the command prints it, with the place underlined."""

    def __str__(self) -> str:
        return self.text


class Error(Exception):
    """The input is wrong, or asks for what Flexure cannot derive. Also the base of the others."""

    __module__ = "flexure"

    def __init__(self, text: str, messages: Sequence[Message] = ()) -> None:
        super().__init__(text)
        self.messages = list(messages)
        """Each thing that is wrong."""
        self.line = messages[0].line if messages else None
        """The line of the first, counted from 1."""
        self.column = messages[0].column if messages else None
        """Its column, counted in characters from 1."""


class FailedError(Error):
    """An `expect` or a `check` does not hold. `derive(..., check=False)` gives the report."""

    __module__ = "flexure"


class InternalError(Error):
    """A bug in Flexure, such as a solution that did not pass its own check."""

    __module__ = "flexure"


class InputWarning(UserWarning):
    """The text was read in a way that its author may not have meant."""

    __module__ = "flexure"


def from_native(kind: str, text: str, messages: list[dict[str, Any]]) -> Error:
    """Make the exception that the native module raises."""
    classes = {own.__name__: own for own in (Error, FailedError, InternalError)}
    return classes[kind](text.removeprefix("error: "), [Message(**own) for own in messages])
