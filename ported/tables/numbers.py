"""Cells to numbers: decimal marks, digit groups and exact unit conversion."""

import math
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np

from ported.tables.cases import Floats, Texts, shortest

_PATTERNS = {
    mark: re.compile(
        rf"[+-]?(?=\{mark}?\d)(?:\d*|[1-9]\d{{0,2}}(?:[{group} ']\d{{3}})+)(?:\{mark}\d*)?(?:[eEdD][+-]?\d{{1,9}})?",
        re.ASCII,
    )
    for mark, group in (".,", ",.")
}
_TIDY = str.maketrans({"\u2212": "-", "\u00a0": " ", "\u202f": " ", "\u2009": " ", "\u2019": "'", "\u200b": None})
_NOT_APPLICABLE = {"-", "—", "–", "na", "n/a", "nan", "null", "none"}
_LONGEST = 255  # characters in a number, as on a line of GW-BASIC


class Literal(str):
    """A number's text from a format whose decimal mark is always the point."""

    __slots__ = ()


@dataclass(frozen=True)
class Numbers:
    """A column of numbers with their text. A cell that could not be read is NaN and keeps its text."""

    values: Floats
    text: Texts | None = None


@dataclass(frozen=True)
class Convention:
    """How a file writes numbers."""

    mark: str = "."
    """The decimal mark; "" when nothing in the file settles it."""
    consistent: bool = True
    """Whether all cells keep to it, so that the other mark must group digits."""


def _readings(text: str) -> dict[str, str]:
    """The plain forms that a cell has under each decimal mark that fits it."""
    return {
        mark: re.sub(rf"[^\d{mark}eE+-]", "", re.sub("[dD]", "E", text)).replace(",", ".")
        for mark, pattern in _PATTERNS.items()
        if pattern.fullmatch(text)
    }


def settle(batches: Iterable[Iterable[Any]], *, point_by_default: bool) -> Convention:
    """Find the decimal mark from the first batch of cells in which some cell can be read one way only."""
    for cells in batches:
        votes: Counter[str] = Counter()
        for cell, count in Counter(cell for cell in cells if type(cell) is str).items():
            readings = _readings(cell.translate(_TIDY).strip()[:_LONGEST])
            if len(readings) == 1:
                votes[next(iter(readings))] += count
            elif readings and "," in cell:
                point_by_default = False
        if votes:
            return Convention(votes.most_common(1)[0][0], len(votes) == 1)
    return Convention("." if point_by_default else "")


def _plain(cell: Any, convention: Convention, grouped: bool, optional: bool) -> str:
    """A cell as a plain decimal, or "" if it is blank. Raises ValueError with the cause."""
    if cell is None or isinstance(cell, Literal):
        return str(cell or "")
    if isinstance(cell, int | float | Decimal | np.number) and not isinstance(cell, bool):
        return "" if cell != cell else str(cell).removesuffix(".0")
    text = str(cell).translate(_TIDY).strip()
    if not text or (optional and text.casefold() in _NOT_APPLICABLE):
        return ""
    readings = _readings(text) if len(text) <= _LONGEST else {}
    if not readings:
        hint = " (a formula needs its value saved with it)" if text.startswith("=") else ""
        raise ValueError(f"{text[:40]!r} is not a number{hint}")
    if len(set(readings.values())) == 1:
        return next(iter(readings.values()))
    if convention.mark and (convention.mark in text or (grouped and convention.consistent)):
        return readings[convention.mark]
    either = " or ".join(readings.values())
    if convention.mark:
        raise ValueError(f"{text!r} could be {either}; write it with the decimal mark {convention.mark!r}")
    raise ValueError(f"{text!r} could be {either}; settle it with --decimal point or --decimal comma")


def _convert(text: str, factor: Fraction) -> float:
    """The float nearest to the exact product of a decimal and a unit's factor."""
    estimate = float(text)
    if not 1e-200 < abs(estimate) < 1e200:
        return estimate * float(factor)
    numerator, denominator = Decimal(text).as_integer_ratio()
    return numerator * factor.numerator / (denominator * factor.denominator)


def _read_clean(cells: Sequence[Any], mark: str) -> Numbers | None:
    """Read a column at once if it has nothing but plain numbers and blanks, as nearly all do."""
    try:
        joined = "\n".join(cells)
        if not mark or joined.strip(f"0123456789+-eE\n{mark}") or joined.count("\n") != len(cells) - 1:
            return None
        text = np.array(cells if mark == "." else joined.replace(",", ".").split("\n"), dtype=object)
        filled = text != ""
        values = np.full(text.size, np.nan)
        values[filled] = text[filled].astype(np.float64)
    except (TypeError, ValueError):
        return None
    return None if np.isinf(values).any() else Numbers(values, text)


def read_numbers(
    cells: Sequence[Any], convention: Convention, factor: Fraction, *, grouped: bool, optional: bool
) -> tuple[Numbers, dict[int, str]]:
    """Read a column, and give the cause for each cell that cannot be read.

    `grouped` allows `1,250` for 1250. `optional` lets markers such as NA stand for a blank.
    """
    if factor == 1:
        if isinstance(cells, np.ndarray) and cells.dtype == np.float64 and not np.isinf(cells).any():
            return Numbers(cells), {}
        if clean := _read_clean(cells, convention.mark):
            return clean, {}

    def read(cell: Any) -> tuple[float, str, str]:
        try:
            text = _plain(cell, convention, grouped or factor != 1, optional)
            value = math.nan if not text else float(text) if factor == 1 else _convert(text, factor)
            if math.isinf(value):
                raise ValueError(f"{text[:40]!r} is not a finite number")
        except ValueError as error:
            return math.nan, str(cell), str(error)
        return value, text if factor == 1 else shortest(value), ""

    known = {cell: read(cell) for cell in {cell for cell in cells if type(cell) is str}}
    read_cells = [known[cell] if type(cell) is str else read(cell) for cell in cells]
    values = np.array([cell[0] for cell in read_cells], dtype=np.float64)
    text = np.array([cell[1] for cell in read_cells], dtype=object)
    return Numbers(values, text), {row: cell[2] for row, cell in enumerate(read_cells) if cell[2]}
