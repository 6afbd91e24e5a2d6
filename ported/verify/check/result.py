"""The outcome of a check, for people and for CI."""

from dataclasses import asdict, dataclass, field
from typing import Any
from xml.etree import ElementTree

from ported.tables.cases import shortest
from ported.tables.text import align, printable, wrap


@dataclass(frozen=True)
class Branch:
    """The cases that take one path through the program."""

    name: str
    judged: int
    failed: int


@dataclass(frozen=True)
class Mismatch:
    """One wrong cell."""

    column: str
    got: str
    expected: str
    tolerance: float | None


@dataclass(frozen=True)
class Counterexample:
    """The simplest failing case found."""

    inputs: dict[str, float]
    mismatches: tuple[Mismatch, ...]
    shrunk: bool


@dataclass(frozen=True)
class CheckResult:
    """The verdict on a rewrite. It is true if the rewrite passed; `str()` gives the report."""

    program: str
    against: str
    seed: int
    cases: int
    failure: str = ""
    """Why it failed: mismatch, NaN, blank, not a number, missing rows, extra rows, wrong cases, no output,
    unreadable output, crash or time-out. Empty for a pass."""
    message: str = ""
    judged: int = 0
    failed: int = 0
    ill_conditioned: int = 0
    columns_judged: tuple[str, ...] = ()
    columns_not_given: tuple[str, ...] = ()
    branches: tuple[Branch, ...] = ()
    counterexample: Counterexample | None = None
    diagnosis: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    stderr: str = field(default="", repr=False)

    @property
    def passed(self) -> bool:
        return not self.failure

    def __bool__(self) -> bool:
        return self.passed

    def assert_passed(self) -> None:
        """Raise AssertionError, with the whole report, unless the rewrite passed."""
        __tracebackhide__ = True
        if not self.passed:
            raise AssertionError(str(self))

    def to_dict(self) -> dict[str, Any]:
        return {"passed": self.passed, **asdict(self)}

    @property
    def headline(self) -> str:
        if self.passed:
            return f"PASS: all {self.judged} judged cases agree with the {self.against} {self.program}."
        return f"FAIL ({self.failure}): {self.message}."

    def __str__(self) -> str:
        lines = wrap(printable(self.headline))
        for index, cause in enumerate(self.diagnosis):
            lines += wrap(f"{'Or' if index else 'Diagnosis'}: {cause}.", hanging="  ")
        if example := self.counterexample:
            lines += ["", f"Simplest failing case{' (shrunk)' * example.shrunk}:"]
            lines += wrap(", ".join(f"{name}={shortest(value)}" for name, value in example.inputs.items()), "  ")
            rows = [
                [m.column, printable(m.got[:30]) or "(blank)", m.expected or "(blank)", f"{m.tolerance or 0:.2g}"]
                for m in example.mismatches
            ]
            lines += ["  " + line for line in align([["column", "yours", "expected", "tolerance"], *rows])]
        if self.failed:
            rows = [[b.name, str(b.judged), str(b.failed), "FAIL" if b.failed else "pass"] for b in self.branches]
            lines += ["", *align([["branch", "judged", "failed", ""], *rows], left=(0, 3))]
        if self.columns_judged:
            lines += ["", *wrap(f"Columns judged: {', '.join(self.columns_judged)}.", hanging="  ")]
        for note in self.notes:
            lines += wrap(note, hanging="  ")
        if self.stderr and not self.passed:
            lines += ["", "End of the rewrite's standard error:", *(f"  {line}" for line in self.stderr.split("\n"))]
        return "\n".join(lines)

    def to_junit(self) -> bytes:
        """JUnit XML, with one test for each branch."""
        tests = [(b.name, bool(b.failed)) for b in self.branches] or [("the rewrite runs", not self.passed)]
        counts = {"tests": len(tests) + bool(self.ill_conditioned), "failures": sum(failed for _, failed in tests)}
        root = ElementTree.Element("testsuites")
        suite = ElementTree.SubElement(root, "testsuite", name=f"fracport check {self.program}", errors="0")
        suite.attrib |= {name: str(count) for name, count in counts.items()}
        for name, failed in tests:
            case = ElementTree.SubElement(suite, "testcase", classname=f"fracport.{self.program}", name=name)
            if failed:
                failure = ElementTree.SubElement(case, "failure", type=self.failure, message=printable(self.message))
                failure.text = str(self)
        if self.ill_conditioned:
            suite.set("skipped", "1")
            case = ElementTree.SubElement(
                suite, "testcase", classname=f"fracport.{self.program}", name="ill-conditioned"
            )
            ElementTree.SubElement(case, "skipped", message=f"{self.ill_conditioned} cases were not judged")
        return bytes(ElementTree.tostring(root, encoding="utf-8", xml_declaration=True))
