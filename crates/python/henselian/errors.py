"""The exceptions: one for each kind of error."""

from typing import ClassVar


class Error(Exception):
    """No answer was given. The message names the cause and the way out."""

    kind: ClassVar[str]
    """As in the JSON of the command line."""

    def __init__(self, message: str, column: int | None = None) -> None:
        super().__init__(message)
        self.column = column
        """The place of a fault in the text, from 1."""


class InvalidError(Error, ValueError):
    """Bad syntax, the zero polynomial, not a field, or a method that does not apply."""

    kind = "invalid"


class DivisionByZeroError(InvalidError, ZeroDivisionError):
    """A value was divided by an exact 0."""


class PrecisionError(Error, ArithmeticError):
    """The digits of the input do not determine the answer."""

    kind = "precision"


class LimitError(Error):
    """Past a documented limit, the free memory or the timeout."""

    kind = "limit"


class InternalError(Error):
    """A bug in henselian."""

    kind = "internal"


class InputWarning(UserWarning):
    """The input had two readings, left a choice open, or asked for a method that could not be used."""
