"""Decimal text to a single, as INPUT and the tokeniser read it."""

import re
from collections.abc import Mapping, Sequence
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from ported.gwbasic import double
from ported.gwbasic.arithmetic import clamp
from ported.gwbasic.encoding import LARGEST, SMALLEST
from ported.gwbasic.errors import OVERFLOW, Report, signal
from ported.gwbasic.rounding import Floats, near_tie, round_half_up

_NUMBER = re.compile(r"([+-]?)(?=\.?\d)(\d*)\.?(\d*)(?:[ED]([+-]?)(\d*)|([!#%]))?", re.ASCII | re.IGNORECASE)
_LARGEST_DOUBLE = Fraction(2**127 - 2**71)
_SAFE_LENGTH = 38  # longer text may overflow while its digits are gathered


def _read(text: str) -> tuple[Fraction, bool]:
    """The size of a typed number in double precision, and whether gathering its digits overflowed.

    After such an overflow the interpreter goes on from its largest number, and still applies the decimal point.
    """
    match = _NUMBER.fullmatch("".join(text.split()))
    if not match:
        raise ValueError(f"{text!r} is not a number")
    _, whole, fraction, exponent_sign, exponent, suffix = match.groups(default="")
    value, overflowed = Fraction(0), False
    for digit in (whole + fraction).lstrip("0"):
        value = double.add_digit(double.scale(value, 1), int(digit))
        if value > _LARGEST_DOUBLE:
            value, overflowed = _LARGEST_DOUBLE, True
    if suffix == "!":
        value = Fraction(double.to_single(value))
        if value > LARGEST:
            value, overflowed = Fraction(LARGEST), True
    power = int(exponent_sign + (exponent.lstrip("0")[:6] or "0")) - len(fraction)
    if value == 0 or power < -76:
        return Fraction(0), overflowed
    if power > 38:
        return _LARGEST_DOUBLE, True
    if power < -38:
        value, power = double.scale(value, power + 38), -38
    value = double.scale(value, power)
    return value if value >= SMALLEST else Fraction(0), overflowed


def parse_magnitude(text: str) -> Fraction:
    """The size of a double-precision literal."""
    return _read(text)[0]


def _reread(texts: Mapping[int, str], values: Floats, report: Report) -> Floats:
    """Put the exact readings of some texts into `values`, and bring all of them into range."""
    overflowed = np.zeros(values.size, dtype=bool)
    for index, text in texts.items():
        size, overflowed[index] = _read(text)
        values[index] = double.to_single(size) * (-1 if text.lstrip().startswith("-") else 1)
    signal(report, OVERFLOW, overflowed & (np.abs(values) <= LARGEST))
    return clamp(values, report)


def parse(texts: Sequence[str], report: Report) -> Floats:
    """Read any numbers that INPUT takes in decimal, one at a time."""
    return _reread(dict(enumerate(texts)), np.zeros(len(texts)), report)


def from_decimal(estimates: Floats, texts: NDArray[np.object_] | None, report: Report) -> Floats:
    """Read many numbers at once, given the float64 nearest to each. NaN stays NaN.

    The interpreter reads in 56 bits and then rounds half up, so the float64 nearly always decides the result.
    The few that it cannot decide are read from `texts`, or from their shortest decimal form without it.
    """
    size = np.abs(estimates)
    blank = np.isnan(estimates)
    doubtful = near_tie(estimates) | (size > 1e30) | ((size < 1e-30) & (size > 0))
    if texts is not None and max(map(len, texts.tolist()), default=0) > _SAFE_LENGTH:
        doubtful |= np.array([len(text) > _SAFE_LENGTH for text in texts])
    result = round_half_up(np.where(blank, 0.0, np.clip(estimates, -2 * LARGEST, 2 * LARGEST)))
    exact = {
        index: repr(float(estimates[index])).removesuffix(".0") if texts is None else texts[index]
        for index in np.flatnonzero(doubtful & np.isfinite(estimates)).tolist()
    }
    return np.where(blank, np.nan, _reread(exact, result, report))
