"""The public face of GW-BASIC's single precision."""

from __future__ import annotations

import builtins
import operator
from collections.abc import Callable, Iterable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ported.gwbasic import arithmetic, double, encoding, functions, parsing, printing
from ported.gwbasic.errors import Report, warn_or_raise
from ported.gwbasic.rounding import Floats

_Operation = Callable[[Floats, Floats, Report], Floats]


def _binary(operation: _Operation, *, reflected: bool = False) -> Callable[[Single, Single | ArrayLike], Single]:
    def method(self: Single, other: Single | ArrayLike) -> Single:
        a, b = np.broadcast_arrays(self._values, Single(other)._values)
        if reflected:
            a, b = b, a
        return Single._wrap(operation(a.ravel(), b.ravel(), warn_or_raise), a.shape)

    return method


def _comparison(test: Callable[[Any, Any], Any]) -> Callable[[Single, Any], Any]:
    def method(self: Single, other: Any) -> Any:
        if not isinstance(other, Single) and np.asarray(other).dtype.kind not in "iuf":
            return NotImplemented
        result = test(self._values, Single(other)._values)
        return result if result.ndim else bool(result)

    return method


class Single:
    """One GW-BASIC single-precision number, or an immutable array of them.

    A Python number counts as its shortest decimal form, typed in. Overflow and division by zero give the
    largest number and a `BasicWarning`; what stops GW-BASIC raises `IllegalFunctionCall`.

    >>> x = Single.parse("2.875") ** 1.2
    >>> str(x), x.to_bytes().hex()
    ('3.551121', '91456382')
    >>> (Single([1, 2]) / 3).str().tolist()
    ['.3333334', '.6666667']
    """

    __slots__ = ("_values",)
    __array_ufunc__ = None  # so that `array * Single` comes here, not to NumPy
    _values: Floats

    def __init__(self, value: Single | ArrayLike) -> None:
        if isinstance(value, Single):
            self._values = value._values
            return
        floats = np.asarray(value, dtype=np.float64)
        if not np.isfinite(floats).all():
            raise ValueError("GW-BASIC has no infinity and no NaN")
        self._values = parsing.from_decimal(floats.ravel(), None, warn_or_raise).reshape(floats.shape)

    @classmethod
    def _wrap(cls, values: Floats, shape: tuple[int, ...]) -> Single:
        single = cls.__new__(cls)
        single._values = values.reshape(shape)
        return single

    @classmethod
    def parse(cls, text: builtins.str | Iterable[builtins.str]) -> Single:
        """Read decimal text, or a sequence of texts, as INPUT does: `1.5`, `.15E1`, `1.5D0`, `1.5#`, `1.5!`."""
        texts = np.array(text if isinstance(text, str) else list(text), dtype=object)
        flat = texts.ravel()
        plain = not "".join(flat).strip("0123456789+-.eE")
        try:
            estimates = flat.astype(np.float64) if plain else None
        except ValueError:
            estimates = None
        if estimates is None:
            return cls._wrap(parsing.parse(list(flat), warn_or_raise), texts.shape)
        return cls._wrap(parsing.from_decimal(estimates, flat, warn_or_raise), texts.shape)

    @classmethod
    def from_bytes(cls, data: bytes | bytearray | NDArray[np.uint8]) -> Single:
        """Four bytes in the order of MKS$ give one number; any other multiple of four gives an array."""
        raw = bytes(data)
        if len(raw) % 4:
            raise ValueError(f"a single takes four bytes, but {len(raw)} were given")
        shape = data.shape[:-1] if isinstance(data, np.ndarray) and data.ndim > 1 else (-1,) * (len(raw) != 4)
        return cls._wrap(encoding.decode(np.frombuffer(raw, dtype="<u4")), shape)

    def to_bytes(self) -> bytes:
        """Four bytes for each number, in the order of MKS$."""
        return encoding.encode(self._values.ravel()).astype("<u4").tobytes()

    def to_numpy(self) -> Floats:
        """The exact values."""
        return self._values.copy()

    def log(self) -> Single:
        """LOG."""
        return Single._wrap(functions.log(self._values.ravel(), warn_or_raise), self._values.shape)

    def exp(self) -> Single:
        """EXP."""
        return Single._wrap(functions.exp(self._values.ravel(), warn_or_raise), self._values.shape)

    def times_double(self, literal: builtins.str) -> Single:
        """The product with a double-precision literal such as `.0026497883#`, stored in a single."""
        values = -self._values if literal.lstrip().startswith("-") else self._values
        product = double.times_double(values.ravel(), parsing.parse_magnitude(literal), warn_or_raise)
        return Single._wrap(product, values.shape)

    __add__ = _binary(arithmetic.add)
    __radd__ = _binary(arithmetic.add, reflected=True)
    __sub__ = _binary(arithmetic.subtract)
    __rsub__ = _binary(arithmetic.subtract, reflected=True)
    __mul__ = _binary(arithmetic.multiply)
    __rmul__ = _binary(arithmetic.multiply, reflected=True)
    __truediv__ = _binary(arithmetic.divide)
    __rtruediv__ = _binary(arithmetic.divide, reflected=True)
    __pow__ = _binary(functions.power)
    __rpow__ = _binary(functions.power, reflected=True)
    __eq__ = _comparison(operator.eq)
    __ne__ = _comparison(operator.ne)
    __lt__ = _comparison(operator.lt)
    __le__ = _comparison(operator.le)
    __gt__ = _comparison(operator.gt)
    __ge__ = _comparison(operator.ge)

    def __hash__(self) -> int:
        return hash(float(self))

    def __neg__(self) -> Single:
        return Single._wrap(np.asarray(0.0 - self._values), self._values.shape)

    def __abs__(self) -> Single:
        return Single._wrap(np.asarray(np.abs(self._values)), self._values.shape)

    def __float__(self) -> float:
        return float(self._values)

    def __bool__(self) -> bool:
        return bool(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def __getitem__(self, index: Any) -> Single:
        values = np.asarray(self._values[index])
        return Single._wrap(values, values.shape)

    def __str__(self) -> builtins.str:
        return str(self.str())

    def __repr__(self) -> builtins.str:
        return f"Single({self})"

    def str(self) -> Any:
        """What PRINT shows, less its spaces: a string for one number, an array of strings for an array."""
        text = printing.format_singles(self._values.ravel()).reshape(self._values.shape)
        return text if text.ndim else text.item()
