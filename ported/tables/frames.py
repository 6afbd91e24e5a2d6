"""DataFrames in and out, by the same rules as files."""

from collections.abc import Mapping
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from ported.tables.numbers import Numbers
from ported.tables.reader import Chunk, ReadOptions, arrange, convention_of, convert, open_table
from ported.tables.schema import Schema
from ported.tables.writer import Columns


def _cells(column: "pd.Series[Any]") -> Any:
    if column.dtype.kind in "iu" or (column.dtype.kind == "f" and getattr(column.dtype, "itemsize", 8) == 8):
        return column.to_numpy(dtype=np.float64, na_value=np.nan, copy=True)
    blank = column.isna().to_numpy()
    # A float32 keeps its own shortest form only while it stays a NumPy number.
    cells = column.to_numpy() if column.dtype.kind == "f" else column.tolist()
    return [None if missing else cell for cell, missing in zip(cells, blank, strict=True)]


def read_frame(table: Any, schema: Schema, options: ReadOptions) -> tuple[Chunk, "pd.Index[Any]"]:
    """Cases from a DataFrame, a mapping of one case or of columns, a list of mappings, or a file's path."""
    if isinstance(table, str | PathLike):
        with open_table(Path(table), schema, options) as reader:
            chunk = reader.whole()
        return chunk, pd.RangeIndex(chunk.cases.size)
    one_case = isinstance(table, pd.Series) or (
        isinstance(table, Mapping) and all(np.ndim(value) == 0 for value in table.values())
    )
    frame = pd.DataFrame([table] if one_case else table)
    layout = arrange([str(header).strip() for header in frame.columns], schema, options)
    series = [frame.iloc[:, position] for position in range(frame.shape[1])]
    cells = [_cells(column) if i in layout.inputs else column.array for i, column in enumerate(series)]
    words = [cells[i] for i in layout.inputs if isinstance(cells[i], list)]
    batches = ([cell for column in words for cell in column[at : at + 2000]] for at in range(0, len(frame), 2000))
    chunk = convert(cells, np.arange(1, len(frame) + 1), layout, schema, convention_of(batches, options), options)
    return chunk, frame.index


def _column(column: Any) -> Any:
    if not isinstance(column, Numbers):
        return column
    if column.text is None or not (unread := np.isnan(column.values) & (column.text != "")).any():
        return column.values
    return np.where(unread, column.text, column.values.astype(object))


def to_frame(columns: Columns, index: "pd.Index[Any] | None" = None) -> pd.DataFrame:
    """Output columns as a DataFrame."""
    return pd.DataFrame({name: _column(column) for name, column in columns.items()}, index=index)
