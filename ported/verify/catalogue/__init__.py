"""The findings about each program."""

__all__: list[str] = []
