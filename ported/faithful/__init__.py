"""The original programs, statement for statement, with their faults, dialogs and printouts."""

__all__: list[str] = []
