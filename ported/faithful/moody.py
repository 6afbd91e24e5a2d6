"""Maza's TI-59 and HP-41C program for the Moody diagram, in float64. Numbers in brackets are the HP's labels.

The keystroke listings are too damaged for a port to the last digit, but their algorithm can be followed. `x` is
1/sqrt(f), with f Darcy's factor, and `le` is the fittings' equivalent length.
"""

from collections.abc import Callable
from math import pi

import numpy as np

from ported.faithful import definitions as exact
from ported.faithful.arithmetics import FLOAT64
from ported.faithful.listing import LAMINAR, TRUE_ROOT, TURBULENT, Constant, Listing, Switch
from ported.faithful.machine import Constants, Machine, Value, log
from ported.tables.cases import NO_SOLUTION, Cases, Texts
from ported.tables.schema import Range, positive

CONSTANTS = {
    "gravity": Constant("9.81", (1,), "gravity, when none is given", exact.STANDARD_GRAVITY),
    "pi": Constant(repr(pi), (6, 7, 11, 23), "pi"),
    "diameter_start": Constant("7", (3,), "starting value of the diameter's loop", steers=True),
    "critical": Constant("2100", (7, 12), "laminar limit", steers=True),
    "colebrook": Constant(".86", (7, 14, 19), "2/ln 10", 2 / exact.LN_10),
    "rough": Constant("3.7", (7, 12, 19), "Colebrook's rough-wall divisor"),
    "smooth": Constant("2.51", (7, 12, 19), "Colebrook's smooth-wall factor"),
    "laminar": Constant("64", (8, 13, 21), "laminar f times Re"),
    "stop": Constant(".001", (9, 14, 22), "stopping tolerance of the loops", steers=True),
    "start": Constant("5", (12, 4), "starting value of the factor's and the flow's loops", steers=True),
    "critical_karman": Constant("367", (19,), "laminar limit on Re*sqrt(f)", steers=True),
}

SWITCHES = {
    TRUE_ROOT: Switch("iteration", (9, 14, 22), "each loop ran on to its root", "the early stop"),
    "fittings-frozen": Switch(
        "fault", (6,), "the fittings' length followed the diameter as it converges", "the frozen fittings"
    ),
    "fittings-added": Switch(
        "fault", (18,), "the fittings' length were subtracted from the length found", "the sign of the fittings"
    ),
    "regime-test": Switch(
        "fault", (7, 19), "the regime were chosen by the solution's own Reynolds number", "the test of the regime"
    ),
}


def root(x: Value) -> Value:
    """The square-root key."""
    return x**0.5


def colebrook(b: Machine, k: Constants, d: Value, karman: Value) -> Value:
    """x in turbulent flow, from Re*sqrt(f)."""
    return -(k.colebrook * log(b.e / d / k.rough + k.smooth / karman))


def find_diameter(b: Machine, k: Constants) -> None:
    """Labels 3 to 10."""
    b[3].x = k.diameter_start
    b[3].le = 0
    for count in b.loop(6, "x"):
        b[6].f = 1 / b.x**2
        b[6].d = (8 * b.f * (b.l + b.le) * b.q**2 / b.g / b.h / k.pi**2) ** 0.2
        if count == 1 or b.on("fittings-frozen"):
            b[6].le = b.k * b.d / b.f
        b[7].re = 4 * b.q / b.nu / k.pi / b.d
        laminar = b.re < k.critical
        with b.when(~laminar):
            b[7].regime = TURBULENT
            b[7].next_x = colebrook(b, k, b.d, b.re / b.x)
        with b.when(laminar):
            b[8].regime = LAMINAR
            b[8].next_x = root(b.re / k.laminar)
        settled = abs(b.next_x - b.x) < k.stop
        b[9].x = b.next_x
        b.leave(settled)
    refine(b, k, diameter_root)
    b[10].v = root(2 * b.h * b.g * b.d / (b.l + b.le)) * b.x
    b[10].f = 1 / b.x**2


def find_head_or_length(b: Machine, k: Constants) -> None:
    """Labels 1 and 11 to 18."""
    flow = b.given("q")
    with b.when(~flow):
        b[1].q = k.pi * b.d**2 * b.v / 4
    with b.when(flow):
        b[11].v = 4 * b.q / k.pi / b.d**2
    b[12].re = b.d * b.v / b.nu
    laminar = b.re < k.critical
    with b.when(~laminar):
        b[12].regime = TURBULENT
        b[12].x = k.start
        if b.on(TRUE_ROOT):
            b.solve(14, "x", lambda: b.x - colebrook(b, k, b.d, b.re / b.x), 1e-9, 1e9)
        else:
            for _ in b.loop(14, "x"):
                b[14].t = k.smooth / b.re * b.x + b.e / b.d / k.rough
                b[14].step = (log(b.t) * k.colebrook + b.x) / (k.smooth / b.re / b.t * k.colebrook + 1)
                b[14].x = b.x - b.step
                b.leave(abs(b.step) < k.stop)
        b[15].f = 1 / b.x**2
    with b.when(laminar):
        b[13].regime = LAMINAR
        b[13].f = k.laminar / b.re
    b[16].le = b.k * b.d / b.f
    b[17].t = b.f * b.v**2 / 2 / b.g / b.d
    length = b.given("l")
    with b.when(length):
        b[17].h = (b.l + b.le) * b.t
    with b.when(~length):
        b[18].l = b.h / b.t - b.le if b.on("fittings-added") else b.h / b.t + b.le
        with b.when(b.l <= 0):
            b.conclude(NO_SOLUTION, "the fittings alone lose more than the head")


def find_flow(b: Machine, k: Constants) -> None:
    """Labels 4 and 19 to 23. With fittings it repeats until x settles, as the TI-59's steps 610 to 637 do."""
    b[4].x = k.start
    for _ in b.loop(20, "x"):
        b[20].le = b.k * b.d * b.x**2
        b[19].karman = root(2 * b.h * b.g * b.d / (b.l + b.le)) * b.d / b.nu
        laminar = b.karman < k.critical_karman
        with b.when(~laminar):
            b[19].regime = TURBULENT
            b[19].next_x = colebrook(b, k, b.d, b.karman)
        with b.when(laminar):
            b[21].regime = LAMINAR
            b[21].next_x = b.karman / k.laminar
        b[22].previous_x = b.x
        b[22].x = b.next_x
        b.leave(b.k <= 0)
        b.leave(abs(b.x - b.previous_x) < k.stop)
    refine(b, k, flow_root)
    b[23].f = 1 / b.x**2
    b[23].v = root(2 * b.h * b.g * b.d / (b.l + b.le)) * b.x
    b[23].re = b.v * b.d / b.nu
    b[23].q = b.v * k.pi * b.d**2 / 4


# The audit's replacements for the two loops that change regime as they go.


def diameter_root(b: Machine, k: Constants, regime: int) -> None:
    """Solve for the diameter within one regime. The unknown is s = f/d, which gives d outright."""
    live = b.on("fittings-frozen")

    def diameter() -> Value:
        resistance = b.s * b.l + b.k if live else b.s * (b.l + b.le)
        return root(root(8 * resistance * b.q**2 / b.g / b.h / k.pi**2))

    def residual() -> Value:
        d = diameter()
        x, re = 1 / root(b.s * d), 4 * b.q / b.nu / k.pi / d
        return (root(re / k.laminar) if regime == LAMINAR else colebrook(b, k, d, re / x)) - x

    b.solve(9, "s", residual, 1e-40, 1e40)
    b[9].d = diameter()
    b[9].x = 1 / root(b.s * b.d)
    b[9].re = 4 * b.q / b.nu / k.pi / b.d
    if live:
        b[9].le = b.k / b.s


def flow_root(b: Machine, k: Constants, regime: int) -> None:
    """Solve for the flow within one regime."""

    def karman() -> Value:
        return root(2 * b.h * b.g * b.d / (b.l + b.k * b.d * b.x**2)) * b.d / b.nu

    def residual() -> Value:
        return b.x - (karman() / k.laminar if regime == LAMINAR else colebrook(b, k, b.d, karman()))

    b.solve(22, "x", residual, 1e-40, 1e40)
    b[22].le = b.k * b.d * b.x**2
    b[22].re = karman() * b.x


def refine(b: Machine, k: Constants, solve: Callable[[Machine, Constants, int], None]) -> None:
    """Carry a loop on to its root, if the run asks for that."""
    if b.on("regime-test"):
        b[9].regime = LAMINAR
        solve(b, k, LAMINAR)
        with b.when(b.re >= k.critical):
            b[9].regime = TURBULENT
            solve(b, k, TURBULENT)
            with b.when(b.re < k.critical):
                b.conclude(NO_SOLUTION, "the head lies in the jump between the regimes")
    elif b.on(TRUE_ROOT):
        turbulent = b.regime > LAMINAR
        for regime, rows in ((TURBULENT, turbulent), (LAMINAR, ~turbulent)):
            with b.when(rows):
                solve(b, k, regime)


def main(b: Machine, k: Constants) -> None:
    """The keys A, which stores gravity, and D, which looks for the unknown."""
    with b.when(~b.given("g")):
        b[1].g = k.gravity
    with b.when(~b.given("k")):
        b[1].k = 0
    diameter = b.given("d")
    with b.when(diameter):
        flow = b.given("q", "v")
        b.gosub(flow, find_head_or_length, k)
        b.gosub(~flow, find_flow, k)
    b.gosub(~diameter, find_diameter, k)


def diameter_from_velocity(cases: Cases) -> Texts:
    """Label 6 reads the flow's register, which is zero when a velocity was given."""
    reason = "column velocity_m_s: the original finds a diameter only from a flow; the modern engine can do this"
    return np.where(cases.given("velocity_m_s") & ~cases.given("diameter_m"), reason, "").astype(object)


_UNKNOWNS = {"flow_m3_s": "q", "velocity_m_s": "v", "diameter_m": "d", "length_m": "l", "head_loss_m": "h"}

LISTING = Listing(
    main=main,
    arithmetic=FLOAT64,
    inputs={"roughness_m": "e", "kinematic_viscosity_m2_s": "nu", "fittings_k": "k", "gravity_m_s2": "g", **_UNKNOWNS},
    outputs={"reynolds": "re", "darcy_factor": "f", **_UNKNOWNS},
    constants=CONSTANTS,
    switches=SWITCHES,
    # The calculators check nothing, and take zero to mean "unknown". These limits are those of sense.
    limits=(
        Range("roughness_m", 0, below="diameter_m"),
        Range("fittings_k", 0),
        *positive("kinematic_viscosity_m2_s", "gravity_m_s2", *_UNKNOWNS),
    ),
    place="label",
    unsupported=diameter_from_velocity,
)
