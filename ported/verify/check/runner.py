"""A whole check: choose cases, ask the rewrite, judge, shrink and diagnose."""

from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from ported.tables.cases import INVALID, Cases, Mask, Rows
from ported.tables.errors import InputError
from ported.verify.check.answers import Answers, RewriteFailure
from ported.verify.check.diagnosis import Evidence, diagnose
from ported.verify.check.judge import Verdict, judge, refuses_any
from ported.verify.check.oracle import Expectation, Oracle
from ported.verify.check.result import Branch, CheckResult, Counterexample, Mismatch
from ported.verify.check.rewrites import ResultsFile, Rewrite
from ported.verify.check.shrink import complexity, simplifications

_SHRINK_ROUNDS = 3


@dataclass(frozen=True)
class Trial:
    """Some cases, the rewrite's answers to them, and the verdict."""

    cases: Cases
    expected: Expectation
    answers: Answers
    verdict: Verdict


def _harmless(oracle: Oracle, cases: Cases, among: Mask) -> Mask:
    """Of some cases, those least likely to crash a rewrite that has no input limits."""
    positive = among & ~np.any([cases[name] <= 0 for name in cases.values], axis=0)
    crossed = np.any([cases[small] >= cases[large] for small, large in oracle.program.domain.ordered], axis=0)
    return np.asarray(positive & ~crossed if (positive & ~crossed).any() else positive)


def _try(oracle: Oracle, rewrite: Rewrite | ResultsFile, cases: Cases) -> Trial:
    """Cases outside the limits go to a rewrite only as it shows that it has limits, since they might crash it."""
    expected = oracle.expect(cases)
    answers, asked = Answers(cases.size, {}, {}), np.zeros(cases.size, dtype=bool)

    def ask(rows: Mask) -> Answers:
        asked[rows] = True
        return rewrite.ask(cases.take(rows)).placed(np.flatnonzero(rows), answers) if rows.any() else answers

    safe = ~expected.unsafe
    if isinstance(rewrite, ResultsFile):
        answers = ask(safe)
    else:
        answers = ask(safe & ~expected.refused)
        if "status" in answers.text:
            answers = ask(_harmless(oracle, cases, safe & ~asked))
            if refuses_any(answers, expected):
                answers = ask(safe & ~asked)
    judged = expected.judged & asked & (~expected.refused | refuses_any(answers, expected))
    return Trial(cases, expected, answers, judge(cases, expected, answers, judged, exact=oracle.exact))


def _kind(trial: Trial) -> tuple[str, str]:
    """The failure's name, and what to say of it. A gap counts as such where the rest of its row is right."""
    verdict, answers = trial.verdict, trial.answers
    gaps = {name: verdict.wrong[name] & np.isnan(values) for name, values in answers.values.items()}
    otherwise_wrong = np.any([wrong & ~gaps.get(name, np.False_) for name, wrong in verdict.wrong.items()], axis=0)
    for name, gap in gaps.items():
        lost = gap & ~otherwise_wrong
        if lost.any():
            text = str(answers.text[name][lost.argmax()])
            kind = "blank" if not text else "NaN" if "nan" in text.lower() else "not a number"
            return kind, f"{name} is {kind} in {lost.sum()} of {verdict.judged.sum()} judged cases"
    columns = ", ".join(name for name, wrong in verdict.wrong.items() if wrong.any())
    return "mismatch", f"{verdict.failed.sum()} of {verdict.judged.sum()} judged cases differ, in {columns}"


def _counterexample(trial: Trial, row: int, *, shrunk: bool) -> Counterexample:
    mismatches = []
    for name, wrong in trial.verdict.wrong.items():
        if wrong[row]:
            expected, tolerance = trial.expected.results[name][row], trial.expected.tolerance.get(name)
            text = expected if isinstance(expected, str) else "" if np.isnan(expected) else f"{expected:.9g}"
            allowed = None if tolerance is None or not text else float(tolerance[row])
            mismatches.append(Mismatch(name, str(trial.answers.text[name][row]), text, allowed))
    return Counterexample(trial.cases.row(row), tuple(mismatches), shrunk)


def _simplest(trial: Trial, rows: Rows) -> int:
    return int(rows[complexity(trial.cases.take(rows)).argmin()])


def _retry(oracle: Oracle, rewrite: Rewrite, cases: Cases, *, refused: bool) -> Trial | None:
    """Try those of the cases that the reference refuses, or those that it accepts. None if none of them fails."""
    expected = oracle.expect(cases)
    usable = _harmless(oracle, cases, (expected.refused == refused) & expected.judged & ~expected.unsafe)
    if not usable.any():
        return None
    answers = rewrite.ask(cases.take(usable)).placed(np.flatnonzero(usable), Answers(cases.size, {}, {}))
    verdict = judge(cases, expected, answers, usable, exact=oracle.exact)
    return Trial(cases, expected, answers, verdict) if verdict.failed.any() else None


def _smallest_failure(oracle: Oracle, rewrite: Rewrite | ResultsFile, trial: Trial) -> Counterexample:
    """The roundest case that still fails, found in a few batches."""
    computed = trial.verdict.failed & ~trial.expected.refused
    row = _simplest(trial, np.flatnonzero(computed if computed.any() else trial.verdict.failed))
    if isinstance(rewrite, ResultsFile):
        return _counterexample(trial, row, shrunk=False)
    rng, shrunk = np.random.default_rng(0), False
    with suppress(RewriteFailure):  # the verdict stands, with the case found so far
        for _ in range(_SHRINK_ROUNDS):
            case = trial.cases.take([row])
            smaller = _retry(oracle, rewrite, simplifications(case, rng), refused=not computed.any())
            if smaller is None:
                break
            best = _simplest(smaller, np.flatnonzero(smaller.verdict.failed))
            if complexity(smaller.cases.take([best]))[0] >= complexity(case)[0]:
                break
            trial, row, shrunk = smaller, best, True
    return _counterexample(trial, row, shrunk=shrunk)


def _limit_diagnosis(trial: Trial) -> list[str]:
    """What the rewrite accepts and should refuse, or the other way round."""
    if "status" not in trial.answers.text:
        return []
    wrong = trial.verdict.wrong["status"]
    let_through = wrong & trial.expected.refused
    causes = [
        f"it accepts what the original refuses, {message.removeprefix('column ')}"
        for message in list(dict.fromkeys(trial.expected.results["message"][let_through]))[:3]
    ]
    turned_away = wrong & (trial.answers.text["status"] == INVALID)
    return causes + [f"it refuses {turned_away.sum()} cases that are within the limits"] * bool(turned_away.any())


def _diagnosis(oracle: Oracle, trial: Trial) -> list[str]:
    evidence = Evidence(oracle, trial.cases, trial.answers, trial.verdict)
    accepted = trial.verdict.judged & ~trial.expected.refused & (trial.answers.text.get("status", "") != INVALID)
    return _limit_diagnosis(trial) + (diagnose(evidence.take(accepted)) if trial.verdict.failed[accepted].any() else [])


def _notes(oracle: Oracle, trial: Trial, missing: tuple[str, ...], ill_conditioned: int) -> list[str]:
    notes = [f"Not judged, as the rewrite does not give them: {', '.join(missing)}."] * bool(missing)
    if ill_conditioned:
        notes.append(
            f"Not judged: {ill_conditioned} ill-conditioned cases, in which rounding alone could change the branch "
            "or the answer, or the reference has none."
        )
    if outside := int((trial.expected.refused & ~trial.verdict.judged & ~trial.expected.unsafe).sum()):
        notes.append(f"Not judged: the input limits ({outside} cases), as the rewrite never gives the status invalid.")
    return notes + [
        f"Not judged: {name} where the {oracle.against} engine leaves it blank; the rewrite always fills it in."
        for name in trial.verdict.shown_anyway
    ]


def check(
    oracle: Oracle, rewrite: Rewrite | ResultsFile, cases: Cases, seed: int, *, explain: bool = True
) -> CheckResult:
    """Check a rewrite on these cases. Without `explain`, a failure is neither shrunk nor diagnosed."""
    program = oracle.program
    result = CheckResult(program.name, oracle.against, seed, cases.size)
    try:
        trial = _try(oracle, rewrite, cases)
    except RewriteFailure as failure:
        return replace(result, failure=failure.kind, message=str(failure), stderr=rewrite.stderr)
    verdict = trial.verdict
    if not verdict.judged.any():
        raise InputError(f"none of the {cases.size} cases can be judged: they are ill-conditioned or out of range")
    branches = program.branches(cases, trial.expected.results)
    missing = tuple(name for name in program.schema.result_names if name not in verdict.wrong)
    ill_conditioned = int((~trial.expected.judged).sum())
    result = replace(
        result,
        judged=int(verdict.judged.sum()),
        failed=int(verdict.failed.sum()),
        ill_conditioned=ill_conditioned,
        columns_judged=tuple(verdict.wrong),
        columns_not_given=missing,
        branches=tuple(
            Branch(name, int(verdict.judged[branches == name].sum()), int(verdict.failed[branches == name].sum()))
            for name in sorted(set(branches[verdict.judged]))
        ),
        notes=tuple(_notes(oracle, trial, missing, ill_conditioned)),
        stderr=rewrite.stderr,
    )
    if not result.failed:
        return result
    kind, message = _kind(trial)
    result = replace(result, failure=kind, message=message)
    if not explain:
        return result
    example = _smallest_failure(oracle, rewrite, trial)
    return replace(result, counterexample=example, diagnosis=tuple(_diagnosis(oracle, trial)))
