"""As much of GW-BASIC's double precision (56-bit mantissa) as decimal input, PRINT and a `#` constant need.

A double is held as an exact fraction. That is slow, so array code estimates in float64 and comes here only for
the elements whose estimate is too near a tie to round.
"""

import math
from fractions import Fraction

import numpy as np

from ported.gwbasic.arithmetic import clamp
from ported.gwbasic.errors import Report
from ported.gwbasic.rounding import Floats, near_tie, round_half_up

_TWO = Fraction(2)


def _last_place(x: Fraction, bits: int) -> Fraction:
    """The value of the last of `bits` mantissa bits of x > 0."""
    exponent = x.numerator.bit_length() - x.denominator.bit_length()
    return _TWO ** (exponent + (x >= _TWO**exponent) - bits)


def _nearest(x: Fraction) -> Fraction:
    if x == 0:
        return x
    unit = _last_place(x, 56)
    return round(x / unit) * unit


def _with_guard_byte(x: Fraction, unit: Fraction) -> Fraction:
    """Cut x to whole `unit`s, and set bit 5 if that lost anything."""
    kept, lost = divmod(x, unit)
    return (kept | 32 * bool(lost)) * unit


def multiply(a: Fraction, b: Fraction) -> Fraction:
    """a * b, for a, b >= 0."""
    if a == 0 or b == 0:
        return Fraction(0)
    return _nearest(_with_guard_byte(a * b, _last_place(a, 32) * _last_place(b, 32)))


def add_digit(a: Fraction, digit: int) -> Fraction:
    """a + digit, for a >= 0. A digit 57 or more binary places smaller is ignored."""
    if a and digit and _last_place(a, 0) >= _last_place(Fraction(digit), 0) * 2**57:
        return a
    return _nearest(a + digit)


def scale(x: Fraction, power: int) -> Fraction:
    """x * 10^power for x >= 0 and |power| <= 38, by the interpreter's table of rounded powers of ten."""
    ten_to_the = _nearest(Fraction(10 ** abs(power)))
    return multiply(x, ten_to_the) if power >= 0 else _nearest(x / ten_to_the)


def to_single(x: Fraction) -> float:
    """Store a double x >= 0 in a single: ties round up."""
    if x == 0:
        return 0.0
    unit = _last_place(x, 24)
    return float(math.floor(x / unit + Fraction(1, 2)) * unit)


def times_double(a: Floats, constant: Fraction, report: Report) -> Floats:
    """A single times a double >= 0, stored in a single."""
    estimate = a * float(constant)
    result = round_half_up(estimate)
    for index in np.flatnonzero(near_tie(estimate)):
        exact = multiply(Fraction(abs(float(a[index]))), constant)
        result[index] = math.copysign(to_single(exact), a[index])
    return clamp(result, report)
