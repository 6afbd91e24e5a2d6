"""The menus and labels of the two thesis programs, in the original Spanish and in English."""

from dataclasses import dataclass

LANGUAGES = ("es", "en")


@dataclass(frozen=True)
class Label:
    es: str
    en: str
    unit: str = ""

    def text(self, language: str) -> str:
        return self.en if language == "en" else self.es

    def unit_in(self, language: str) -> str:
        english = self.unit.lower().replace("lb/pg²", "psi").replace("pg", "in").replace("pie", "ft")
        return english.replace("gr/", "g/") if language == "en" else self.unit

    def prompt(self, language: str) -> str:
        """The text with its unit."""
        return f"{self.text(language)} {self.unit_in(language)}".rstrip()


@dataclass(frozen=True)
class Option:
    """An entry of the main menu, and the columns that it asks for, in order."""

    label: Label
    asks: tuple[str, ...]


_PIPE, _ANNULUS = ("pipe_id_in",), ("casing_id_in", "tubing_od_in")
_NEWTONIAN, _NON_NEWTONIAN = Label("Newtoniano", "Newtonian"), Label("No newtoniano", "power law")
_PSI = "(lb/pg²)"

FRICTION_OPTIONS = tuple(
    Option(
        Label(f"{way.es}, {fluid.es}", f"{way.en}, {fluid.en}"),
        (*conduit, "depth_m", "rate_bpm", "density_gcc", *rheology),
    )
    for fluid, rheology in ((_NEWTONIAN, ("viscosity_cp",)), (_NON_NEWTONIAN, ("k_lbf_sn_ft2", "n")))
    for way, conduit in (
        (Label("Tubería de producción", "Tubing"), _PIPE),
        (Label("Tubería de revestimiento", "Casing"), _PIPE),
        (Label("Espacio anular", "Annulus"), _ANNULUS),
    )
)
FRICTION_FIELDS = {
    "pipe_id_in": Label("Diámetro interno de la tubería (pg)", "Inside diameter of the pipe (in)"),
    "casing_id_in": Label("Diámetro interno de la TR (pg)", "Inside diameter of the casing (in)"),
    "tubing_od_in": Label("Diámetro externo de la TP (pg)", "Outside diameter of the tubing (in)"),
    "depth_m": Label("Longitud de la tubería (mts)", "Length of the pipe (m)"),
    "rate_bpm": Label("Gasto de inyección (bpm)", "Injection rate (bpm)"),
    "density_gcc": Label("Densidad del fluído fracturante (gr/cc)", "Density of the fluid (g/cc)"),
    "viscosity_cp": Label("Viscosidad absoluta (cp)", "Viscosity (cp)"),
    "k_lbf_sn_ft2": Label("Indice de consistencia (lbf*seg/pie²)", "Consistency index K (lbf.s^n/ft²)"),
    "n": Label("Indice de comportamiento de flujo (adim.)", "Flow index n"),
}
FRICTION_RESULTS = {
    "laminar": Label("FLUJO LAMINAR", "LAMINAR FLOW"),
    "turbulent": Label("FLUJO TURBULENTO", "TURBULENT FLOW"),
    "equivalent_viscosity_cp": Label("VISCOSIDAD EQUIVALENTE=", "EQUIVALENT VISCOSITY=", "(cp)"),
    "critical_reynolds": Label("REYNOLDS CRITICO=", "CRITICAL REYNOLDS NUMBER="),
    "reynolds": Label("REYNOLDS CALCULADO=", "REYNOLDS NUMBER="),
    "friction_factor": Label("FACTOR DE FRICCION=", "FRICTION FACTOR="),
    "friction_psi": Label("CAIDA DE PRESION POR FRICCION =", "FRICTION LOSS =", _PSI),
}

_FRACTURE = (
    "frac_gradient_psi_ft",
    "perforations",
    "discharge_coefficient",
    "perforation_diameter_in",
    "max_pressure_psi",
)
PUMP_POWER_OPTIONS = tuple(
    Option(
        Label(f"{fluid.es}, {way.es}", f"{fluid.en.capitalize()}, {way.en}"),
        ("depth_m", "rate_bpm", *conduit, *rheology, "density_gcc", *_FRACTURE),
    )
    for fluid, rheology in ((_NEWTONIAN, ("viscosity_cp",)), (_NON_NEWTONIAN, ("n", "k_lbf_sn_ft2")))
    for way, conduit in ((Label("tuberia", "pipe"), _PIPE), (Label("espacio anular", "annulus"), _ANNULUS))
)
PUMP_POWER_FIELDS = {
    "depth_m": Label("Profundidad del intervalo a fracturar", "Depth of the interval", "(M)"),
    "rate_bpm": Label("Gasto de inyeccion", "Injection rate", "(BPM)"),
    "pipe_id_in": Label("Diametro interior de la tuberia", "Inside diameter of the pipe", "(PG)"),
    "casing_id_in": Label("Diametro interior de la T.R.", "Inside diameter of the casing", "(PG)"),
    "tubing_od_in": Label("Diametro exterior de la T.P.", "Outside diameter of the tubing", "(PG)"),
    "viscosity_cp": Label("Viscosidad del fluido fracturante", "Viscosity of the fluid", "(CP)"),
    "n": Label("Indice de comportamiento de flujo", "Flow index n"),
    "k_lbf_sn_ft2": Label("Indice de consistencia", "Consistency index K", "(lbf.s/pie²)"),
    "density_gcc": Label("Densidad del fluido fracturante", "Density of the fluid", "(GR/CC)"),
    "frac_gradient_psi_ft": Label("Gradiente de fractura", "Fracture gradient", "(lb/pg²/pie)"),
    "perforations": Label("Numero de disparos", "Number of perforations"),
    "discharge_coefficient": Label("Coeficiente de descarga", "Discharge coefficient"),
    "perforation_diameter_in": Label("Diametro del disparo", "Diameter of a perforation", "(PG)"),
    "max_pressure_psi": Label("Maxima presion permisible en sup.", "Highest surface pressure allowed", _PSI),
}
PUMP_POWER_RESULTS = {
    "hydrostatic_psi": Label("Carga hidrostatica", "Hydrostatic pressure", _PSI),
    "perforation_psi": Label("Perdida de presion en los disparos", "Loss in the perforations", _PSI),
    "friction_psi": Label("Perdida de presion en la tuberia", "Loss in the pipe", _PSI),
    "surface_psi": Label("Presion en la superficie", "Surface pressure", _PSI),
    "hydraulic_hp": Label("Potencia hidraulica requerida", "Hydraulic power", "(HP)"),
}

CHOOSE = Label("Inserte su elección", "Your choice")
BAD_CHOICE = Label("Verifique su elección", "Check your choice")
BAD_VALUE = Label("Valor dado incorrecto", "Value out of range")
PRINT_IT = Label("Desea imprimir sus resultados (S/N)", "Print the results (Y/N)")
AGAIN = Label("Desea hacer otro cálculo (S/N)", "Another calculation (Y/N)")
MAIN_MENU = Label("menú principal", "main menu")
CHANGE_DATA = Label("archivo de datos", "change the data")
WHICH = Label("Variable a modificar", "Number of the value to change")
ANOTHER = Label("Desea cambiar otra variable (S/N)", "Change another value (Y/N)")
TOO_HIGH = Label("AVISO: se excede la presión permisible", "WARNING: the pressure limit is exceeded")
PRINTED = Label("Impreso en", "Printed to")
