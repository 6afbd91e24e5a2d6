"""GW-BASIC's numbers, bit for bit: arithmetic, decimal input and PRINT."""

from ported.gwbasic.errors import BasicWarning, IllegalFunctionCall
from ported.gwbasic.single import Single

__all__ = ["BasicWarning", "IllegalFunctionCall", "Single"]
