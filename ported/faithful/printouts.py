"""The printed reports, laid out as the listings' LPRINT statements lay them out."""

from collections.abc import Mapping

from ported.faithful import menus

Shown = Mapping[str, str]
"""The PRINT text of each filled input and result column, and the regime."""

_INDENT = " " * 20


def spaced(text: str) -> str:
    """PRINT leaves a space for the sign, and one after the number."""
    return f"{text} " if text.startswith("-") else f" {text} "


def friction_results(shown: Shown, language: str = "es") -> list[str]:
    """Lines 4150-4210, which the screen shows too."""
    words = menus.FRICTION_RESULTS
    lines = [words[shown["regime"]].text(language)]
    return lines + [
        f"{label.text(language)}{spaced(shown[name])}{label.unit_in(language)}"
        for name, label in words.items()
        if shown.get(name)
    ]


def friction_report(option: int, shown: Shown) -> list[str]:
    """Lines 3840-4210."""
    way, fluid = menus.FRICTION_OPTIONS[option - 1].label.es.split(", ")
    data = [menus.FRICTION_FIELDS[name].es + spaced(shown[name]) for name in menus.FRICTION_OPTIONS[option - 1].asks]
    return [
        *(f"{_INDENT}DATOS", "", ""),
        *(f"Tipo de fluido:{fluid}", f"Tratamiento por:.- {way}", *data, "", "", ""),
        *(f"{_INDENT}RESULTADOS", "", "", *friction_results(shown)),
    ]


def _dotted(label: str, text: str, unit: str) -> str:
    return f"{label:.<42}{spaced(text)}{unit}"


def pump_power_results(shown: Shown, language: str = "es") -> list[str]:
    """Lines 6810-6850, which the screen shows too."""
    return [
        _dotted(label.text(language), shown[name], label.unit_in(language))
        for name, label in menus.PUMP_POWER_RESULTS.items()
    ]


def pump_power_report(option: int, shown: Shown) -> list[str]:
    """Lines 6510-7280, with their slips: K's unit stands beside n, and option 2 miscalls the tubing's diameter."""
    fields = menus.PUMP_POWER_FIELDS
    labels = {name: label.es for name, label in fields.items()}
    units = {name: label.unit for name, label in fields.items()}
    units |= {"k_lbf_sn_ft2": "", "n": units["k_lbf_sn_ft2"]}
    order = list(menus.PUMP_POWER_OPTIONS[option - 1].asks)
    if option == 2:
        labels["tubing_od_in"] = "Diametro interior de la T.P."
    if option == 3:
        labels["pipe_id_in"] = "Diametro interior de la T.P."
        order[3:5] = "k_lbf_sn_ft2", "n"
    return [
        *("." * 60, "", "Programa: Calculo de potencia requerida en la superficie"),
        *("", f"{_INDENT}D A T O S", "", "." * 60),
        *(_dotted(labels[name], shown[name], units[name]) for name in order),
        *("", f"{_INDENT}R E S U L T A D O S", "", *pump_power_results(shown), ""),
    ]
