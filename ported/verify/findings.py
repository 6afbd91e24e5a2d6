"""A fault, quirk or doubtful reading as a record, and how its size is measured."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING, Literal

import numpy as np

from ported.faithful.arithmetics import FLOAT64
from ported.faithful.listing import Variant
from ported.tables.cases import Cases, Mask, Results, answered
from ported.tables.text import percent, significant
from ported.verify.printed import compare

if TYPE_CHECKING:
    from ported.verify.program import Program


@dataclass(frozen=True)
class Effect:
    """What a finding does to some cases."""

    quantity: str
    before: Results
    """The original's figures."""
    after: Results
    """The figures with the fault mended or the other reading taken; empty if there is nothing to put there."""
    touched: Mask


Probe = Callable[["Program", Cases], Effect]


@dataclass(frozen=True)
class Finding:
    name: str
    kind: Literal["fault", "quirk", "reading"]
    lines: tuple[int, ...]
    wrong: str
    touches: str
    example: Mapping[str, float]
    """The smallest case that shows it."""
    probe: Probe
    among: tuple[str, Callable[[Cases], Cases]] | None = None
    """For inputs that the survey never draws: what they are, and how to make them from its sample."""


def results_of(program: Program, cases: Cases, variant: Variant) -> Results:
    """The port's figures under a variant, whether or not the original would accept the cases."""
    return _as_listed(program, cases) if variant == Variant() else _run(program, cases, variant)


@lru_cache(maxsize=8)
def _as_listed(program: Program, cases: Cases) -> Results:
    """Most probes start from these, and the chaotic rows make them slow."""
    return _run(program, cases, Variant())


def _run(program: Program, cases: Cases, variant: Variant) -> Results:
    shown = variant.toggling(*program.listing.switches_of("display"))
    return program.listing.results(program.listing.execute(cases, shown))


def changed(
    quantity: str,
    *switches: str,
    constants: Mapping[str, str | float] | None = None,
    base: Variant = Variant(),  # noqa: B008 (it is frozen)
    only: Callable[[Cases, Results], Mask] | None = None,
    same_regime: bool = True,
) -> Probe:
    """A probe that reruns the port with one thing changed. Cases that change regime are another finding's."""

    def probe(program: Program, cases: Cases) -> Effect:
        before = results_of(program, cases, base)
        after = results_of(program, cases, base.toggling(*switches).setting(constants or {}))
        # Differences at float64's own rounding come from the order of operations, not from the change.
        moved = ~np.isclose(before[quantity], after[quantity], rtol=1e-12, atol=0, equal_nan=True)
        moved &= (before["regime"] == after["regime"]) | (not same_regime)
        return Effect(quantity, before, after, moved & only(cases, before) if only else moved)

    return probe


def single_precision(quantity: str, only: Callable[[Cases], Mask]) -> Probe:
    """A probe of the arithmetic alone."""

    def probe(program: Program, cases: Cases) -> Effect:
        before, after = (results_of(program, cases, Variant(a)) for a in (None, FLOAT64))
        return Effect(quantity, before, after, only(cases) & (before["regime"] == after["regime"]))

    return probe


def occurs(quantity: str, where: Callable[[Cases, Results], Mask]) -> Probe:
    """A probe for something that has no right figure to compare with."""

    def probe(program: Program, cases: Cases) -> Effect:
        before = results_of(program, cases, Variant())
        return Effect(quantity, before, {}, where(cases, before))

    return probe


def gives_figures(cases: Cases, results: Results) -> Mask:
    return answered(results["status"])


def other_input(quantity: str, change: Callable[[Cases], Cases]) -> Probe:
    """A probe that reruns the port on other inputs."""

    def probe(program: Program, cases: Cases) -> Effect:
        before, after = (results_of(program, inputs, Variant()) for inputs in (cases, change(cases)))
        return Effect(quantity, before, after, np.abs(after[quantity] - before[quantity]) > 0)

    return probe


@dataclass(frozen=True)
class Measured:
    """A finding with its sizes. Each size is how far the original is from the other figure, as a share of it."""

    finding: Finding
    program: str
    where: str
    quantity: str
    example_before: float
    example_after: float
    example_status: str
    sampled: int
    touched: int
    median: float
    worst: float
    printed_cells: int
    """How many printed figures it moves by more than half a unit."""

    @property
    def example(self) -> str:
        inputs = ", ".join(f"{name} {value:.9g}" for name, value in self.finding.example.items())
        digits = 9 if significant(self.example_before) == significant(self.example_after) else 7
        before, after = (significant(x, digits) for x in (self.example_before, self.example_after))
        before = before or f"not given ({self.example_status})"
        return f"{inputs}: {self.quantity} is {before}{f', against {after}' * bool(after)}."

    @property
    def size(self) -> str:
        among = f" ({self.finding.among[0]})" if self.finding.among else ""
        share = f"{self.touched} of {self.sampled} sampled cases{among}"
        if self.worst != self.worst:
            return f"{share}."
        return f"{share}; {self.quantity} off by {percent(self.median)} (median), {percent(self.worst)} (worst)."

    @property
    def printed(self) -> str:
        count = self.printed_cells
        return f"moves {count} printed figure{'s' * (count != 1)} by over half a unit." if count else "none."

    @property
    def facts(self) -> dict[str, str]:
        return {"Touches": self.finding.touches, "Example": self.example, "Size": self.size, "Tables": self.printed}


def measure(program: Program, size: int, seed: int) -> list[Measured]:
    """Measure all of a program's findings on its example, on a seeded sample, and on the printed tables."""
    sample, (_, printed_cases) = program.sample(size, seed), program.printed.cases()
    cells = [cell for cell in compare(program.printed, [program]) if cell.reading]
    measured = []
    for finding in program.findings:
        example = finding.probe(program, Cases.of(finding.example))
        cases = finding.among[1](sample) if finding.among else sample
        effect, on_paper = finding.probe(program, cases), finding.probe(program, printed_cases)
        name, sizes = effect.quantity, np.array([])
        if effect.after:
            with np.errstate(all="ignore"):
                sizes = ((effect.before[name] - effect.after[name]) / np.abs(effect.after[name]))[effect.touched]
            sizes = sizes[np.isfinite(sizes)]
        moved = sum(
            bool(on_paper.touched[cell.row])
            and cell.quantity in on_paper.after
            and abs(on_paper.before[cell.quantity][cell.row] - on_paper.after[cell.quantity][cell.row]) > cell.unit / 2
            for cell in cells
        )
        measured.append(
            Measured(
                finding,
                program.name,
                program.listing.where(finding.lines) if finding.lines else "the text",
                name,
                float(example.before[name][0]),
                float(example.after[name][0]) if example.after else np.nan,
                example.before["status"][0],
                cases.size,
                int(effect.touched.sum()),
                float(np.median(np.abs(sizes))) if sizes.size else np.nan,
                float(sizes[np.abs(sizes).argmax()]) if sizes.size else np.nan,
                int(moved),
            )
        )
    return measured
