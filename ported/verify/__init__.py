"""The printed figures, the BASIC runner, the audit and the check."""

__all__: list[str] = []
