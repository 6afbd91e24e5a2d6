"""GW-BASIC's three arithmetic errors."""

import warnings
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

OVERFLOW = "Overflow"
DIVISION_BY_ZERO = "Division by zero"
ILLEGAL_FUNCTION_CALL = "Illegal function call"

Report = Callable[[str, NDArray[np.bool_]], None]
"""Receives an error's name and the elements that raised it. It is called only if some element did."""


class BasicWarning(RuntimeWarning):
    """Overflow or division by zero. GW-BASIC prints the message and goes on with its largest number."""


class IllegalFunctionCall(ValueError):
    """LOG of a number that is not positive, or a negative number to a fractional power. GW-BASIC stops."""


def warn_or_raise(error: str, where: NDArray[np.bool_]) -> None:
    """Treat an error as the interpreter does when no ON ERROR is in force."""
    message = error if where.size == 1 else f"{error} at index {int(np.argmax(where))}"
    if error == ILLEGAL_FUNCTION_CALL:
        raise IllegalFunctionCall(message)
    warnings.warn(message, BasicWarning, stacklevel=2)


def signal(report: Report, error: str, where: NDArray[np.bool_]) -> bool:
    """Report `error` if any element raised it, and tell whether one did."""
    raised = bool(where.any())
    if raised:
        report(error, where)
    return raised
