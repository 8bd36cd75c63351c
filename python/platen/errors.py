"""What the command would write on standard error."""

import warnings
from collections.abc import Iterable
from typing import Any


class InputError(ValueError):
    """Input that cannot be used. The command would exit with status 2."""


class SolveError(RuntimeError):
    """No accurate answer was found. The command would exit with status 1."""

    result: Any = None
    """The best that was found, with its own errors, if there is anything."""


class PlatenWarning(UserWarning):
    """Something to know before the answer is used."""


def warn(messages: Iterable[str]) -> None:
    """Points at the line that called the caller."""
    for message in messages:
        warnings.warn(message, PlatenWarning, stacklevel=3)
