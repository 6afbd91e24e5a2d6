"""The figures printed in the sources, beside what the engines give for the same inputs."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from ported.modern.annulus import slot_diameter
from ported.modern.options import Options
from ported.tables.cases import Cases, Floats
from ported.verify.data import golden_rows

if TYPE_CHECKING:
    from ported.verify.program import Program

READABLE = ("clear", "confusable")


@dataclass(frozen=True)
class Figure:
    """A plot in a publication: one of its cases, swept over one input."""

    number: str
    title: str
    case: tuple[str, str]
    """The table and number of the case that it starts from."""
    vary: str
    span: tuple[float, float]
    changes: Mapping[str, float] = field(default_factory=dict)
    """How it differs from that case. With none, the table's figures lie on it."""
    axis: tuple[str, Callable[[Cases], Floats]] | None = None
    """What it is drawn against, if not the input itself."""


@dataclass(frozen=True)
class Source:
    """A publication, and its files in `golden/printed/`."""

    stem: str
    author: str
    """What to head the printed figures with."""
    tables: Mapping[str, tuple[str, str]]
    """Each table's title, and the input that it varies."""
    headings: Mapping[tuple[str, str], str]
    """A heading for each program and quantity."""
    modern_tolerance: float
    """How far the modern engine may be from a printed figure, as a share of it, plus one unit."""
    remarks: tuple[str, ...] = ()
    figures: tuple[Figure, ...] = ()

    def cases(self) -> tuple[list[tuple[str, str]], Cases]:
        """Each case's table and number, and its inputs."""
        rows = golden_rows(f"printed/{self.stem}-cases.csv")
        inputs = [name for name in rows[0] if name not in ("table", "case", "token")]
        cases = Cases.of({name: [float(row[name] or "nan") for row in rows] for name in inputs})
        return [(row["table"], row["case"]) for row in rows], cases

    def columns(self, cells: Sequence[Cell]) -> list[tuple[str, list[Cell]]]:
        """One table's cells under each heading that has any."""
        under = [(text, [c for c in cells if (c.program, c.quantity) == key]) for key, text in self.headings.items()]
        return [(heading, column) for heading, column in under if column]


@dataclass(frozen=True)
class Cell:
    """One printed figure."""

    table: str
    row: int
    """Its case's position in `Source.cases`."""
    label: str
    program: str
    quantity: str
    token: str
    reading: str
    grade: str
    port: float
    modern: float
    modern_tolerance: float

    @property
    def readable(self) -> bool:
        return self.grade in READABLE

    @property
    def value(self) -> float:
        return float(self.reading or "nan")

    @property
    def decimals(self) -> int:
        return len(self.reading.partition(".")[2])

    @property
    def unit(self) -> float:
        """The value of the last printed digit."""
        return 10.0**-self.decimals

    @property
    def port_agrees(self) -> bool:
        """Within one unit, since the authors rounded some figures and truncated others."""
        return abs(self.port - self.value) <= self.unit

    @property
    def modern_agrees(self) -> bool:
        return abs(self.modern - self.value) <= self.modern_tolerance * self.value + self.unit


def compare(source: Source, programs: Sequence[Program]) -> list[Cell]:
    """The source's figures that came from any of these programs."""
    keys, cases = source.cases()
    results = {p.name: (p.listing.run(cases), p.modern(cases, Options())) for p in programs if p.printed == source}
    cells = []
    for line in golden_rows(f"printed/{source.stem}-cells.csv"):
        if line["program"] in results:
            table, case = line.pop("table"), line.pop("case")
            row = keys.index((table, case))
            port, modern = (float(result[line["quantity"]][row]) for result in results[line["program"]])
            label = cases.text(source.tables[table][1], row) or case
            cells.append(
                Cell(table, row, label, **line, port=port, modern=modern, modern_tolerance=source.modern_tolerance)
            )
    return cells


_GEL = {"density_gcc": 1.02, "viscosity_cp": math.nan, "k_lbf_sn_ft2": 0.2, "n": 0.2}
_EQUIVALENT = ("equivalent diameter (in)", lambda cases: slot_diameter(cases["casing_id_in"], cases["tubing_od_in"]))

THESIS = Source(
    stem="thesis",
    author="thesis",
    tables={
        "7-I": ("Table 7-I: Newtonian fluid down the tubing, by inside diameter", "pipe_id_in"),
        "7-II": ("Table 7-II: Newtonian fluid down 2.875 in tubing, by rate", "rate_bpm"),
        "7-III": ("Table 7-III: Newtonian fluid down the annulus of 6 in casing, by tubing", "tubing_od_in"),
        "7-IV": ("Table 7-IV: Newtonian fluid down the 6 x 2.875 in annulus, by rate", "rate_bpm"),
    },
    headings={
        ("friction", "friction_psi"): "friction, Monricard (psi)",
        ("pump-power", "friction_psi"): "friction, Craft & Holden (psi)",
        ("pump-power", "surface_psi"): "surface pressure (psi)",
        ("pump-power", "hydraulic_hp"): "power (hp)",
        ("pump-power", "hydrostatic_psi"): "hydrostatic (psi)",
    },
    # The listings' rounded constants add up to 0.43% in the worst cell, the annulus's .127 for 0.12754.
    modern_tolerance=0.005,
    remarks=("Tables 7-V and 7-VI (power-law fluids) are lost. Results measured on GW-BASIC cover those branches.",),
    figures=(
        Figure("7.1", "Newtonian fluid down the tubing", ("7-I", "1"), "pipe_id_in", (2.875, 6)),
        Figure("7.2", "Newtonian fluid down the tubing", ("7-II", "1"), "rate_bpm", (20, 35)),
        Figure("7.3", "Newtonian fluid down the annulus", ("7-III", "1"), "tubing_od_in", (2.875, 5), axis=_EQUIVALENT),
        Figure("7.4", "Newtonian fluid down the annulus", ("7-IV", "1"), "rate_bpm", (25, 80)),
        Figure("7.5", "Power-law fluid down the tubing (table lost)", ("7-I", "1"), "pipe_id_in", (2.875, 6), _GEL),
        Figure("7.6", "Power-law fluid down the tubing (table lost)", ("7-I", "1"), "rate_bpm", (10, 35), _GEL),
    ),
)

MAZA = Source(
    stem="maza",
    author="article",
    tables={"examples": ("Moody calculators: the article's five worked examples", "example")},
    headings={
        ("moody", "head_loss_m"): "head loss (m)",
        ("moody", "flow_m3_s"): "flow (m3/s)",
        ("moody", "velocity_m_s"): "velocity (m/s)",
        ("moody", "diameter_m"): "diameter (m)",
        ("moody", "length_m"): "length (m)",
    },
    # 0.86 for 2/ln 10 = 0.8686 puts the friction factor up to (0.8686/0.86)^2 - 1 = 2.01% high.
    modern_tolerance=0.0201,
    remarks=(
        "Run with g = 9.81, as in the HP listing, and with 9.3e-6 for example 3's viscosity. Example 4's "
        "381.694 is taken for a misprint of 380.694. See `fracport audit moody --findings`.",
    ),
)
