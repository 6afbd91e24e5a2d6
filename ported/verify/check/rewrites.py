"""The three ways to reach a rewrite: a command, a Python function, and a file of results."""

import os
import shlex
import signal
import subprocess
import sys
import tempfile
import threading
import time
import traceback
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ported.tables.cases import Cases, shortest
from ported.tables.errors import InputError
from ported.tables.reader import ReadOptions
from ported.tables.text import printable
from ported.tables.writer import write
from ported.verify.check import calling
from ported.verify.check.answers import Answers, NoResultColumns, RewriteFailure, read_answers
from ported.verify.check.suite import case_columns
from ported.verify.program import Program

_MOST_OUTPUT_BYTES = 200 * 10**6


@dataclass
class Rewrite(ABC):
    program: Program
    timeout_s: float = 60
    options: ReadOptions = field(default_factory=ReadOptions)
    stderr: str = ""
    """The end of what it last wrote to standard error."""

    def ask(self, cases: Cases) -> Answers:
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
            output = Path(folder, "output")
            self._produce(cases, output)
            with output.open("rb") as file:
                if not file.read(4096).strip():
                    raise RewriteFailure("no output", "the rewrite wrote nothing to standard output")
            try:
                return read_answers(output, "the rewrite's output", self.program.schema, cases, self.options)
            except NoResultColumns:
                raise
            except InputError as error:
                raise RewriteFailure("unreadable output", str(error)) from None

    @abstractmethod
    def _produce(self, cases: Cases, output: Path) -> None:
        """Write the rewrite's CSV for these cases."""

    def _timed_out(self, cases: Cases) -> RewriteFailure:
        return RewriteFailure(
            "time-out", f"no answer to {cases.size} cases within {shortest(self.timeout_s)} s (see --timeout)"
        )


def _tail(text: str) -> str:
    return "\n".join(printable(line[:300]) for line in text.strip().splitlines()[-12:])


def _stop(process: "subprocess.Popen[bytes]") -> None:
    """Kill a command, and whatever it started."""
    with suppress(ProcessLookupError, PermissionError):
        if hasattr(os, "killpg"):
            os.killpg(process.pid, signal.SIGKILL)
        process.kill()


@dataclass
class Command(Rewrite):
    """Reads the cases on standard input, and writes CSV to standard output. No shell is involved."""

    words: Sequence[str] = ()

    @staticmethod
    def split(command: str) -> list[str]:
        try:
            words = shlex.split(command.replace("\\", "\\\\") if os.name == "nt" else command)
        except ValueError as error:
            raise InputError(f"--command {command!r}: {error}") from None
        if not words:
            raise InputError("--command is empty")
        return words

    def _produce(self, cases: Cases, output: Path) -> None:
        given, errors = output.with_name("cases.csv"), output.with_name("errors")
        write([case_columns(self.program, cases)], "csv", given)
        with given.open("rb") as stdin, output.open("wb") as stdout, errors.open("w+b") as stderr:
            try:
                process = subprocess.Popen(
                    self.words, stdin=stdin, stdout=stdout, stderr=stderr, start_new_session=True
                )
            except OSError as error:
                raise InputError(
                    f"cannot start {self.words[0]!r}: {error.strerror}. It is run without a shell"
                ) from None
            try:
                deadline = time.monotonic() + self.timeout_s
                while process.poll() is None:
                    with suppress(subprocess.TimeoutExpired):
                        process.wait(0.05)
                    if output.stat().st_size + errors.stat().st_size > _MOST_OUTPUT_BYTES:
                        raise RewriteFailure("extra rows", "the rewrite wrote over 200 MB, and was stopped")
                    if time.monotonic() > deadline and process.poll() is None:
                        raise self._timed_out(cases)
            finally:
                _stop(process)
                process.wait()
                stderr.seek(max(0, errors.stat().st_size - 8000))
                self.stderr = _tail(stderr.read().decode(errors="replace"))
        self._check_status(process.returncode)

    def _check_status(self, status: int) -> None:
        if status:
            how = f"was killed by signal {-status}" if status < 0 else f"exited with status {status}"
            raise RewriteFailure("crash", f"the rewrite {how}")


@dataclass
class NamedFunction(Command):
    """MODULE:NAME, called in a process of its own, so that it can be stopped and can print what it likes."""

    @classmethod
    def of(cls, program: Program, name: str, timeout_s: float) -> "NamedFunction":
        return cls(program, timeout_s, words=[sys.executable, "-m", calling.__name__, name])

    def _check_status(self, status: int) -> None:
        if status == calling.NOT_FOUND:
            raise InputError(self.stderr.splitlines()[-1])
        if status:
            raise RewriteFailure("crash", "the function raised an exception or ended its process")


@dataclass
class Function(Rewrite):
    """A function in this process. One that never returns is reported, but its thread cannot be stopped."""

    function: Callable[..., Any] = print

    def _produce(self, cases: Cases, output: Path) -> None:
        errors: list[str] = []

        def work() -> None:
            try:
                columns = {name: cases[name] for name in self.program.schema.original_inputs}
                output.write_text(calling.call(self.function, columns), encoding="utf-8")
            except BaseException:
                errors.append(traceback.format_exc())

        thread = threading.Thread(target=work, daemon=True)
        thread.start()
        thread.join(self.timeout_s)
        if thread.is_alive():
            raise self._timed_out(cases)
        if errors:
            self.stderr = _tail(errors[0])
            raise RewriteFailure("crash", "the function raised an exception")


@dataclass
class ResultsFile:
    """The file that `fracport cases` wrote, filled in. A result column left wholly empty counts as not given."""

    program: Program
    path: Path
    options: ReadOptions = field(default_factory=ReadOptions)
    stderr: str = ""

    def ask(self, cases: Cases) -> Answers:
        try:
            answers = read_answers(self.path, str(self.path), self.program.schema, cases, self.options)
        except RewriteFailure as failure:
            hint = "If it came from `fracport cases`, give `check` the same --against, --seed, --sample and --exact"
            raise RewriteFailure(failure.kind, f"{self.path}: {failure}. {hint}") from None
        filled = [name for name, text in answers.text.items() if ((text != "") & ~cases.given(name)).any()]
        if not filled:
            raise InputError(f"{self.path}: every result column is empty; fill in at least one")
        values = {name: column for name, column in answers.values.items() if name in filled}
        return Answers(answers.size, values, {name: answers.text[name] for name in filled})
