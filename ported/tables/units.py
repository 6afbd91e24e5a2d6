"""Units that a header may name, as exact fractions."""

import unicodedata
from fractions import Fraction as F

_INCH, _FOOT, _POUND, _GRAVITY = F("0.0254"), F("0.3048"), F("0.45359237"), F("9.80665")
_GALLON = 231 * _INCH**3
_LBF_FT2 = _POUND * _GRAVITY / _FOOT**2
_PSI = 144 * _LBF_FT2
_KGF_CM2 = _GRAVITY * 10**4

# Each family maps a unit's spellings to its size in SI.
_FAMILIES: tuple[dict[str, F], ...] = (
    {
        "m mts meter meters metre metres metro metros": F(1),
        'in inch inches pg pulg plg pulgadas "': _INCH,
        "ft feet foot pie pies": _FOOT,
        "mm": F(1, 1000),
        "cm": F(1, 100),
        "km": F(1000),
        "um μm": F(1, 10**6),
    },
    {
        "bpm bbl/min bl/min": 42 * _GALLON / 60,
        "m3/s": F(1),
        "m3/min": F(1, 60),
        "m3/h m3/hr": F(1, 3600),
        "l/s lps": F(1, 1000),
        "l/min lpm": F(1, 60000),
        "gpm gal/min": _GALLON / 60,
        "ft3/s cfs": _FOOT**3,
    },
    {
        "g/cc gr/cc g/cm3 gr/cm3 g/ml kg/l": F(1000),
        "kg/m3": F(1),
        "ppg lb/gal lbm/gal": _POUND / _GALLON,
        "lb/ft3 lbm/ft3 lb/pie3": _POUND / _FOOT**3,
    },
    {"cp centipoise mPa.s": F(1, 1000), "Pa.s": F(1), "poise": F(1, 10)},
    {"lbf.s^n/ft2 lbf.s^n/pie2 lbf.seg^n/pie2": _LBF_FT2, "Pa.s^n": F(1), "lbf.s^n/100ft2": _LBF_FT2 / 100},
    {
        "psi lb/pg2 lb/in2": _PSI,
        "MPa": F(10**6),
        "kPa": F(1000),
        "Pa": F(1),
        "bar": F(10**5),
        "kg/cm2 kgf/cm2": _KGF_CM2,
    },
    {
        "psi/ft psi/pie lb/pg2/pie": _PSI / _FOOT,
        "psi/m": _PSI,
        "kPa/m": F(1000),
        "MPa/m": F(10**6),
        "MPa/km": F(1000),
        "Pa/m": F(1),
        "bar/m": F(10**5),
        "kg/cm2/m": _KGF_CM2,
    },
    {"m/s m/seg": F(1), "ft/s pie/s": _FOOT},
    {"m2/s": F(1), "cSt mm2/s": F(1, 10**6), "ft2/s": _FOOT**2},
    {"m/s2 m/seg2": F(1), "ft/s2": _FOOT},
    {"hp": 550 * _FOOT * _POUND * _GRAVITY, "kW": F(1000), "W": F(1)},
)
_NO_UNIT = {"", "1", "adim", "adimensional", "dimensionless", "count"}
_PUNCTUATION = str.maketrans("", "", "_-.,:;()[]{}/*·^'")


def squash(text: str) -> str:
    """Text without letter case, accents, spacing or punctuation, for comparing headers and units."""
    letters = unicodedata.normalize("NFKD", text).casefold().translate(_PUNCTUATION)
    return "".join(c for c in letters if not c.isspace() and unicodedata.category(c) not in ("Mn", "Cf"))


def _family(unit: str) -> dict[str, F]:
    return next(family for family in _FAMILIES if any(unit in names.split() for names in family))


def factor(written: str, unit: str) -> F | None:
    """What to multiply by to turn a squashed unit into `unit`; None if it is not a unit of that kind."""
    if not unit:
        return F(1) if written in _NO_UNIT else None
    sizes = {squash(name): size for names, size in _family(unit).items() for name in names.split()}
    return sizes[written] / sizes[squash(unit)] if written in sizes else None


def spellings(unit: str) -> list[str]:
    """One spelling of each unit of the same kind."""
    return [names.split()[0] for names in _family(unit)] if unit else []
