"""A file as rows of cells, whatever its format and encoding."""

import codecs
import csv
import io
import json
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator
from contextlib import closing
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain
from pathlib import Path
from typing import Any

from ported.tables.errors import InputError
from ported.tables.numbers import Literal

MOST_TEXT_BYTES = 16 * 10**9
MOST_JSON_BYTES = 10**9
MOST_UNPACKED_BYTES = 15 * 10**8
MOST_LINE_CHARACTERS = 4 * 10**6
MOST_SHEET_ROWS = 1_048_576
MOST_COLUMNS = 16_384
_BLOCK = 10**6
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


@dataclass(frozen=True)
class Grid:
    """One way to see a file as a table: under one delimiter, or one sheet."""

    rows: Callable[[], Iterator[list[Any]]]
    """Starts again from the top on each call."""
    delimiter: str = ""
    sheet: str = ""
    first_row: int = 1
    length: int | None = None
    """Roughly how many rows there are."""
    notes: tuple[str, ...] = ()


def _refuse_beyond(size: int, limit: int, what: str) -> None:
    if size > limit:
        raise InputError(f"{what} {size / 1e9:.1f} GB, and the limit is {limit / 1e9:g} GB; split it up")


def _count_lines(path: Path, encoding: str) -> int:
    """Decode the whole file once, so that a wrong encoding is found before any result is written."""
    lines = unbroken = 0
    with path.open(encoding=encoding) as file:
        while block := file.read(_BLOCK):
            if "\0" in block:
                raise InputError("is not text; save it as CSV, xlsx or JSON, or give its --encoding")
            lines += block.count("\n")
            unbroken = 0 if "\n" in block else unbroken + len(block)
            if unbroken >= MOST_LINE_CHARACTERS and not path.suffix.lower().startswith(".json"):
                with path.open(encoding=encoding) as again:
                    if not again.read(100).lstrip().startswith(("[", "{")):
                        raise InputError(f"has a line longer than {MOST_LINE_CHARACTERS:,} characters")
    return lines


def _encoding(path: Path, start: bytes, given: str | None) -> tuple[str, int]:
    """The file's encoding, and its number of lines."""
    candidates = [name for mark, name in _MARKS if start.startswith(mark)][:1] or ([given] if given else [])
    if not candidates and start.count(0) > len(start) / 4:
        candidates = ["utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"]
    for encoding in candidates or ["utf-8", "cp1252"]:
        try:
            return encoding, _count_lines(path, encoding)
        except UnicodeError:
            continue
        except LookupError:
            raise InputError(f"--encoding {encoding!r} is not a known text encoding") from None
    raise InputError(f"is not valid {' or '.join(candidates or ['UTF-8', 'Windows-1252'])}; give its --encoding")


def _delimited_rows(path: Path, encoding: str, delimiter: str) -> Iterator[list[Any]]:
    def blocks(file: io.TextIOWrapper) -> Iterator[list[str]]:
        while lines := file.readlines(_BLOCK):
            lines[-1] = lines[-1].rstrip("\r\n\x1a") if "\x1a" in lines[-1][-3:] else lines[-1]
            yield lines

    csv.field_size_limit(MOST_LINE_CHARACTERS)
    with path.open(encoding=encoding, newline="") as file:
        reader = csv.reader(chain.from_iterable(blocks(file)), delimiter=delimiter, strict=True)
        try:
            yield from reader
        except csv.Error as error:
            raise InputError(
                f"line {reader.line_num}: a quotation mark is out of place or never closed ({error})"
            ) from None


def _unique_keys(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    record = dict(pairs)
    if len(record) < len(pairs):
        keys = [key for key, _ in pairs]
        raise InputError(f"duplicate column: an object has the key {max(keys, key=keys.count)!r} twice; delete one")
    return record


def _json_grid(text: str) -> Grid:
    """A list of objects, an object that holds one such list, a single object, or one object a line."""
    decoder = json.JSONDecoder(parse_float=Literal, parse_int=Literal, object_pairs_hook=_unique_keys)
    records: list[Any] = []
    space, end = re.compile(r"[\s\x1a]*"), 0
    try:
        while (end := space.match(text, end).end()) < len(text):  # type: ignore[union-attr]
            document, end = decoder.raw_decode(text, end)
            records.append(document)
    except json.JSONDecodeError as error:
        raise InputError(f"line {error.lineno}, column {error.colno}: not valid JSON ({error.msg})") from None
    except RecursionError:
        raise InputError("the JSON is nested too deeply") from None
    if len(records) == 1:
        inner = records[0].values() if isinstance(records[0], dict) else records
        lists = [item for item in inner if isinstance(item, list)]
        if len(lists) == 1 and (inner is records or any(isinstance(item, dict) for item in lists[0])):
            records = lists[0]
    for number, record in enumerate(records, 1):
        if not isinstance(record, dict):
            raise InputError(f'row {number}: expected an object such as {{"depth_m": 2000, ...}}')
    keys = list(dict.fromkeys(key for record in records for key in record))

    def rows() -> Iterator[list[Any]]:
        return chain([keys], ([record.get(key) for key in keys] for record in records))

    return Grid(rows, first_row=0, length=len(records))


def _cell(saved: Any, written: Any) -> Any:
    """A cell's saved value, with the zeros that its format shows, or its formula if no value was saved."""
    if saved.value is None:
        return written.value if saved.data_type == "n" else None
    if type(saved.value) is int and re.fullmatch("00+", saved.number_format or ""):
        return str(saved.value).zfill(len(saved.number_format))
    return saved.value


def _workbook(path: Path, *, data_only: bool) -> Any:
    import openpyxl

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about styles and extensions that it drops, which hold no data
        return openpyxl.load_workbook(io.BytesIO(path.read_bytes()), read_only=True, data_only=data_only)


def _sheet_rows(books: list[Any], name: str) -> Iterator[list[Any]]:
    try:
        for book in books:
            book[name].reset_dimensions()  # some programs state a wrong size
        for count, rows in enumerate(zip(*(book[name].iter_rows() for book in books), strict=True)):
            if count >= MOST_SHEET_ROWS:
                raise ValueError(f"it has more than the {MOST_SHEET_ROWS:,} rows that a sheet can have")
            yield list(map(_cell, rows[0], rows[-1]))
    except Exception as error:  # openpyxl lets through whatever its XML parser raises
        raise InputError(f"sheet {name!r} is damaged ({error})") from None


def _has_formulas(archive: zipfile.ZipFile) -> bool:
    for name in archive.namelist():
        if "worksheets/" in name:
            with archive.open(name) as part:
                tail = b""
                while block := part.read(_BLOCK):
                    if re.search(rb"[<:]f[ >]", tail + block):
                        return True
                    tail = block[-2:]
    return False


def _workbook_grids(path: Path) -> list[Grid]:
    try:
        with closing(zipfile.ZipFile(path)) as archive:
            parts = archive.infolist()
            _refuse_beyond(sum(part.file_size for part in parts), MOST_UNPACKED_BYTES, "unpacks to")
            for part in parts:
                if part.file_size > max(5 * 10**7, 200 * part.compress_size):
                    raise InputError("unpacks to over 200 times its size, beyond the limit for a real workbook")
            formulas = _has_formulas(archive)
        books = [_workbook(path, data_only=data_only) for data_only in (True, False)[: 1 + formulas]]
    except InputError:
        raise
    except Exception as error:
        raise InputError(f"is not a readable xlsx workbook ({error})") from None
    return [
        Grid(partial(_sheet_rows, books, sheet.title), sheet=sheet.title, length=sheet.max_row)
        for sheet in books[0].worksheets
    ]


def grids(path: Path, encoding: str | None) -> list[Grid]:
    """The ways to see a file as a table. Its content tells the format, so standard input needs no name."""
    size = path.stat().st_size
    _refuse_beyond(size, MOST_TEXT_BYTES, "is")
    with path.open("rb") as file:
        start = file.read(4096)
    if start.startswith(b"PK\x03\x04"):
        return _workbook_grids(path)
    if start.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("is an old .xls or a password-protected workbook; save it as plain xlsx or CSV")
    given, (encoding, lines) = encoding, _encoding(path, start, encoding)
    guessed = encoding == "cp1252" and given is None
    notes = ("is not UTF-8, so it is read as Windows-1252; if its text looks wrong, give --encoding",) * guessed
    text = start.decode(encoding, errors="ignore")
    if re.match(r"\s*(\{|\[\s*[\[{\]])", text) or (text.strip() and path.suffix.lower() == ".json"):
        _refuse_beyond(size, MOST_JSON_BYTES, "as JSON it is")
        return [replace(_json_grid(path.read_text(encoding)), notes=notes)]
    stated = re.match(r'"?sep=([^\r\n"])', text, re.IGNORECASE)
    return [
        Grid(partial(_delimited_rows, path, encoding, delimiter), delimiter, length=lines, notes=notes)
        for delimiter in (stated[1] if stated else ",;\t|")
    ]
