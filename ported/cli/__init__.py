"""The `fracport` command."""

import io
import signal
import sys

__all__ = ["main"]


def main() -> None:
    """Run the command line."""
    for stream, errors in ((sys.stdout, "backslashreplace"), (sys.stdin, "replace")):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=errors)
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(143))  # so that drafts and child processes are cleared away
    try:
        from ported.cli.app import app

        app(prog_name="fracport")
    except KeyboardInterrupt:
        sys.exit(130)
