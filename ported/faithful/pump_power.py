"""The thesis's second program: surface pressure and power, by Dodge and Metzner's method.

Numbers in brackets are its lines. The listing repeats some runs of statements in each of its four subroutines;
here each run is written once and given the line that it starts at.
"""

from ported.faithful import definitions as exact
from ported.faithful.arithmetics import GW_BASIC
from ported.faithful.friction import WELL_VARIABLES
from ported.faithful.listing import LAMINAR, TRUE_ROOT, TURBULENT, Constant, Listing, Switch
from ported.faithful.machine import Constants, Machine, Value, log
from ported.tables.cases import OVER_THE_LIMIT, PRESSURE_LIMIT
from ported.tables.schema import Range

CONSTANTS = {
    "feet": Constant("3.28", (1580, 3030, 4560, 6120), "feet per metre", 1 / exact.METRES_PER_FOOT),
    "ppg": Constant("8.3259", (1590, 3040, 4570, 6130), "lb/gal per g/cc", exact.PPG_PER_GCC),
    "hydrostatic": Constant(".052", (1610, 3060, 4590, 6150), "psi per ft and lb/gal", exact.PSI_PER_PPG_FT),
    "orifice": Constant(".2375", (1620, 3070, 4600, 6160), "perforation loss", exact.FIELD_ORIFICE),
    # The scan also allows 15922 and 15928.
    "reynolds": Constant("15920", (1630, 4610), "Newtonian Re", exact.FIELD_REYNOLDS),
    "critical": Constant("2000", (1640, 3110, 4620, 6200), "laminar limit", steers=True),
    "fit_factor": Constant(".68", (1650, 4630), "factor of the turbulent fit"),
    "log_10": Constant(".4343", (1650, 3130, 4630, 6220), "1/ln 10", 1 / exact.LN_10),
    "fit_base": Constant(".2013", (1650, 4630), "base of the turbulent fit"),
    "fit_power": Constant(".054", (1650, 4630), "power of Re in the turbulent fit"),
    "laminar": Constant("16", (1670, 3190, 4650, 6280), "laminar f times Re"),
    "fanning": Constant("11.41", (1680, 4660), "Newtonian friction loss", exact.FIELD_FANNING),
    "power": Constant(".0245", (1760, 3280, 4740, 6370), "hp per psi and bpm", exact.HP_PER_PSI_BPM),
    "velocity": Constant("17.16", (3090, 6180), "velocity", exact.FIELD_VELOCITY),
    "pipe_reynolds": Constant("1.86", (3100,), "power-law Re in a pipe", exact.FIELD_PIPE_REYNOLDS),
    "start": Constant(".004", (3120, 6210), "starting value of the loop", steers=True),
    "slope": Constant("4", (3130, 6220), "Dodge-Metzner slope"),
    "slope_power": Constant(".75", (3130, 6220), "power of n in the Dodge-Metzner slope"),
    "offset": Constant(".4", (3130, 6220), "Dodge-Metzner offset"),
    "offset_power": Constant("1.2", (3130, 6220), "power of n in the Dodge-Metzner offset"),
    "stop": Constant(".001", (3140, 6230), "stopping tolerance of the loop", steers=True),
    "fanning_divisor": Constant("25.8", (3200, 6290), "power-law friction loss", exact.FIELD_FANNING_DIVISOR),
    "slot_reynolds": Constant("2.79", (6190,), "power-law Re in an annulus", exact.FIELD_SLOT_REYNOLDS),
}

SWITCHES = {
    TRUE_ROOT: Switch(
        "iteration", (3140, 6230), "the Dodge-Metzner equation were solved to its root", "the early stop"
    ),
    "laminar-annulus": Switch(
        "fault", (4650, 6280), "the laminar annulus were corrected from 16/Re to 24/Re", "the laminar annulus"
    ),
    "power-above-limit": Switch("display", (1720, 3240, 4700, 6330), "power were given above the limit"),
    "k-prime-as-product": Switch("slip", (3080,), "K' were K*((3n+1)/(4n))^n"),
    "k-for-k-prime": Switch("slip", (3080, 6170), "K were used in place of K'"),
    "darcy-in-loss": Switch("slip", (1680, 3200, 4660, 6290), "the loss took the Darcy factor, not Fanning's"),
    "relative-stop": Switch("slip", (3140, 6230), "the loop stopped on the relative change of F"),
    "previous-iterate": Switch("slip", (3170, 6260), "the loop returned F, not FC"),
}


def to_field_units(b: Machine, k: Constants, line: int) -> None:
    """1580-1620, and again from 3030, 4560 and 6120."""
    b[line].dph = k.feet * b.dph
    b[line + 10].denff = k.ppg * b.denff
    b[line + 20].prsf = b.dph * b.gf
    b[line + 30].prsh = k.hydrostatic * b.denff * b.dph
    b[line + 40].pprsd = k.orifice * b.denff * b.inj**2 / (b.coed**2 * b.nmbd**2 * b.diad**4)


def laminar_factor(b: Machine, k: Constants, line: int) -> None:
    """1670, 3190, 4650 and 6280."""
    b[line].regime = LAMINAR
    b[line].facf = k.laminar / b.reyq
    if b.on("laminar-annulus"):
        with b.when(b.given("diaitr")):
            b[line].facf = b.facf * 3 / 2


def newtonian_factor(b: Machine, k: Constants, line: int) -> None:
    """1640-1670, and again from 4620."""
    laminar = b.reyq <= k.critical
    with b.when(~laminar):
        b[line + 10].regime = TURBULENT
        b[line + 10].facf = k.fit_factor * b.reyq ** (k.log_10 * log(k.fit_base * b.reyq**k.fit_power))
    with b.when(laminar):
        laminar_factor(b, k, line + 30)
    if b.on("darcy-in-loss"):
        b[line + 40].facf = 4 * b.facf


def power_law_factor(b: Machine, k: Constants, line: int) -> None:
    """3110-3190, and again from 6200."""

    def inverse_root(f: Value) -> Value:
        return b.slope * log(b.reyq * f**b.exponent) - b.offset

    laminar = b.reyq <= k.critical
    with b.when(~laminar):
        b[line + 10].regime = TURBULENT
        b[line + 10].f = k.start
        # Three parts of the loop's one long statement never change, so they are worked out once.
        b[line + 20].slope = (k.slope / b.cfx**k.slope_power) * k.log_10
        b[line + 20].exponent = 1 - b.cfx / 2
        b[line + 20].offset = k.offset / b.cfx**k.offset_power
        if b.on(TRUE_ROOT):
            b.solve(line + 20, "x", lambda: b.x - inverse_root(1 / b.x**2), 1e-150, 1e9)
            b[line + 20].fc = 1 / b.x**2
        else:
            for _ in b.loop(line + 20, "f"):
                b[line + 20].fc = (1 / inverse_root(b.f)) ** 2
                b.leave(abs(b.fc - b.f) < (k.stop * b.f if b.on("relative-stop") else k.stop))  # +30
                b[line + 40].f = b.fc
        b[line + 60].facf = b.f if b.on("previous-iterate") else b.fc
    with b.when(laminar):
        laminar_factor(b, k, line + 80)
    if b.on("darcy-in-loss"):
        b[line + 90].facf = 4 * b.facf


def pressure_and_power(b: Machine, k: Constants, line: int) -> None:
    """1690-1760, and again from 3210, 4670 and 6300."""
    b[line].prss = b.prsf - b.prsh + b.pprst + b.pprsd
    b[line + 10].dph = b.dph / k.feet
    b[line + 20].denff = b.denff / k.ppg
    allowed = b.prss < b.prsp  # +30
    with b.when(~allowed):
        b.conclude(PRESSURE_LIMIT, OVER_THE_LIMIT)
    with b.when(b.given("prss") if b.on("power-above-limit") else allowed):
        b[line + 70].hp = k.power * b.prss * b.inj


def newtonian_pipe(b: Machine, k: Constants) -> None:
    """1580-1760: menu option 1."""
    to_field_units(b, k, 1580)
    b[1630].reyq = k.reynolds * b.inj * b.denff / (b.diait * b.visff)
    newtonian_factor(b, k, 1640)
    b[1680].pprst = k.fanning * b.dph * b.denff * b.inj**2 * b.facf / b.diait**5
    pressure_and_power(b, k, 1690)


def power_law_pipe(b: Machine, k: Constants) -> None:
    """3030-3280: menu option 3."""
    to_field_units(b, k, 3030)
    if b.on("k-prime-as-product"):
        b[3080].kp = b.kx * ((3 * b.cfx + 1) / (4 * b.cfx)) ** b.cfx
    else:
        b[3080].kp = b.kx if b.on("k-for-k-prime") else b.kx / (4 * b.cfx / (3 * b.cfx + 1)) ** b.cfx
    b[3090].v = k.velocity * b.inj / b.diait**2
    b[3100].reyq = k.pipe_reynolds * (b.diait / 12) ** b.cfx * b.v ** (2 - b.cfx) * b.denff / (8**b.cfx * b.kp)
    power_law_factor(b, k, 3110)
    b[3200].pprst = b.facf * b.dph * b.denff * b.v**2 / (k.fanning_divisor * b.diait)
    pressure_and_power(b, k, 3210)


def newtonian_annulus(b: Machine, k: Constants) -> None:
    """4560-4740: menu option 2."""
    to_field_units(b, k, 4560)
    b[4610].reyq = k.reynolds * b.inj * b.denff / (b.visff * (b.diaitr + b.diaetp))
    newtonian_factor(b, k, 4620)
    b[4660].pprst = (
        k.fanning * b.dph * b.denff * b.inj**2 * b.facf / ((b.diaitr - b.diaetp) ** 3 * (b.diaitr + b.diaetp) ** 2)
    )
    pressure_and_power(b, k, 4670)


def power_law_annulus(b: Machine, k: Constants) -> None:
    """6120-6370: menu option 4."""
    to_field_units(b, k, 6120)
    b[6170].ka = b.kx if b.on("k-for-k-prime") else b.kx / (3 * b.cfx / (2 * b.cfx + 1)) ** b.cfx
    b[6180].v = k.velocity * b.inj / (b.diaitr**2 - b.diaetp**2)
    b[6190].reyq = (
        k.slot_reynolds * ((b.diaitr - b.diaetp) / 12) ** b.cfx * b.v ** (2 - b.cfx) * b.denff / (12**b.cfx * b.ka)
    )
    power_law_factor(b, k, 6200)
    b[6290].pprst = b.facf * b.dph * b.denff * b.v**2 / (k.fanning_divisor * (b.diaitr - b.diaetp))
    pressure_and_power(b, k, 6300)


def main(b: Machine, k: Constants) -> None:
    """350."""
    with b.when(b.given("visff")):
        b.gosub(b.given("diait"), newtonian_pipe, k)
        b.gosub(b.given("diaitr"), newtonian_annulus, k)
    with b.when(b.given("kx")):
        b.gosub(b.given("diait"), power_law_pipe, k)
        b.gosub(b.given("diaitr"), power_law_annulus, k)


LISTING = Listing(
    main=main,
    arithmetic=GW_BASIC,
    inputs={
        **WELL_VARIABLES,
        "frac_gradient_psi_ft": "gf",
        "perforations": "nmbd",
        "discharge_coefficient": "coed",
        "perforation_diameter_in": "diad",
        "max_pressure_psi": "prsp",
    },
    outputs={
        "reynolds": "reyq",
        "friction_factor": "facf",
        "hydrostatic_psi": "prsh",
        "perforation_psi": "pprsd",
        "friction_psi": "pprst",
        "surface_psi": "prss",
        "hydraulic_hp": "hp",
    },
    constants=CONSTANTS,
    switches=SWITCHES,
    limits=(
        Range("depth_m", 0, 10000, "()", source="line 590"),
        Range("rate_bpm", 0, 200, "()", source="line 690"),
        Range("pipe_id_in", 1, 7.5, source="line 790"),
        Range("casing_id_in", 1, 7.5, source="line 3660"),
        Range("tubing_od_in", 1, 7.5, below="casing_id_in", source="lines 3760, 3770"),
        Range("viscosity_cp", 0, 10000, "()", source="line 890"),
        Range("n", 0, 2, "()", source="line 2240"),
        Range("k_lbf_sn_ft2", 0, 2, "()", source="line 2340"),
        Range("density_gcc", 0, 2, "(]", source="line 990"),
        Range("frac_gradient_psi_ft", 0.4, 1.3, "()", source="line 1090"),
        Range("perforations", 0, 10000, "()", source="line 1190"),
        Range("discharge_coefficient", 0.5, 1, source="line 1310"),
        Range("perforation_diameter_in", 0.25, 1, source="line 1410"),
        Range("max_pressure_psi", 1500, 15000, source="line 1510"),
    ),
)
