"""What a rewrite should give for each case, and how far rounding alone could take it from that."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from ported.faithful.arithmetics import BOUNDED, FLOAT64
from ported.faithful.listing import Variant
from ported.modern.options import Options
from ported.tables.cases import INVALID, Cases, Floats, Mask, Results, answered
from ported.tables.errors import InputError, unknown
from ported.verify.program import Program

REFERENCES = ("faithful", "modern")
PRINTING = 5e-6
"""Half a unit in the sixth digit, so that a rewrite may print with C's %g."""
_PATIENCE = 200
_LONG_LOOP = 5
_ILL_CONDITIONED = 1e-3


@dataclass(frozen=True)
class Tolerance:
    """A user's own tolerance for a column."""

    relative: float = 0.0
    absolute: float = 0.0

    @classmethod
    def parse(cls, text: str | float) -> "Tolerance":
        """`0.001` and `0.1%` are relative; `0.5abs` is in the column's unit."""
        written = str(text).strip()
        try:
            size = float(written.removesuffix("%").removesuffix("abs"))
        except ValueError:
            size = -1
        if not 0 <= size < np.inf:
            raise InputError(f"tolerance {written!r} should be like 0.001, 0.1% or 0.5abs")
        return cls(absolute=size) if written.endswith("abs") else cls(size / 100 if "%" in written else size)


@dataclass(frozen=True)
class Expectation:
    """The standard for some cases."""

    results: Results
    tolerance: dict[str, Floats]
    judged: Mask
    """False where rounding alone could change the branch taken, or the answer beyond use."""
    unsafe: Mask
    """Where even a correct rewrite might crash or never finish."""

    @property
    def refused(self) -> Mask:
        return np.asarray(self.results["status"] == INVALID)


@dataclass(frozen=True)
class Oracle:
    """Sets the standard."""

    program: Program
    against: str
    exact: bool
    tolerances: Mapping[str, Tolerance]

    def __post_init__(self) -> None:
        if self.against not in REFERENCES:
            raise unknown("--against", self.against, REFERENCES)
        if self.exact and (self.against != "faithful" or not self.program.reconstruction):
            raise InputError("--exact compares with GW-BASIC's bits, so it needs the faithful port of a BASIC program")
        for name in self.tolerances:
            if name not in self.program.schema.quantities:
                raise unknown("result column", name, self.program.schema.quantities)

    @property
    def variant(self) -> Variant:
        """The setting of the port that equals the reference, in float64."""
        base = self.program.listing.corrected(FLOAT64) if self.against == "modern" else Variant(FLOAT64)
        return replace(base, patience=_PATIENCE)

    def expect(self, cases: Cases) -> Expectation:
        """The reference engine's results."""
        original = self.program.listing.run(cases)
        if self.against == "faithful":
            return self._standard(cases, self.variant, original)
        standard = self._standard(cases, self.variant, self.program.modern(cases, Options()))
        outside = standard.refused | (original["status"] == INVALID)
        return replace(standard, judged=standard.judged & ~outside, unsafe=standard.unsafe | outside)

    def suppose(self, cases: Cases, variant: Variant) -> Expectation:
        """The results of a hypothesis about the rewrite."""
        return replace(self, exact=False, tolerances={})._standard(cases, variant, None)

    def _standard(self, cases: Cases, variant: Variant, reference: Results | None) -> Expectation:
        listing = self.program.listing
        b = listing.execute(cases, replace(variant, arithmetic=BOUNDED))
        centre = listing.results(b)
        results = centre if reference is None else reference
        tolerance, steady = {}, b.margin > 1
        for name, variable in listing.outputs.items():
            size, bound = np.abs(results[name]), BOUNDED.uncertainty(b.variable(variable))
            own = np.abs(results[name] - centre[name]) if reference else bound
            tolerance[name] = np.zeros(cases.size) if self.exact else bound + own + PRINTING * size
            if given := self.tolerances.get(name):
                tolerance[name] = given.absolute + given.relative * size
            if name in self.program.domain.headline:
                steady &= ~(bound > _ILL_CONDITIONED * size)
        steady &= (results["status"] == centre["status"]) & (results["regime"] == centre["regime"])
        refused, has_figures = results["status"] == INVALID, answered(results["status"])
        if self.exact:
            return Expectation(results, tolerance, has_figures | refused, ~has_figures & ~refused)
        unsafe = ~refused & (~has_figures | (~steady & (b.passes >= _LONG_LOOP)))
        return Expectation(results, tolerance, (steady & has_figures) | refused, unsafe)
