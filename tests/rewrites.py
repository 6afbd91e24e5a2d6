"""The three programs written again from their equations, sharing nothing with `ported`.

`variant` gives one with a slip planted in its text, or one that computes in float32.
"""

import inspect
import math


def number(x):
    return x


def log(x):
    return math.log(x)


def friction(case):
    c = {name: None if value is None else number(value) for name, value in case.items()}
    length, rho, n = c["depth_m"], c["density_gcc"] * 1000, c["n"]
    pipe = c["pipe_id_in"] is not None
    outer = (c["pipe_id_in"] if pipe else c["casing_id_in"]) * 0.0254
    inner = 0 if pipe else c["tubing_od_in"] * 0.0254
    gap = outer - inner
    v = c["rate_bpm"] * 0.0026497883 / (0.785398 * (outer * outer - inner * inner))
    d = gap if pipe else 0.8165 * gap
    if n is None:
        mu, g, critical = c["viscosity_cp"] / 1000, 1, 2100
    else:
        g = (3 * n + 1) / (4 * n) if pipe else (2 * n + 1) / (3 * n)
        mu = c["k_lbf_sn_ft2"] * 47.88026 * ((8 if pipe else 12) * v / gap * g) ** (n - 1)
        critical = 3470 - 1370 * n
    reynolds = rho * v * d / mu / g
    if reynolds < critical:
        f, loss = 16 / reynolds, (32 if pipe else 48) * length * mu * v * g / gap**2
    elif n is None:
        f = 0.05 / reynolds**0.2
        loss = (0.1 if pipe else 0.127) * length * rho**0.8 * v**1.8 * mu**0.2 / gap**1.2
    else:
        a, b = (log(n) / 2.303 + 2.5) / 50, (1.4 - log(n) / 2.303) / 7
        f = a / reynolds**b
        loss = 2 * a * length * rho ** (1 - b) * v ** (2 - b) / d ** (1 + b) * ((mu * g) ** b if pipe else 1)
    return {
        "regime": "laminar" if reynolds < critical else "turbulent",
        "critical_reynolds": critical,
        "reynolds": reynolds,
        "friction_factor": f,
        "friction_psi": loss / 6894.757,
        "equivalent_viscosity_cp": None if n is None else mu * 1000,
    }


def pump_power(case):
    c = {name: None if value is None else number(value) for name, value in case.items()}
    pipe, n, q = c["pipe_id_in"] is not None, c["n"], c["rate_bpm"]
    outer, inner = (c["pipe_id_in"], 0) if pipe else (c["casing_id_in"], c["tubing_od_in"])
    fluid = 0 < c["viscosity_cp"] < 10000 if n is None else 0 < n < 2 and 0 < c["k_lbf_sn_ft2"] < 2
    if not (
        fluid
        and (0 < c["depth_m"] < 10000 and 0 < q < 200 and 1 <= outer <= 7.5 and (pipe or 1 <= inner < outer))
        and (0 < c["density_gcc"] <= 2 and 0.4 < c["frac_gradient_psi_ft"] < 1.3 and 0 < c["perforations"] < 10000)
        and (0.5 <= c["discharge_coefficient"] <= 1 and 0.25 <= c["perforation_diameter_in"] <= 1)
        and 1500 <= c["max_pressure_psi"] <= 15000
    ):
        return {"status": "invalid"}
    length, rho, gap = c["depth_m"] * 3.28, c["density_gcc"] * 8.3259, outer - inner
    if n is None:
        reynolds = 15920 * q * rho / (c["viscosity_cp"] * (outer + inner))
        per_factor = 11.41 * length * rho * q * q / (gap**3 * (outer + inner) ** 2)
    else:
        v = 17.16 * q / (gap * (outer + inner))
        k = c["k_lbf_sn_ft2"] * ((6 + 2 / n) if pipe else (8 + 4 / n)) ** n
        reynolds = (1.86 if pipe else 2.79) * (gap / 12) ** n * v ** (2 - n) * rho / k
        per_factor = length * rho * v * v / (25.8 * gap)
    laminar = reynolds <= 2000
    if laminar:
        f = 16 / reynolds
    elif n is None:
        f = 0.68 * reynolds ** (0.4343 * log(0.2013 * reynolds**0.054))
    else:
        previous = number(0.004)
        while True:
            f = (4 / n**0.75 * 0.4343 * log(reynolds * previous ** (1 - n / 2)) - 0.4 / n**1.2) ** -2
            if abs(f - previous) < 0.001:
                break
            previous = f
    column = 0.052 * rho * length
    holes = (
        0.2375 * rho * (q / (c["discharge_coefficient"] * c["perforations"] * c["perforation_diameter_in"] ** 2)) ** 2
    )
    surface = f * per_factor + holes + length * c["frac_gradient_psi_ft"] - column
    within = surface < c["max_pressure_psi"]
    return {
        "status": "ok" if within else "pressure_limit",
        "regime": "laminar" if laminar else "turbulent",
        "reynolds": reynolds,
        "friction_factor": f,
        "hydrostatic_psi": column,
        "perforation_psi": holes,
        "friction_psi": f * per_factor,
        "surface_psi": surface,
        "hydraulic_hp": 0.0245 * surface * q if within else None,
    }


def moody(case):
    c = {name: None if value is None else number(value) for name, value in case.items()}
    e, nu, k, g = c["roughness_m"], c["kinematic_viscosity_m2_s"], c["fittings_k"] or 0, c["gravity_m_s2"] or 9.81
    q, v, d, length, h = (c[name] for name in ("flow_m3_s", "velocity_m_s", "diameter_m", "length_m", "head_loss_m"))
    passes = iter(range(1, 1000))  # raises, should a loop never end
    if d is None:
        x, extra, previous = 7, None, 0
        while abs(x - previous) >= 0.001 and next(passes):
            d = (8 * (length + (extra or 0)) * (q / x / math.pi) ** 2 / (g * h)) ** 0.2
            extra = k * d * x * x if extra is None else extra
            reynolds, previous = 4 * q / (math.pi * nu * d), x
            x = reynolds**0.5 / 8 if reynolds < 2100 else -0.86 * log(e / d / 3.7 + 2.51 * x / reynolds)
        v = (2 * g * h * d / (length + extra)) ** 0.5 * x
    elif q is None and v is None:
        x, previous = 5, 0
        while abs(x - previous) >= 0.001 and next(passes):
            slope = (2 * g * h * d / (length + k * d * x * x)) ** 0.5
            karman, previous = slope * d / nu, x
            x = karman / 64 if karman < 367 else -0.86 * log(e / d / 3.7 + 2.51 / karman)
        v, q, reynolds = slope * x, slope * x * math.pi * d * d / 4, karman * x
    else:
        v = v or 4 * q / (math.pi * d * d)
        q, reynolds = v * math.pi * d * d / 4, v * d / nu
        x, step = (reynolds**0.5 / 8, 0) if reynolds < 2100 else (5, 1)
        while abs(step) >= 0.001:
            a, b = 2.51 / reynolds, e / d / 3.7
            step = (x + 0.86 * log(a * x + b)) / (1 + 0.86 * a / (a * x + b))
            x -= step
        per_metre, extra = v * v / (2 * g * d * x * x), k * d * x * x
        h, length = h or (length + extra) * per_metre, length or h / per_metre + extra
    sizes = {"flow_m3_s": q, "velocity_m_s": v, "diameter_m": d, "length_m": length, "head_loss_m": h}
    return {"reynolds": reynolds, "darcy_factor": 1 / x**2, **sizes}


def variant(program, *edits, single=False):
    """The program's function, with each (old, new) edit made once in its text."""
    function = globals()[program.replace("-", "_")]
    source, names = inspect.getsource(function), dict(globals())
    for old, new in edits:
        assert old in source, old
        source = source.replace(old, new, 1)
    if single:
        import numpy as np

        names |= {"number": np.float32, "log": np.log}
    exec(source, names)
    return names[function.__name__]
