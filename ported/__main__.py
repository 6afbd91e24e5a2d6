"""`python -m ported` is the `fracport` command."""

from ported.cli import main

if __name__ == "__main__":
    main()
