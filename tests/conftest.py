import csv
import io
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings
from typer.testing import CliRunner

from ported.cli.app import app

settings.register_profile(
    "seeded", derandomize=True, max_examples=60, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def root():
    return Path(__file__).resolve().parent.parent


@pytest.fixture
def cli(tmp_path, monkeypatch):
    """Runs a command in this process, in an empty folder. A traceback fails the test."""
    monkeypatch.chdir(tmp_path)

    def invoke(*words, input=None):
        result = CliRunner().invoke(app, [str(word) for word in words], input=input, catch_exceptions=False)
        result.rows = list(csv.DictReader(io.StringIO(result.stdout))) if "csv" in words else None
        return result

    return invoke


@pytest.fixture
def spawn(tmp_path):
    """Starts a command as a process of its own."""

    def start(*words, **options):
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        return subprocess.Popen([sys.executable, "-m", "ported", *map(str, words)], cwd=tmp_path, **pipes | options)

    return start
