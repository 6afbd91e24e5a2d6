"""Runs a listing's statements on many cases at once.

A port is written as the listing is, one assignment a line::

    b[1760].facf = k.laminar / b.reyq        # 1760 FACF=16/REYQ

`b` holds the variables, `k` the constants. A statement acts on the *current* rows: `when` narrows them for a
branch, and `loop` keeps only those that have not left it. So one case and a million take the same code, and a
row that loops for long costs the others nothing.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import numpy as np

from ported.faithful.arithmetics import Arithmetic
from ported.gwbasic.errors import ILLEGAL_FUNCTION_CALL
from ported.tables.cases import BASIC_ERROR, NO_CONVERGENCE, NO_SOLUTION, OK, Floats, Mask, Rows, texts


@dataclass(frozen=True)
class Condition:
    """The rows for which a test held, and those for which it did not."""

    true: Rows
    false: Rows

    def __invert__(self) -> Condition:
        return Condition(self.false, self.true)


def _operator(symbol: str, *, reflected: bool = False) -> Callable[[Value, Value | float], Value]:
    def method(self: Value, other: Value | float) -> Value:
        operands = (self.data, self.machine.data_of(other))
        return self.machine.apply(symbol, operands[::-1] if reflected else operands)

    return method


def _relation(test: np.ufunc) -> Callable[[Value, Value | float], Condition]:
    return lambda self, other: self.machine.compare(test, self.data, self.machine.data_of(other))


class Value:
    """An expression's value in each current row."""

    __slots__ = ("data", "machine")

    def __init__(self, machine: Machine, data: Any) -> None:
        self.machine, self.data = machine, data

    __add__, __radd__ = _operator("+"), _operator("+", reflected=True)
    __sub__, __rsub__ = _operator("-"), _operator("-", reflected=True)
    __mul__, __rmul__ = _operator("*"), _operator("*", reflected=True)
    __truediv__, __rtruediv__ = _operator("/"), _operator("/", reflected=True)
    __pow__, __rpow__ = _operator("^"), _operator("^", reflected=True)
    __lt__, __le__ = _relation(np.less), _relation(np.less_equal)
    __gt__, __ge__ = _relation(np.greater), _relation(np.greater_equal)

    def __neg__(self) -> Value:
        return Value(self.machine, -self.data)

    def __abs__(self) -> Value:
        return Value(self.machine, np.abs(self.data))


def log(x: Value) -> Value:
    """LOG, the natural logarithm."""
    return x.machine.apply("LOG", (x.data,))


class Constants:
    """The listing's constants by name: text as in the listing, a number, or a number for each row."""

    def __init__(self, machine: Machine, values: Mapping[str, str | float | Floats]) -> None:
        self._machine, self._values = machine, values

    def __getattr__(self, name: str) -> Value:
        b, value = self._machine, self._values[name]
        if isinstance(value, np.ndarray):
            return Value(b, b.arithmetic.typed(value[b.rows], None, b.report))
        return Value(b, b.literal(value if isinstance(value, str) else repr(float(value))))


class _Line:
    """The left side of an assignment."""

    def __init__(self, assign: Callable[[str, Value | float], None]) -> None:
        self.__dict__["assign"] = assign

    def __setattr__(self, name: str, value: Value | float) -> None:
        self.__dict__["assign"](name, value)


class Machine:
    """The variables, the current rows, and what has happened to each row."""

    def __init__(self, arithmetic: Arithmetic, size: int, switches: frozenset[str], patience: int) -> None:
        self.arithmetic, self.size, self.switches, self.patience = arithmetic, size, switches, patience
        self.variables: dict[str, Floats] = {}
        self.rows: Rows = np.arange(size)
        self.status, self.message = texts(size, OK), texts(size)
        self.errors: list[tuple[str, int, Rows]] = []
        """Every BASIC error in order: its name, its line, and the rows that raised it."""
        self.stopped: Mask = np.zeros(size, dtype=bool)
        self.passes = np.zeros(size, dtype=np.int64)
        self.margin: Floats = np.full(size, np.inf)
        """The closest that any test came to going the other way, in units of its operands' uncertainty."""
        self._raised: list[tuple[str, Rows]] = []
        self._literals: dict[str, Any] = {}

    # Expressions

    def __getattr__(self, name: str) -> Value:
        if name not in self.variables and self.rows.size:
            raise AttributeError(f"the variable {name} is read before it is set")
        return Value(self, self.variable(name).take(self.rows, axis=-1))

    def variable(self, name: str) -> Floats:
        """A variable in all rows; NaN where it was never set."""
        if name not in self.variables:
            self.variables[name] = self.arithmetic.exact(np.full(self.size, np.nan))
        return self.variables[name]

    def plain(self, name: str) -> Floats:
        """A variable's values in all rows."""
        return self.arithmetic.plain(self.variable(name))

    def literal(self, text: str) -> Any:
        if text not in self._literals:
            self._literals[text] = self.arithmetic.literal(text)
        return self._literals[text]

    def data_of(self, x: Value | float) -> Any:
        return x.data if isinstance(x, Value) else self.literal(str(x))

    def apply(self, operation: str, operands: tuple[Any, ...]) -> Value:
        return Value(self, self.arithmetic.apply(operation, operands, self.report))

    def report(self, error: str, where: Mask) -> None:
        self._raised.append((error, self.rows[np.broadcast_to(where, self.rows.shape)]))

    def compare(self, test: np.ufunc, a: Floats, b: Floats) -> Condition:
        x, y = self.arithmetic.plain(a), self.arithmetic.plain(b)
        da, db = self.arithmetic.uncertainty(a), self.arithmetic.uncertainty(b)
        if da is not None and db is not None:
            self.margin[self.rows] = np.fmin(self.margin[self.rows], np.abs(x - y) / (da + db))
        return self._condition(test(x, y))

    def given(self, *names: str) -> Condition:
        """Whether any of these inputs was filled in, which stands for the choice made in the menu."""
        return self._condition(np.asarray(~np.isnan([self.plain(name)[self.rows] for name in names]).all(axis=0)))

    def _condition(self, held: Mask) -> Condition:
        return Condition(self.rows[held], self.rows[~held])

    # Statements

    def __getitem__(self, line: int) -> _Line:
        return _Line(lambda name, value: self._assign(line, name, value))

    def _assign(self, line: int, name: str, value: Value | float) -> None:
        self.variable(name)[..., self.rows] = self.data_of(value)
        raised, self._raised = self._raised, []
        for error, rows in raised:
            rows = rows[~self.stopped[rows]]
            self.errors.append((error, line, rows))
            self.conclude(BASIC_ERROR, f"{error} in {line}", rows)
            if error == ILLEGAL_FUNCTION_CALL:  # the other two errors print a message and go on
                self.stopped[rows] = True
                self._select(self.rows)

    def _select(self, rows: Rows) -> None:
        self.rows = rows[~self.stopped[rows]]

    def conclude(self, status: str, message: str, rows: Rows | None = None) -> None:
        """Give the current rows a status, unless they already have one."""
        rows = self.rows if rows is None else rows
        rows = rows[self.status[rows] == OK]
        self.status[rows], self.message[rows] = status, message

    def on(self, switch: str) -> bool:
        """Whether this run departs from the listing in the named way."""
        return switch in self.switches

    @contextmanager
    def when(self, condition: Condition) -> Iterator[None]:
        """Run a block on the rows for which the condition held."""
        outer = self.rows
        self._select(condition.true)
        yield
        self._select(outer)

    def gosub(self, condition: Condition, routine: Callable[[Machine, Constants], None], k: Constants) -> None:
        """Run a subroutine on the rows for which the condition held."""
        if condition.true.size:
            with self.when(condition):
                routine(self, k)

    def loop(self, line: int, state: str) -> Iterator[int]:
        """Count passes until every row has left. `state` is the one variable that a pass depends on.

        A row whose state comes round again can never leave (Brent's cycle test); it is dropped at once, and any
        other when patience runs out. Both go on from their last values, with the status `no_convergence`.
        """
        outer, mark = self.rows, np.full(self.size, np.nan)
        for count in range(1, self.patience + 1):
            now = self.plain(state)[self.rows]
            cycle = now == mark[self.rows]
            if count & (count - 1) == 0:
                mark[self.rows] = now
            if cycle.any():
                self.conclude(NO_CONVERGENCE, f"the loop at {line} repeats itself for ever", self.rows[cycle])
                self.rows = self.rows[~cycle]
            if not self.rows.size:
                break
            self.passes[self.rows] = count
            yield count
        self.conclude(NO_CONVERGENCE, f"the loop at {line} had not stopped after {self.patience} passes")
        self._select(outer)

    def leave(self, condition: Condition) -> None:
        """Take the rows for which the condition held out of the loop."""
        self._select(condition.false)

    def solve(self, line: int, name: str, residual: Callable[[], Value], low: float, high: float) -> None:
        """Set a variable to the root of `residual`, which must rise from `low` to `high`.

        No listing does this: it is how the audit replaces a loop that stops early. Bisection closes in on the
        root, and one Newton step in the run's own arithmetic then gives it its uncertainty.
        """
        rows = self.rows
        unfinished = rows[self.status[rows] == NO_CONVERGENCE]
        self.status[unfinished], self.message[unfinished] = OK, ""

        def at(x: Floats) -> Floats:
            self.variable(name)[..., rows] = self.arithmetic.exact(x)
            value = self.arithmetic.plain(residual().data)
            self._raised.clear()
            return value

        below, above = np.full(rows.size, low), np.full(rows.size, high)
        for _ in range(52):
            middle = np.sqrt(below) * np.sqrt(above)
            rises = at(middle) > 0
            below, above = np.where(rises, below, middle), np.where(rises, middle, above)
        lost = (below == low) | (above == high)
        self.conclude(NO_SOLUTION, f"the equation at {line} has no root within float64's range", rows[lost])
        slope = (at(below * 1.000001) - at(below)) / (below * 0.000001)
        step = residual() / Value(self, self.arithmetic.exact(slope))
        self._assign(line, name, getattr(self, name) - step)
