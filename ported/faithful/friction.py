"""The thesis's first program: friction loss by R. Monricard's method. Numbers in brackets are its lines."""

from ported.faithful import definitions as exact
from ported.faithful.arithmetics import GW_BASIC
from ported.faithful.listing import LAMINAR, TURBULENT, Constant, Listing, Switch
from ported.faithful.machine import Constants, Machine, log
from ported.tables.cases import NO_SOLUTION
from ported.tables.schema import Range

CONSTANTS = {
    "metres_per_inch": Constant(".0254", (1580, 1610, 1620), "metres per inch"),
    "rate": Constant(".0026497883#", (1590, 1630), "m3/s per bpm", exact.M3S_PER_BPM),
    # The scan also allows .7853981 and .7853982.
    "quarter_pi": Constant(".785398", (1590, 1630), "pi/4", exact.QUARTER_PI),
    "density": Constant("1000", (1640,), "kg/m3 per g/cc"),
    "consistency": Constant("47.88026", (1650,), "Pa per lbf/ft2", exact.PA_PER_LBF_FT2),
    "viscosity": Constant(".001", (1680, 730), "Pa.s per cp"),
    "critical": Constant("2100", (1730, 1850), "Newtonian laminar limit", steers=True),
    "laminar": Constant("16", (1760, 1890, 2030, 2210), "laminar f times Re"),
    "poiseuille": Constant("32", (1770, 2040), "laminar loss in a pipe"),
    "blasius": Constant(".05", (1800, 1930), "factor of the turbulent f"),
    "blasius_power": Constant(".2", (1800, 1930), "power of Re in the turbulent f"),
    "pipe_loss": Constant(".1", (1810,), "turbulent loss in a pipe"),
    "density_power": Constant(".8", (1810, 1940), "power of density in the turbulent loss"),
    "velocity_power": Constant("1.8", (1810, 1940), "power of velocity in the turbulent loss"),
    "viscosity_power": Constant(".2", (1810, 1940), "power of viscosity in the turbulent loss"),
    "diameter_power": Constant("1.2", (1810, 1940), "power of diameter in the turbulent loss"),
    "slot": Constant(".8165", (1860, 2180, 2290), "equivalent diameter per gap", exact.SLOT_DIAMETER),
    "slot_poiseuille": Constant("48", (1900, 2220), "laminar loss in an annulus"),
    "annulus_loss": Constant(".127", (1940,), "turbulent loss in an annulus", 0.1 / exact.SLOT_DIAMETER**1.2),
    "pipe_shear": Constant("8", (1980,), "wall shear rate in a pipe"),
    "critical_base": Constant("3470", (1990, 2170), "power-law laminar limit at n = 0", steers=True),
    "critical_slope": Constant("1370", (1990, 2170), "fall of the power-law laminar limit with n", steers=True),
    "ln_10": Constant("2.303", (2070, 2080, 2250, 2260), "ln 10", exact.LN_10),
    "c_offset": Constant("2.5", (2070, 2250), "offset of the coefficient c"),
    "c_divisor": Constant("50", (2070, 2250), "divisor of the coefficient c"),
    "b_offset": Constant("1.4", (2080, 2260), "offset of the exponent b"),
    "b_divisor": Constant("7", (2080, 2260), "divisor of the exponent b"),
    "slot_shear": Constant("12", (2150,), "wall shear rate in an annulus"),
    "psi": Constant("6894.757", (710,), "Pa per psi", exact.PA_PER_PSI),
}

SWITCHES = {
    "annular-viscosity-factor": Switch(
        "fault", (2300,), "the viscosity factor were not divided out again", "the turbulent power-law annulus"
    ),
    "negative-factor": Switch(
        "fault", (2070, 2250), "a friction factor below zero were refused", "the negative factor"
    ),
    "factor-twice": Switch("slip", (2300,), "the viscosity factor were multiplied in a second time"),
    "area-in-two-divisions": Switch("slip", (1590,), "the flow were divided by pi/4 and then by d^2"),
}


def to_si(b: Machine, k: Constants) -> None:
    """1550-1690."""
    annulus = b.given("diaitr")
    with b.when(~annulus):
        b[1580].diait = b.diait * k.metres_per_inch
        b[1590].inj = b.inj * k.rate
        if b.on("area-in-two-divisions"):
            b[1590].vel = b.inj / k.quarter_pi / b.diait**2
        else:
            b[1590].vel = b.inj / (k.quarter_pi * b.diait**2)
    with b.when(annulus):
        b[1610].diaitr = b.diaitr * k.metres_per_inch
        b[1620].diaetp = b.diaetp * k.metres_per_inch
        b[1630].inj = b.inj * k.rate
        b[1630].vel = b.inj / (k.quarter_pi * (b.diaitr**2 - b.diaetp**2))
    b[1640].denff = b.denff * k.density
    with b.when(b.given("kx")):
        b[1650].kx = b.kx * k.consistency
    with b.when(b.given("visff")):
        b[1680].visff = b.visff * k.viscosity


def newtonian_pipe(b: Machine, k: Constants) -> None:
    """1700-1820: menu options 1 and 2."""
    b[1720].reyq = b.vel * b.diait * b.denff / b.visff
    b[1730].reyqc = k.critical
    turbulent = b.reyq >= b.reyqc  # 1740
    with b.when(~turbulent):
        b[1750].regime = LAMINAR
        b[1760].facf = k.laminar / b.reyq
        b[1770].prsl = k.poiseuille * b.dph * b.visff * b.vel / b.diait**2
    with b.when(turbulent):
        b[1790].regime = TURBULENT
        b[1800].facf = k.blasius / b.reyq**k.blasius_power
        b[1810].prsl = (
            k.pipe_loss
            * b.dph
            * b.denff**k.density_power
            * b.vel**k.velocity_power
            * b.visff**k.viscosity_power
            / b.diait**k.diameter_power
        )


def newtonian_annulus(b: Machine, k: Constants) -> None:
    """1830-1950: menu option 3."""
    b[1850].reyqc = k.critical
    b[1860].reyq = k.slot * (b.diaitr - b.diaetp) * b.denff * b.vel / b.visff
    turbulent = b.reyq >= b.reyqc  # 1870
    with b.when(~turbulent):
        b[1880].regime = LAMINAR
        b[1890].facf = k.laminar / b.reyq
        b[1900].prsl = k.slot_poiseuille * b.visff * b.dph * b.vel / (b.diaitr - b.diaetp) ** 2
    with b.when(turbulent):
        b[1920].regime = TURBULENT
        b[1930].facf = k.blasius / b.reyq**k.blasius_power
        b[1940].prsl = (
            k.annulus_loss
            * b.dph
            * b.denff**k.density_power
            * b.visff**k.viscosity_power
            * b.vel**k.velocity_power
            / (b.diaitr - b.diaetp) ** k.diameter_power
        )


def power_law_factor(b: Machine, k: Constants, line: int) -> None:
    """2060-2090, and the same four statements at 2240-2270."""
    b[line].regime = TURBULENT
    b[line + 10].c = (log(b.cfx) / k.ln_10 + k.c_offset) / k.c_divisor
    b[line + 20].b = (k.b_offset - log(b.cfx) / k.ln_10) / k.b_divisor
    b[line + 30].facf = b.c / b.reyq**b.b
    if b.on("negative-factor"):
        with b.when(b.c <= 0):
            b.conclude(NO_SOLUTION, "the friction factor is not positive")


def power_law_pipe(b: Machine, k: Constants) -> None:
    """1960-2120: menu options 4 and 5."""
    b[1980].vise = b.kx * ((k.pipe_shear * b.vel / b.diait) * ((3 * b.cfx + 1) / (4 * b.cfx))) ** (b.cfx - 1)
    b[1990].reyqc = k.critical_base - k.critical_slope * b.cfx
    b[2000].reyq = (b.vel * b.diait * b.denff / b.vise) * (4 * b.cfx / (3 * b.cfx + 1))
    turbulent = b.reyq >= b.reyqc  # 2010
    with b.when(~turbulent):
        b[2020].regime = LAMINAR
        b[2030].facf = k.laminar / b.reyq
        b[2040].prsl = (k.poiseuille * b.dph * b.vise * b.vel / b.diait**2) * ((3 * b.cfx + 1) / (4 * b.cfx))
    with b.when(turbulent):
        power_law_factor(b, k, 2060)
        b[2100].a2 = b.vise**b.b * ((3 * b.cfx + 1) / (4 * b.cfx)) ** b.b
        b[2110].prsl = (2 * b.c * b.dph * b.denff ** (1 - b.b) * b.vel ** (2 - b.b) / b.diait ** (1 + b.b)) * b.a2


def power_law_annulus(b: Machine, k: Constants) -> None:
    """2130-2310: menu option 6."""
    b[2150].v1 = k.slot_shear * b.vel / (b.diaitr - b.diaetp)
    b[2150].v2 = (2 * b.cfx + 1) / (3 * b.cfx)
    b[2160].vise = b.kx * (b.v1 * b.v2) ** (b.cfx - 1)
    b[2170].reyqc = k.critical_base - k.critical_slope * b.cfx
    b[2180].reyq = (k.slot * (b.diaitr - b.diaetp) * b.denff * b.vel / b.vise) * ((3 * b.cfx) / (2 * b.cfx + 1))
    turbulent = b.reyq >= b.reyqc  # 2190
    with b.when(~turbulent):
        b[2200].regime = LAMINAR
        b[2210].facf = k.laminar / b.reyq
        b[2220].prsl = ((k.slot_poiseuille * b.vise * b.dph * b.vel) / (b.diaitr - b.diaetp) ** 2) * (
            (2 * b.cfx + 1) / (3 * b.cfx)
        )
    with b.when(turbulent):
        power_law_factor(b, k, 2240)
        b[2280].a3 = b.vise**b.b * ((2 * b.cfx + 1) / (3 * b.cfx)) ** b.b
        b[2290].prsl = (
            (2 * b.c * b.dph * b.denff ** (1 - b.b) * b.vel ** (2 - b.b))
            / (k.slot * (b.diaitr - b.diaetp)) ** (1 + b.b)
        ) * b.a3
        if b.on("factor-twice"):
            b[2300].prsl = b.prsl * b.a3
        elif not b.on("annular-viscosity-factor"):
            b[2300].prsl = b.prsl / b.a3


def main(b: Machine, k: Constants) -> None:
    """690-730."""
    to_si(b, k)
    newtonian = b.given("visff")
    with b.when(newtonian):
        b.gosub(b.given("diait"), newtonian_pipe, k)
        b.gosub(b.given("diaitr"), newtonian_annulus, k)
    with b.when(~newtonian):
        b.gosub(b.given("diait"), power_law_pipe, k)
        b.gosub(b.given("diaitr"), power_law_annulus, k)
    b[710].prsl = b.prsl / k.psi
    with b.when(~newtonian):
        b[730].vise = b.vise / k.viscosity


WELL_VARIABLES = {
    "pipe_id_in": "diait",
    "casing_id_in": "diaitr",
    "tubing_od_in": "diaetp",
    "depth_m": "dph",
    "rate_bpm": "inj",
    "density_gcc": "denff",
    "viscosity_cp": "visff",
    "k_lbf_sn_ft2": "kx",
    "n": "cfx",
}

LISTING = Listing(
    main=main,
    arithmetic=GW_BASIC,
    inputs=WELL_VARIABLES,
    outputs={
        "critical_reynolds": "reyqc",
        "reynolds": "reyq",
        "friction_factor": "facf",
        "friction_psi": "prsl",
        "equivalent_viscosity_cp": "vise",
    },
    constants=CONSTANTS,
    switches=SWITCHES,
    limits=(
        Range("pipe_id_in", 1, 10, source="line 1090"),
        Range("casing_id_in", 1, 10, source="line 1130"),
        Range("tubing_od_in", 1, 10, source="line 1160"),
        Range("depth_m", high=10000, source="line 1200"),
        Range("rate_bpm", high=100, source="line 1240"),
        Range("density_gcc", high=2, source="line 1280"),
        Range("viscosity_cp", high=500, source="line 1330"),
        Range("k_lbf_sn_ft2", high=1, source="line 1380"),
        Range("n", high=1, source="line 1420"),
    ),
)
