"""An original program as a record, and how to run it as it was or with something changed."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

import numpy as np

from ported.faithful.arithmetics import Arithmetic
from ported.faithful.machine import Constants, Machine
from ported.tables.cases import Cases, Floats, Mask, Results, Texts, answered, regimes, spread, texts
from ported.tables.schema import Range, refuse_outside

LAMINAR, TURBULENT = 0, 1
"""Values of the variable `regime`, which stands for the listings' message string."""

TRUE_ROOT = "true-root"


@dataclass(frozen=True)
class Constant:
    """A number in the listing."""

    text: str
    lines: tuple[int, ...]
    meaning: str
    exact: float | None = None
    """The value that it is a rounding of, if any."""
    steers: bool = False
    """Whether it steers a branch or a loop, so that results jump as it changes."""

    @property
    def value(self) -> float:
        return float(self.text.rstrip("#"))


@dataclass(frozen=True)
class Switch:
    """A way to depart from the listing.

    `iteration` and `fault` switches are steps of the audit. A `display` switch shows a figure that the original
    holds back. A `slip` is a misreading that someone who rewrites the program might make.
    """

    kind: Literal["iteration", "fault", "display", "slip"]
    lines: tuple[int, ...]
    change: str
    """Completes "matches the original if ..."."""
    subject: str = ""
    """For a step of the audit, completes "you corrected ..."."""


@dataclass(frozen=True)
class Variant:
    """What a run changes. The default changes nothing."""

    arithmetic: Arithmetic | None = None
    constants: Mapping[str, str | float | Floats] = field(default_factory=dict)
    switches: frozenset[str] = frozenset()
    patience: int = 10_000
    """Passes after which a loop is given up."""

    def setting(self, constants: Mapping[str, str | float | Floats]) -> Variant:
        return replace(self, constants={**self.constants, **constants})

    def toggling(self, *switches: str) -> Variant:
        return replace(self, switches=self.switches ^ set(switches))


@dataclass(frozen=True)
class Listing:
    """An original program."""

    main: Callable[[Machine, Constants], None]
    arithmetic: Arithmetic
    inputs: Mapping[str, str]
    """The variable that each input column is read into."""
    outputs: Mapping[str, str]
    """The variable that each result column is printed from."""
    constants: Mapping[str, Constant]
    switches: Mapping[str, Switch]
    limits: tuple[Range, ...]
    place: str = "line"
    """What the listing's numbers number."""
    unsupported: Callable[[Cases], Texts] | None = None
    """Reasons to refuse cases that no range describes."""

    def where(self, lines: tuple[int, ...]) -> str:
        """Such as "lines 1650, 4630"."""
        return f"{self.place}{'s' * (len(lines) > 1)} {', '.join(map(str, lines))}"

    def switches_of(self, *kinds: str) -> list[str]:
        return [name for name, switch in self.switches.items() if switch.kind in kinds]

    def exact_constants(self) -> dict[str, float]:
        return {name: c.exact for name, c in self.constants.items() if c.exact is not None}

    def corrected(self, arithmetic: Arithmetic) -> Variant:
        """Every constant exact, every root true and every fault mended: the twin of the modern engine."""
        switches = frozenset(self.switches_of("iteration", "fault", "display"))
        return Variant(arithmetic, self.exact_constants(), switches)

    def held(self, bound: float) -> float:
        """A limit as the original holds it."""
        return float(self.arithmetic.literal(repr(bound))[0])

    def read(self, cases: Cases) -> tuple[dict[str, Floats], Texts]:
        """The inputs as the original holds them, and its reason to refuse each row, or ""."""
        too_large = texts(cases.size)
        values = {}
        for name in self.inputs:

            def overflow(error: str, where: Mask, name: str = name) -> None:
                too_large[where] = f"column {name}: is too large for the original to read ({error})"

            values[name] = self.arithmetic.typed(cases[name], cases.typed.get(name), overflow)

        refusals = refuse_outside(self.limits, cases, "the original's limit", values, self.held)
        for others in (too_large, *([self.unsupported(cases)] if self.unsupported else [])):
            refusals = np.where(refusals == "", others, refusals)
        return values, refusals

    def compute(self, size: int, held: Mapping[str, Floats], variant: Variant) -> Machine:
        """Run the computing lines on inputs that are already in the variant's arithmetic."""
        b = Machine(variant.arithmetic or self.arithmetic, size, variant.switches, variant.patience)
        b.variables.update({variable: held[name].copy() for name, variable in self.inputs.items()})
        texts = {name: constant.text for name, constant in self.constants.items()}
        with np.errstate(all="ignore"):
            self.main(b, Constants(b, {**texts, **variant.constants}))
        return b

    def execute(self, cases: Cases, variant: Variant) -> Machine:
        """Run the computing lines on cases, whether or not the original would accept them."""
        typed = (variant.arithmetic or self.arithmetic).typed
        with np.errstate(all="ignore"):
            held = {name: typed(cases[name], cases.typed.get(name), lambda error, where: None) for name in self.inputs}
        return self.compute(cases.size, held, variant)

    def results(self, b: Machine) -> Results:
        """The result columns of a finished run."""
        shown = answered(b.status)
        figures = {name: np.where(shown, b.plain(v), np.nan) for name, v in self.outputs.items()}
        regime = regimes(b.plain("regime") == TURBULENT, shown)
        return {"status": b.status, "regime": regime, **figures, "message": b.message}

    def run(self, cases: Cases) -> Results:
        """What the original gives for each case."""
        values, refusals = self.read(cases)
        accepted = refusals == ""
        b = self.compute(int(accepted.sum()), {name: column[accepted] for name, column in values.items()}, Variant())
        return spread(self.results(b), accepted, refusals)
