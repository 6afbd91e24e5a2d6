"""The eleven explicit approximations to Colebrook's equation in the thesis's table F-2.

Each takes the Reynolds number and the relative roughness e = ε/d and gives Fanning's factor. The table prints
Wood's and Serghides's equations for Darcy's factor; they are converted here. The range, unless one is given, is
that over which appendix F compares them: 4000 ≤ Re ≤ 1e8 and e ≤ 0.05.
"""

import numpy as np
from numpy import log10
from numpy.typing import ArrayLike

from ported.modern.arrays import floats
from ported.modern.factors import fanning_from_darcy
from ported.tables.cases import Floats


def _from_inverse_root(x: Floats) -> Floats:
    return 1 / x**2


def moody(reynolds: ArrayLike, relative_roughness: ArrayLike) -> Floats:
    """Moody (1947), equation 1: f = 0.001375 (1 + (2e4 e + 1e6/Re)^(1/3)). Range: Re ≤ 1e7, e ≤ 0.01.

    >>> round(float(moody(1e5, 1e-4)), 6)
    0.004523
    """
    re, e = floats(reynolds, relative_roughness)
    return 0.001375 * (1 + (2e4 * e + 1e6 / re) ** (1 / 3))


def wood(reynolds: ArrayLike, relative_roughness: ArrayLike) -> Floats:
    """Wood (1966), equation 2: 4f = 0.094 e^0.225 + 0.53 e + 88 e^0.4 Re^(−1.62 e^0.134).

    Range: Re ≤ 5e7 and 1e-5 ≤ e ≤ 0.04. It gives zero for a smooth wall.

    >>> round(float(wood(1e5, 1e-4)), 6)
    0.005397
    """
    re, e = floats(reynolds, relative_roughness)
    return fanning_from_darcy(0.094 * e**0.225 + 0.53 * e + 88 * e**0.4 * re ** (-1.62 * e**0.134))


def swamee_jain(reynolds: ArrayLike, relative_roughness: ArrayLike) -> Floats:
    """Swamee and Jain (1976), equation 3: 1/√f = −4 log10((6.97/Re)^0.9 + e/3.7).

    >>> round(float(swamee_jain(1e5, 1e-4)), 6)
    0.004613
    """
    re, e = floats(reynolds, relative_roughness)
    return _from_inverse_root(-4 * log10((6.97 / re) ** 0.9 + e / 3.7))


def jain(reynolds: ArrayLike, relative_roughness: ArrayLike) -> Floats:
    """Jain (1976), equation 4: 1/√f = 2.28 − 4 log10(e + (29.843/Re)^0.9).

    >>> round(float(jain(1e5, 1e-4)), 6)
    0.004609
    """
    re, e = floats(reynolds, relative_roughness)
    return _from_inverse_root(2.28 - 4 * log10(e + (29.843 / re) ** 0.9))


def churchill(reynolds: ArrayLike, relative_roughness: ArrayLike) -> Floats:
    """Churchill (1977), equation 5: f = 2 ((8/Re)^12 + (A + B)^−1.5)^(1/12), which covers laminar flow too.

    A = (2.457 ln((7/Re)^0.9 + 0.27 e))^16 and B = (37530/Re)^16.

    >>> round(float(churchill(1e5, 1e-4)), 6)
    0.004616
    """
    re, e = floats(reynolds, relative_roughness)
    turbulent = (2.457 * np.log((7 / re) ** 0.9 + 0.27 * e)) ** 16 + (37530 / re) ** 16
    return np.asarray(2 * ((8 / re) ** 12 + turbulent**-1.5) ** (1 / 12))[()]


def chen(reynolds: ArrayLike, relative_roughness: ArrayLike) -> Floats:
    """Chen (1979), equation 6: 1/√f = −4 log10(e/3.7065 − (5.0452/Re) log10 A).

    A = e^1.1098/2.8257 + (7.149/Re)^0.8981.

    >>> round(float(chen(1e5, 1e-4)), 6)
    0.004638
    """
    re, e = floats(reynolds, relative_roughness)
    inner = e**1.1098 / 2.8257 + (7.149 / re) ** 0.8981
    return _from_inverse_root(-4 * log10(e / 3.7065 - 5.0452 / re * log10(inner)))


def _zigrang_sylvester(reynolds: ArrayLike, relative_roughness: ArrayLike, substitutions: int) -> Floats:
    re, e = floats(reynolds, relative_roughness)
    inner = e / 3.7 + 13 / re
    for _ in range(substitutions):
        inner = e / 3.7 - 5.02 / re * log10(inner)
    return _from_inverse_root(-4 * log10(inner))


def zigrang_sylvester_1(reynolds: ArrayLike, relative_roughness: ArrayLike) -> Floats:
    """Zigrang and Sylvester (1982), equation 7: 1/√f = −4 log10(e/3.7 − (5.02/Re) log10(e/3.7 + 13/Re)).

    >>> round(float(zigrang_sylvester_1(1e5, 1e-4)), 6)
    0.004662
    """
    return _zigrang_sylvester(reynolds, relative_roughness, 1)


def zigrang_sylvester_2(reynolds: ArrayLike, relative_roughness: ArrayLike) -> Floats:
    """Zigrang and Sylvester (1982), equation 8: equation 7 substituted into Colebrook's once more.

    >>> round(float(zigrang_sylvester_2(1e5, 1e-4)), 6)
    0.004625
    """
    return _zigrang_sylvester(reynolds, relative_roughness, 2)


def haaland(reynolds: ArrayLike, relative_roughness: ArrayLike) -> Floats:
    """Haaland (1983), equation 9: 1/√f = −3.6 log10(6.9/Re + (e/3.7)^1.11).

    >>> round(float(haaland(1e5, 1e-4)), 6)
    0.004566
    """
    re, e = floats(reynolds, relative_roughness)
    return _from_inverse_root(-3.6 * log10(6.9 / re + (e / 3.7) ** 1.11))


def _steffensen(a: Floats | float, b: Floats, c: Floats) -> Floats:
    """Fanning's factor from three successive estimates of Darcy's 1/√f. Estimates that agree stand as they are."""
    bend = c - 2 * b + a
    return fanning_from_darcy(_from_inverse_root(a - (b - a) ** 2 / np.where(bend == 0, np.inf, bend)))


def _substitute(re: Floats, e: Floats, x: Floats | float) -> Floats:
    return np.asarray(-2 * log10(e / 3.7 + 2.51 * x / re))


def serghides_1(reynolds: ArrayLike, relative_roughness: ArrayLike) -> Floats:
    """Serghides (1984), equation 10: 4f = (A − (B − A)²/(C − 2B + A))^−2.

    A = −2 log10(e/3.7 + 12/Re), B = −2 log10(e/3.7 + 2.51 A/Re), C = −2 log10(e/3.7 + 2.51 B/Re).

    >>> round(float(serghides_1(1e5, 1e-4)), 6)
    0.004628
    """
    re, e = floats(reynolds, relative_roughness)
    a = _substitute(re, e, 12 / 2.51)
    b = _substitute(re, e, a)
    return _steffensen(a, b, _substitute(re, e, b))


def serghides_2(reynolds: ArrayLike, relative_roughness: ArrayLike) -> Floats:
    """Serghides (1984), equation 11: 4f = (4.781 − (A − 4.781)²/(B − 2A + 4.781))^−2, A and B as in equation 10.

    >>> round(float(serghides_2(1e5, 1e-4)), 6)
    0.004622
    """
    re, e = floats(reynolds, relative_roughness)
    a = _substitute(re, e, 12 / 2.51)
    return _steffensen(4.781, a, _substitute(re, e, a))
