"""The commands, and how they end."""

import os
import sys
from collections.abc import Callable
from functools import wraps
from typing import Annotated, Any

import typer

from ported.cli import audit, check, design, play, reproduce, run
from ported.cli.options import expand_groups
from ported.cli.terminal import say
from ported.tables.errors import InputError
from ported.verify.registry import PROGRAMS

_PROGRAMS = "\n".join(f"  {program.name:<11} {program.summary}" for program in PROGRAMS.values())

app = typer.Typer(
    help=f"""Bit-exact ports of legacy hydraulics programs, with modern equivalents and a named cause for every
difference.

\b
Programs:
{_PROGRAMS}

Column names carry their units: depth_m is in metres, rate_bpm in barrels a minute. Exit status: 0 done or agreed,
1 a disagreement, 2 bad usage or input.

\b
Example:
  fracport reproduce
  fracport run pump-power --example --rate-bpm 25
""",
    add_completion=False,
    no_args_is_help=True,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)


def _show_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"fracport {version('fracport')}")
        raise typer.Exit


@app.callback()
def _top(
    _: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    pass


def _ending_well(command: Callable[..., int]) -> Callable[..., None]:
    """A command returns its exit status. Bad input, a closed pipe and Ctrl-C end it with no traceback."""

    @wraps(command)
    def guarded(**arguments: Any) -> None:
        try:
            status = command(**arguments)
            sys.stdout.flush()
        except InputError as error:
            say(f"error: {error}")
            status = 2
        except OSError as error:
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or Python fails again as it exits
            status = 141 if isinstance(error, BrokenPipeError) else 2
            if status == 2:
                say(f"error: {error.filename or 'standard output'}: {error.strerror}")
        except KeyboardInterrupt:
            status = 130
        raise typer.Exit(status)

    return guarded


for _command in (reproduce.reproduce, run.run, play.play, design.design, audit.audit, check.check, check.cases):
    app.command()(_ending_well(expand_groups(_command)))
