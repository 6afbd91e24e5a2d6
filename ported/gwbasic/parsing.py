"""Decimal text to a single, as INPUT and the tokeniser read it."""

import re
from collections.abc import Sequence
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from ported.gwbasic import double
from ported.gwbasic.arithmetic import clamp
from ported.gwbasic.encoding import LARGEST, SMALLEST
from ported.gwbasic.errors import Report
from ported.gwbasic.rounding import Floats, near_tie, round_half_up

_NUMBER = re.compile(r"([+-]?)(?=\.?\d)(\d*)\.?(\d*)(?:[ED]([+-]?)(\d*)|([!#%]))?", re.ASCII | re.IGNORECASE)
_TOO_LARGE = Fraction(2**127)
_SAFE_LENGTH = 24  # longer text may round many times, or overflow, while its digits are gathered


def parse_magnitude(text: str) -> Fraction:
    """The size of a typed number in double precision; 2^127 or more if reading it overflows."""
    match = _NUMBER.fullmatch("".join(text.split()))
    if not match:
        raise ValueError(f"{text!r} is not a number")
    _, whole, fraction, exponent_sign, exponent, suffix = match.groups(default="")
    value = Fraction(0)
    for digit in (whole + fraction).lstrip("0"):
        value = double.add_digit(double.scale(value, 1), int(digit))
        if value >= _TOO_LARGE:
            return _TOO_LARGE
    if suffix == "!":
        value = Fraction(double.to_single(value))
    power = int(exponent_sign + (exponent.lstrip("0")[:6] or "0")) - len(fraction)
    if value == 0 or power < -76:
        return Fraction(0)
    if power > 38:
        return _TOO_LARGE
    if power < -38:
        value, power = double.scale(value, power + 38), -38
    value = double.scale(value, power)
    return value if value >= SMALLEST else Fraction(0)


def _parse_exactly(text: str) -> float:
    size = double.to_single(parse_magnitude(text))
    return -size if text.lstrip().startswith("-") else size


def parse(texts: Sequence[str], report: Report) -> Floats:
    """Read any numbers that INPUT takes in decimal, one at a time."""
    return clamp(np.array([_parse_exactly(text) for text in texts], dtype=np.float64), report)


def from_decimal(estimates: Floats, texts: NDArray[np.object_] | None, report: Report) -> Floats:
    """Read many numbers at once, given the float64 nearest to each. NaN stays NaN.

    The interpreter reads in 56 bits and then rounds half up, so the float64 nearly always decides the result.
    The few that it cannot decide are read from `texts`, or from their shortest decimal form without it.
    """
    size = np.abs(estimates)
    blank = np.isnan(estimates)
    doubtful = near_tie(estimates) | (size > 1e30) | ((size < 1e-30) & (size > 0))
    if texts is not None:
        doubtful |= np.fromiter(map(len, texts), np.int64, len(texts)) > _SAFE_LENGTH
    result = round_half_up(np.where(blank, 0.0, np.clip(estimates, -2 * LARGEST, 2 * LARGEST)))
    for index in np.flatnonzero(doubtful & np.isfinite(estimates)):
        text = repr(float(estimates[index])).removesuffix(".0") if texts is None else texts[index]
        result[index] = _parse_exactly(text)
    return np.where(blank, np.nan, clamp(result, report))
