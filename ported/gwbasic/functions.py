"""LOG, EXP and ^, by the interpreter's own polynomials, with each step rounded as it rounds."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from ported.gwbasic import rounding
from ported.gwbasic.arithmetic import clamp, divide, multiply
from ported.gwbasic.encoding import LARGEST, decode
from ported.gwbasic.errors import DIVISION_BY_ZERO, ILLEGAL_FUNCTION_CALL, OVERFLOW, Report, signal
from ported.gwbasic.rounding import Floats


def _singles(*words: int) -> list[float]:
    return [float(value) for value in decode(np.array(words))]


_LOG_NUMERATOR = _singles(0x8319F79A, 0x83436324, 0x848DCD75, 0x82837FA9)
_LOG_DENOMINATOR = _singles(0x81000000, 0x834DB0E2, 0x8311720A, 0x7F3504F4)
_POWER_OF_TWO = _singles(0x7459887C, 0x772697E0, 0x7A1E1DC4, 0x7C63505E, 0x7E75FE1A, 0x80317218, 0x81000000)
_LN_2, _LOG2_E = _singles(0x80317218, 0x8138AA3B)
_WHOLE_POWERS_BELOW = 32768


class _Operations(NamedTuple):
    add: Callable[[Any, Any], Any]
    multiply: Callable[[Any, Any], Any]
    divide: Callable[[Any, Any], Any]


_ON_ARRAYS = _Operations(rounding.rounded_sum, rounding.rounded_product, rounding.rounded_quotient)
_ON_FLOATS = _Operations(rounding.one_sum, rounding.one_product, rounding.one_quotient)
_FEW = 12  # up to this many elements, Python floats beat NumPy's cost per call
_BLOCK = 8192  # elements whose temporaries fit the cache


def _evaluate(formula: Callable[[_Operations, Any, Any], Any], x: Floats, y: Floats) -> Floats:
    if x.size <= _FEW:
        return np.array([formula(_ON_FLOATS, *pair) for pair in zip(x.tolist(), y.tolist(), strict=True)])
    blocks = (slice(start, start + _BLOCK) for start in range(0, x.size, _BLOCK))
    return np.concatenate([formula(_ON_ARRAYS, x[block], y[block]) for block in blocks])


def _horner(on: _Operations, coefficients: Sequence[float], x: Any) -> Any:
    total = coefficients[0]
    for coefficient in coefficients[1:]:
        total = on.add(on.multiply(x, total), coefficient)
    return total


def _log_of_parts(on: _Operations, mantissa: Any, exponent: Any) -> Any:
    ratio = on.divide(_horner(on, _LOG_NUMERATOR, mantissa), _horner(on, _LOG_DENOMINATOR, mantissa))
    return on.multiply(on.add(ratio, exponent), _LN_2)


def _two_to_the_fraction(on: _Operations, y: Any, whole: Any) -> Any:
    return _horner(on, _POWER_OF_TWO, on.add(y, -whole))


def log(x: Floats, report: Report) -> Floats:
    """LOG(x). An illegal call gives zero, should `report` let it go on."""
    illegal = x <= 0
    if signal(report, ILLEGAL_FUNCTION_CALL, illegal):
        x = np.where(illegal, 1.0, x)
    mantissa, exponent = np.frexp(x)
    return np.where(x == 1, 0.0, _evaluate(_log_of_parts, mantissa, exponent.astype(np.float64)))


def exp(x: Floats, report: Report) -> Floats:
    """EXP(x)."""
    y = multiply(x, np.array([_LOG2_E]), report)
    y = np.where(np.abs(y) < 2.0**-25, 0.0, y)
    y = np.where(y <= -128, -200.0, np.minimum(y, 200.0))
    whole = np.floor(y)
    result = np.ldexp(_evaluate(_two_to_the_fraction, y, whole), whole.astype(np.int32))
    return clamp(result, report)


def _whole_power(x: Floats, n: Floats, report: Report) -> Floats:
    """Square and multiply, from the exponent's lowest bit."""
    remaining = n.astype(np.int64)
    result = np.where(remaining & 1, x, 1.0)
    while (remaining := remaining >> 1).any():
        x = multiply(x, np.where(remaining, x, 1.0), report)
        result = multiply(result, np.where(remaining & 1, x, 1.0), report)
    return result


def power(x: Floats, y: Floats, report: Report) -> Floats:
    """x ^ y: by multiplication when y is whole, else EXP(y*LOG(x)); the reciprocal of that when y < 0."""
    size = np.abs(y)
    whole = size == np.floor(size)
    multiplied = whole & (size < _WHOLE_POWERS_BELOW)
    if multiplied.all() and y.min(initial=0.0) >= 0:
        return _whole_power(x, size, report)

    x, y = np.broadcast_arrays(x, y)
    illegal = (x < 0) & (~whole | (size >= 2.0**24))
    signal(report, ILLEGAL_FUNCTION_CALL, illegal)
    base = np.where(multiplied | illegal | (x == 0), 1.0, np.abs(x))
    result = exp(multiply(size, log(base, report), report), report)
    if multiplied.any():
        result = np.where(multiplied, _whole_power(x, np.where(multiplied, size, 0.0), report), result)
    negative = np.zeros(x.shape, dtype=bool)
    if x.min(initial=1.0) <= 0:
        negative = (x < 0) & (size % 2 == 1)
        result = np.where((x == 0) & (y != 0), 0.0, np.where(negative, 0.0 - np.abs(result), result))
    inverted = y < 0
    if not inverted.any():
        return result
    lost = inverted & (result == 0)
    signal(report, DIVISION_BY_ZERO, lost & (x == 0))
    signal(report, OVERFLOW, lost & (x != 0))
    reciprocal = divide(np.ones(1), np.where(inverted & ~lost, result, 1.0), report)
    return np.where(lost, np.where(negative, -LARGEST, LARGEST), np.where(inverted, reciprocal, result))
