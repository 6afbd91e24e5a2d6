"""Where `golden/` and `reference_basic/` are: inside an installed package, or beside a checked-out one."""

import csv
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent.parent
_ROOT = _PACKAGE / "_data" if (_PACKAGE / "_data").is_dir() else _PACKAGE.parent

GOLDEN = _ROOT / "golden"
REFERENCE_BASIC = _ROOT / "reference_basic"


def golden_rows(name: str) -> list[dict[str, str]]:
    """The rows of one of our own CSV files."""
    with (GOLDEN / name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))
