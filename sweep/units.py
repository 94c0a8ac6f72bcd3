"""Units at the edge of the engine, which itself works in m, MN and MPa."""

# How many of each unit make one engine unit.
PER_ENGINE_UNIT: dict[str, float] = {
    "": 1,
    "%": 100,
    "m": 1,
    "cm": 100,
    "mm": 1e3,
    "m²": 1,
    "cm²": 1e4,
    "mm²": 1e6,
    "cm⁴": 1e8,
    "1/km": 1e3,
    "cm²/m": 1e4,
    "cm⁴/m": 1e8,
    "kN": 1e3,
    "kN/m": 1e3,
    "kN/m²": 1e3,
    "kN/m³": 1e3,
    "kN·m": 1e3,
    "kN·cm": 1e5,
    "kN·m/m": 1e3,
    "kN·m²/m": 1e3,
    "MPa": 1,
    "MPa/m": 1,
    "GPa": 1e-3,
    "months": 1,
    "Hz": 1,
    **dict.fromkeys(("/m³", "/m²", "/kg", "m³/m²", "kg/m²"), 1),
}

# The ending that carries each unit in a name. Longer endings come before their own tails.
SUFFIXES: dict[str, str] = {
    "/m³": "_per_m3",
    "/m²": "_per_m2",
    "/kg": "_per_kg",
    "m³/m²": "_m3_m2",
    "kg/m²": "_kg_m2",
    "kN·m/m": "_knm_m",
    "cm²/m": "_cm2_m",
    "kN/m³": "_kn_m3",
    "kN/m": "_kn_m",
    "kN·m": "_knm",
    "kN": "_kn",
    "kN/m²": "_kpa",
    "MPa": "_mpa",
    "GPa": "_gpa",
    "cm²": "_cm2",
    "mm²": "_mm2",
    "m²": "_m2",
    "cm": "_cm",
    "mm": "_mm",
    "m": "_m",
    "%": "_pct",
    "months": "_months",
    "Hz": "_hz",
}


def unit_of(name: str) -> str:
    """The unit that an input's or a result's name ends in, or an empty string."""
    return next((unit for unit, suffix in SUFFIXES.items() if name.endswith(suffix)), "")
