"""Case and result columns, and the one reader and writer that every command uses."""

__all__: list[str] = []
