"""Looks for one change to the port under which a failing rewrite would pass.

Every diagnosis is a hypothesis that was run and held on all the cases: a switch thrown, a constant fitted to the
rewrite's own numbers, or a column rescaled.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations

import numpy as np

from ported.faithful.arithmetics import FLOAT64
from ported.faithful.listing import Constant, Variant
from ported.tables import units
from ported.tables.cases import Cases, Floats, Mask, Results, shortest
from ported.verify.check.answers import Answers
from ported.verify.check.judge import Verdict, judge
from ported.verify.check.oracle import Expectation, Oracle
from ported.verify.domains import rounded

NO_CAUSE = "no single cause found"
_PROBES = 24  # failing cases on which a hypothesis is tried before it is run on all of them
_LOOSE = 1e-4


@dataclass(frozen=True)
class Evidence:
    """A rewrite's answers to accepted cases, and the verdict on them."""

    oracle: Oracle
    cases: Cases
    answers: Answers
    verdict: Verdict

    def take(self, rows: Mask) -> "Evidence":
        wrong = {name: column[rows] for name, column in self.verdict.wrong.items()}
        verdict = replace(self.verdict, judged=self.verdict.judged[rows], wrong=wrong)
        return Evidence(self.oracle, self.cases.take(rows), self.answers.take(rows), verdict)

    @cached_property
    def probes(self) -> "Evidence":
        failing = np.flatnonzero(self.verdict.failed)
        chosen = failing[np.linspace(0, failing.size - 1, min(_PROBES, failing.size)).astype(int)]
        return self.take(np.isin(np.arange(self.cases.size), chosen))

    def fits(self, supposed: Expectation) -> bool:
        """Whether the rewrite passes against this standard, most of its failures included."""
        judged = supposed.judged & self.verdict.judged
        covered = (judged & self.verdict.failed).sum() * 2 >= self.verdict.failed.sum()
        return bool(covered) and not judge(self.cases, supposed, self.answers, judged).failed.any()

    def explained_by(self, variant: Variant) -> bool:
        return all(e.fits(self.oracle.suppose(e.cases, variant)) for e in (self.probes, self))

    def run(self, name: str, values: Floats) -> Results:
        """The port's results with a constant set to each value in turn: one row of results for each value."""
        listing, size = self.oracle.program.listing, self.cases.size
        variant = self.oracle.variant.setting({name: np.repeat(values, size)})
        b = listing.execute(self.cases.take(np.tile(np.arange(size), values.size)), variant)
        return {column: cells.reshape(values.size, size) for column, cells in listing.results(b).items()}


def _reference(oracle: Oracle) -> str:
    return "the original" if oracle.against == "faithful" else "the modern engine"


def _switch_hypotheses(oracle: Oracle) -> Iterator[tuple[Variant, str]]:
    listing, base = oracle.program.listing, oracle.variant
    modern = oracle.against == "modern"
    mended = listing.switches_of("iteration", "fault")
    shown = listing.switches_of("display")

    def clause(name: str) -> str:
        switch = listing.switches[name]
        where = listing.where(switch.lines)
        return f"the {name} step were not taken ({where})" if name in base.switches else f"{switch.change} ({where})"

    def advice(names: tuple[str, ...]) -> str:
        if modern or not set(names) <= set(mended):
            return ""
        return f"; you corrected {' and '.join(listing.switches[n].subject for n in names)}: try --against modern"

    singles = [(name,) for name in listing.switches if name not in shown]
    for names in (*singles, *(pair for size in (2, 3, 4) for pair in combinations(mended, size))):
        text = f"matches {_reference(oracle)} if {' and '.join(map(clause, names))}"
        yield base.toggling(*names), text + advice(names)
    if modern:
        yield (replace(base, constants={}), "matches the modern engine if it kept the original's rounded constants")
        yield (Variant(FLOAT64, patience=base.patience), "matches the original, faults and all: try --against faithful")
        for names in (subset for size in range(1, len(mended)) for subset in combinations(mended, size)):
            partly = Variant(FLOAT64, switches=frozenset(names), patience=base.patience)
            lacking = ", ".join(name for name in mended if name not in names)
            yield partly, f"has the step {', '.join(names)}, but keeps the rounded constants and lacks {lacking}"
    else:
        yield (base.setting(listing.exact_constants()), "matches the original if all its rounded constants were exact")
        corrected = replace(listing.corrected(FLOAT64), patience=base.patience)
        yield corrected, "matches the modern engine, with exact constants and no faults: try --against modern"


def _scale_name(oracle: Oracle, name: str, ratio: float) -> str:
    column = next(column for column in oracle.program.schema.results if column.name == name)
    known = {
        f"it is in {u}, not {column.unit}": units.factor(units.squash(u), column.unit)
        for u in units.spellings(column.unit)
    }
    guesses = {text: 1 / float(factor) for text, factor in known.items() if factor}
    if "Fanning" in column.meaning:
        guesses["Darcy factor, not Fanning"] = 4
    if "Darcy" in column.meaning:
        guesses["Fanning factor, not Darcy"] = 0.25
    return next((f": {text}" for text, size in guesses.items() if abs(ratio / size - 1) < _LOOSE), "")


def _rescaled(evidence: Evidence) -> tuple[str, bool] | None:
    """Whether the wrong columns are each a multiple of the right ones, and whether the multiples have names."""
    oracle, supposed = evidence.oracle, evidence.oracle.suppose(evidence.cases, evidence.oracle.variant)
    results, tolerance, parts, named = dict(supposed.results), dict(supposed.tolerance), [], True
    for name, wrong in evidence.verdict.wrong.items():
        if wrong.any():
            with np.errstate(all="ignore"):
                ratios = evidence.answers.values[name][wrong] / results[name][wrong] if name in tolerance else np.nan
            if not np.isfinite(ratio := float(np.median(ratios))):
                return None
            results[name], tolerance[name] = results[name] * ratio, tolerance[name] * abs(ratio)
            parts.append(
                f"{name} is {ratio:.5g} times {_reference(oracle)}'s{(why := _scale_name(oracle, name, ratio))}"
            )
            named &= bool(why)
    return ("; ".join(parts), named) if evidence.fits(replace(supposed, results=results, tolerance=tolerance)) else None


def _fit(probes: Evidence, name: str, value: float) -> float | None:
    """Newton's method on the constant's logarithm, taking the median of what each wrong cell asks for."""
    for _ in range(12):
        results = probes.run(name, np.array([value, value * (1 + 1e-6)]))
        steps = []
        for column, got in probes.answers.values.items():
            now, nudged = results[column]
            with np.errstate(all="ignore"):
                slope = np.log(nudged / now) / 1e-6
                step = np.where(got / now > 0, np.log(got / now), got / now - 1) / slope
            steps += step[probes.verdict.wrong[column] & (np.abs(slope) > 1e-5) & np.isfinite(step)].tolist()
        if not steps:
            return None
        middle = float(np.median(steps))
        value *= float(np.exp(np.clip(middle, -2, 2)))
        if abs(middle) < 1e-8:
            break
    return value if np.median(np.abs(np.array(steps) - middle)) < 1e-3 else None


def _scan(probes: Evidence, name: str, value: float) -> list[float]:
    """Round values of a constant that steers, under which the failing cases take the rewrite's path."""
    decade = 10.0 ** np.floor(np.log10(value))
    grid = np.concatenate(
        [
            np.outer([0.01, 0.1, 1, 10], np.arange(10, 100) / 10).ravel() * decade,
            np.outer(10.0 ** np.arange(-9, -2), [1, 5]).ravel() * decade,
            np.outer([1e-3, 1e-2], np.arange(-9, 10)).ravel() * decade + value,
        ]
    )
    grid = np.unique(rounded(grid, 6))
    results, agree = probes.run(name, grid), np.ones((grid.size, probes.cases.size), dtype=bool)
    for column, text in probes.answers.text.items():
        got = probes.answers.values.get(column)
        if got is None:
            agree &= results[column] == text
        else:
            agree &= ~(np.abs(results[column] - got) > _LOOSE * np.abs(got))
    share = agree.mean(axis=1)
    good = grid[(share >= 0.7) & (share >= share.max() - 0.1)]
    nearest = good[np.argsort(np.abs(np.log(good / value)))].tolist()
    plainest = sorted(nearest, key=lambda x: len(f"{x:e}".split("e")[0].replace(".", "").rstrip("0")))
    return [x for x in plainest if x in nearest[:12] or x in plainest[:12]]


def _values_to_try(evidence: Evidence, name: str, constant: Constant) -> Iterator[float]:
    value, probes = float(evidence.oracle.variant.constants.get(name, constant.value)), evidence.probes
    if (fitted := _fit(probes, name, value)) is not None:
        yield from dict.fromkeys(float(f"{fitted:.{digits}g}") for digits in range(1, 9))
    if constant.steers:
        yield from _scan(probes, name, value)


def _constant_hypotheses(evidence: Evidence) -> Iterator[str]:
    oracle, listing = evidence.oracle, evidence.oracle.program.listing
    for name, constant in listing.constants.items():
        for value in _values_to_try(evidence, name, constant):
            if evidence.explained_by(oracle.variant.setting({name: value})):
                exact = oracle.variant.constants.get(name)
                now = f"{exact:.7g}" if exact else constant.text
                new = shortest(value).removeprefix("0" * now.startswith("."))
                also = f"; also at {', '.join(map(str, constant.lines[1:]))}" * (len(constant.lines) > 1)
                place = f"{listing.place} {constant.lines[0]}'s"
                yield f"matches {_reference(oracle)} if {place} {now} were {new} ({constant.meaning}{also})"
                break


def _causes(evidence: Evidence) -> list[str]:
    for variant, text in _switch_hypotheses(evidence.oracle):
        if evidence.explained_by(variant):
            return [text]
    scaled, named = _rescaled(evidence) or ("", False)
    return [scaled] if named else list(_constant_hypotheses(evidence)) or [scaled] * bool(scaled)


def diagnose(evidence: Evidence) -> list[str]:
    """Each cause that fits by itself; more than one if the columns given cannot tell them apart."""
    oracle = evidence.oracle
    if oracle.exact and evidence.fits(oracle.suppose(evidence.cases, oracle.variant)):
        return ["matches the original to within rounding, but not in GW-BASIC's own arithmetic: drop --exact"]
    if oracle.tolerances and evidence.fits(oracle.suppose(evidence.cases, oracle.variant)):
        return ["matches to within rounding; the tolerance given is tighter than that"]
    if causes := _causes(evidence):
        return causes
    forms = oracle.program.schema.forms(evidence.cases)
    failing = sorted(set(forms[evidence.verdict.failed]))
    if len(failing) < len(set(forms)):
        causes = _causes(evidence.take(np.isin(forms, failing)))
    return [f"for {' and '.join(failing)} only, {cause}" for cause in causes] or [NO_CAUSE]
