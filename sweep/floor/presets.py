"""Presets: named sets of input values, and nothing more."""

from sweep.errors import InputError, suggestion
from sweep.floor.declaration import Value

PRESETS: dict[str, dict[str, Value]] = {
    # Recovered by fitting the tables of Moraes (2013). For reproducing them, not for design.
    "moraes-2013": {
        "code": "nbr6118-2007",
        "bays_x": 2,
        "bays_y": 2,
        "slab_edge": "axis",
        "storey_m": 1.5,
        "column_shortening": True,
        "load_scale": 0.980665,
        "patterns": "never",
        "column_force": "mean",
        "d_offset_cm": 2.5,
        "rho_on": "h",
        "minimum_steel": False,
        "face_increase": True,
        "checks": "interior-punching",
    },
}


def preset_values(name: object) -> dict[str, Value]:
    """The inputs that a preset sets; none for None."""
    if name is None:
        return {}
    key = str(name).strip().lower()
    if key not in PRESETS:
        raise InputError(
            f"preset = {name!r} is unknown. Allowed: "
            f"{', '.join(PRESETS)}.{suggestion(key, PRESETS)}"
        )
    return dict(PRESETS[key])
