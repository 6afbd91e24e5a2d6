"""Walks from the original's result to the modern one, changing one thing at a time.

The order is: arithmetic; each rounded constant, in the listing's order; the iteration; each fault. The parts
depend on that order, and their sum does not. The last step must land on the modern engine, which was written
apart from the port; whatever it leaves is `unexplained`.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from ported.faithful.arithmetics import BOUNDED, FLOAT64
from ported.faithful.listing import TURBULENT, Listing, Variant
from ported.modern.options import Options
from ported.tables.cases import (
    NO_CONVERGENCE,
    Cases,
    Floats,
    Mask,
    Results,
    Texts,
    answered,
    spread,
    texts,
)
from ported.tables.cases import TURBULENT as TURBULENT_TEXT
from ported.verify.program import Program

CAUSES = ("arithmetic", "constants", "iteration", "faults", "regime")
ORDER = (
    "The split depends on the order of the steps: arithmetic, then each constant in the listing's order, then the "
    "iteration, then each fault. A step that changes the regime is booked under regime."
)
TOLERANCE = 1e-9
_DOUBLE_PER_SINGLE = 2.0**-29 * 8  # float64's rounding against a single's, with room for two engines' worth
_PATIENCE = 1000
_CHAOTIC_PASSES = 20


@dataclass(frozen=True)
class Step:
    """One change to the port."""

    cause: str
    name: str
    where: str
    change: str
    variant: Variant


def steps_of(listing: Listing) -> Iterator[Step]:
    """The walk, each step on top of those before it."""
    variant = Variant(FLOAT64, switches=frozenset(listing.switches_of("display")), patience=_PATIENCE)
    yield Step("arithmetic", "float64", "", "every operation and input in float64", variant)
    for name, value in listing.exact_constants().items():
        constant, variant = listing.constants[name], variant.setting({name: value})
        change = f"{constant.meaning}: {constant.text} to {value:.10g}"
        yield Step("constants", name, listing.where(constant.lines), change, variant)
    for kind, cause in (("iteration", "iteration"), ("fault", "faults")):
        for name in listing.switches_of(kind):
            switch, variant = listing.switches[name], variant.toggling(name)
            yield Step(cause, name, listing.where(switch.lines), f"as if {switch.change}", variant)


@dataclass(frozen=True)
class Audit:
    """The walk of each case. Arrays by step have the steps first; a case that has no walk is NaN in them."""

    program: Program
    cases: Cases
    original: Results
    modern: Results
    steps: list[Step]
    amounts: dict[str, Floats]
    crossed: Mask
    """By step: whether it carried the case across the laminar limit."""
    unexplained: dict[str, Floats]
    failed: dict[str, Mask]
    """Where more is unexplained than rounding allows."""
    note: Texts

    @property
    def failed_cases(self) -> Mask:
        return np.asarray(np.any(list(self.failed.values()), axis=0))

    def causes_by_step(self) -> Texts:
        """By step: the cause that each case books it under."""
        return np.where(self.crossed, "regime", np.array([[step.cause] for step in self.steps], dtype=object))

    def causes(self, quantity: str) -> dict[str, Floats]:
        """The total of each cause."""
        booked, amounts = self.causes_by_step(), self.amounts[quantity]
        return {cause: (amounts * (booked == cause)).sum(axis=0) + 0.0 for cause in CAUSES}

    def relative(self, quantity: str) -> Floats:
        """How far the original is from the modern value, as a share of the latter."""
        with np.errstate(all="ignore"):
            return np.asarray((self.original[quantity] - self.modern[quantity]) / np.abs(self.modern[quantity]))


def _no_answer(who: str, results: Results) -> Texts:
    return np.asarray(f"{who} gives no answer (" + results["status"] + ": " + results["message"] + ")")


def audit(program: Program, cases: Cases, refusals: Texts | None = None) -> Audit:
    """Audit cases. Rows with a reason in `refusals` could not be read, and are reported as such."""
    listing, cases = program.listing, cases.without(program.schema.modern_only)
    refusals = texts(cases.size) if refusals is None else refusals
    readable = refusals == ""
    original = spread(listing.run(cases.take(readable)), readable, refusals)
    modern = spread(program.modern(cases.take(readable), Options()), readable, refusals)
    has_original, has_modern = answered(original["status"]), answered(modern["status"])
    rows = np.flatnonzero(has_original)
    walkers, steps = cases.take(rows), list(steps_of(listing))

    quantities = program.schema.quantities
    amounts = {name: np.full((len(steps) + 1, cases.size), np.nan) for name in quantities}
    crossed = np.zeros((len(steps) + 1, cases.size), dtype=bool)
    value = {name: original[name][rows] for name in quantities}
    turbulent = original["regime"][rows] == TURBULENT_TEXT
    chaotic = np.zeros(rows.size, dtype=bool)
    for index, step in enumerate(steps):
        last = index == len(steps) - 1
        b = listing.execute(walkers, replace(step.variant, arithmetic=BOUNDED) if last else step.variant)
        chaotic |= (b.status == NO_CONVERGENCE) | (b.passes > _CHAOTIC_PASSES)
        now = b.plain("regime") == TURBULENT
        crossed[index, rows], turbulent = now != turbulent, now
        for name in quantities:
            reached = b.plain(listing.outputs[name])
            # A step that breaks down, as the chaotic loop can, hands its share on to the next one.
            reached = np.where((np.isfinite(reached) | last) & ~np.isnan(value[name]), reached, value[name])
            amounts[name][index, rows], value[name] = reached - value[name], reached

    # Two correct engines may put a case that sits on the limit on different sides of it.
    on_a_limit = b.margin <= _DOUBLE_PER_SINGLE
    crossed[-1, rows] = on_a_limit & (turbulent != (modern["regime"][rows] == TURBULENT_TEXT))
    disputed = np.zeros(cases.size, dtype=bool)
    unphysical = np.array([message.startswith("column ") for message in modern["message"][rows]], dtype=bool)
    disputed[rows] = ~on_a_limit & ~unphysical & (has_modern[rows] != answered(b.status))
    unexplained, failed = {}, {}
    for name in quantities:
        left = modern[name][rows] - value[name]
        amounts[name][-1, rows] = left * crossed[-1, rows]
        amounts[name][:, ~has_modern] = np.nan
        unexplained[name] = np.full(cases.size, np.nan)
        unexplained[name][rows] = left * ~crossed[-1, rows] + 0.0
        # A result that is a small difference of large terms is only as good as the rounding of those terms.
        rounding = BOUNDED.uncertainty(b.variable(listing.outputs[name])) * _DOUBLE_PER_SINGLE
        allowed = np.zeros(cases.size)
        allowed[rows] = np.fmax(TOLERANCE * np.abs(modern[name][rows]), rounding)
        expected = has_modern & ~np.isnan(original[name])
        failed[name] = disputed | (expected & ~(np.abs(unexplained[name]) <= allowed))

    note = texts(cases.size)
    note[rows[chaotic]] = "the loop is chaotic or slow here, so the parts before iteration are erratic"
    note = np.where(has_modern, note, _no_answer("the modern engine", modern))
    note = np.where(has_original, note, _no_answer("the original", original))
    note[disputed] = "the corrected port and the modern engine disagree on whether there is an answer"
    landing = Step("regime", "on-the-limit", "", "the case sits on the laminar limit", steps[-1].variant)
    return Audit(program, cases, original, modern, [*steps, landing], amounts, crossed, unexplained, failed, note)
