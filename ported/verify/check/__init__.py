"""Regression-tests a rewrite of a program, and says what it got wrong."""

__all__: list[str] = []
