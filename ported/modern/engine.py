"""Turns a modern calculation into an engine: refuses unphysical rows, and fills in status and warnings."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from ported.modern.arrays import join_notes
from ported.modern.options import Options
from ported.tables.cases import INVALID, OK, Cases, Floats, Mask, Results, answered, regimes, spread, texts
from ported.tables.schema import Range, Schema, refuse_outside


@dataclass(frozen=True)
class Answer:
    """What a calculation found."""

    turbulent: Mask
    figures: dict[str, Floats]
    outcomes: list[tuple[Mask, str, str]]
    """Rows that are not `ok`, with their status and message. The first that applies wins."""
    cautions: list[tuple[Mask, str]]
    sparse: tuple[str, ...] = ()
    """Figures that only some rows have."""


def engine(
    calculate: Callable[[Cases, Options], Answer],
    schema: Schema,
    ranges: Sequence[Range],
    *rules: Callable[[Cases], tuple[Mask, str]],
) -> Callable[[Cases, Options], Results]:
    """`ranges` say what is physical; each of the `rules` gives further rows to refuse, and why."""

    def run(cases: Cases, options: Options) -> Results:
        with np.errstate(all="ignore"):
            refusals = refuse_outside(ranges, cases, "the physical range")
            for rule in rules:
                broken, reason = rule(cases)
                refusals[broken & (refusals == "")] = reason
            accepted = refusals == ""
            answer = calculate(cases.take(accepted), options)
        size = answer.turbulent.size
        lost = np.zeros(size, dtype=bool)
        for name, column in answer.figures.items():
            lost |= np.isinf(column) if name in answer.sparse else ~np.isfinite(column)
        status, message = texts(size, OK), texts(size)
        for rows, outcome, reason in reversed(answer.outcomes):
            status[rows], message[rows] = outcome, reason
        lost &= answered(status)
        status[lost], message[lost] = (INVALID, "the inputs are so extreme that a result does not fit a float64")
        shown = answered(status)
        results = {
            "status": status,
            "regime": regimes(answer.turbulent, shown),
            **{name: np.where(shown, answer.figures[name], np.nan) for name in schema.quantities},
            "warnings": join_notes(size, [(rows & shown, text) for rows, text in answer.cautions]),
            "message": message,
        }
        return spread(results, accepted, refusals)

    return run
