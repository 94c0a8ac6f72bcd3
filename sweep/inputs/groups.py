"""The inputs by subject, for the command's help and for forms."""

from collections.abc import Mapping

from sweep.text import text

# Each group lists its inputs by their names, or by how those begin; $ ends one. The longest match
# wins, and of equal ones the first.
INPUT_GROUPS: dict[str, str] = {
    text("Slab and its strengthening"): "system thickness_cm shear_steel band_steel top_steel "
    "drop openings",
    text("Code and materials"): "code country fck_mpa fyk cover bar column_fck aggregate",
    text("Geometry"): "free_edges span_ spans bays column_x column_y column_shape edge_ corner_ "
    "storey roof overhang slab_edge",
    text("Loads"): "occupancy live superimposed facade concrete_kn psi patterns gamma_g gamma_q "
    "force_factor deduct stability load_scale",
    text("Steel"): "bottom redistribution fywd given_ minimum d_offset rho_on",
    text("Deflection and vibration"): "deflection span_depth partitions loading_age alpha_e creep "
    "shrinkage least_frequency",
    text("Fire and durability"): "fire exposure",
    text("Waffle slabs"): "mould topping head_ rib_",
    text("Post-tensioned slabs"): "precompression strand fptk tendon friction wobble seating "
    "transfer_ service_",
    text("Analysis"): "analysis steel_from joint column_force column_shortening",
    text("Search"): "checks strict h_ scan",
    text("Rates"): "currency price carbon_ form_",
    text("Code settings"): "",
}


CHOSEN_BY_SCHEMES = (
    "thickness_cm", "band_steel_pct", "bottom_steel_factor", "shear_steel",
    "drop_cm", "drop_reach_cm", "drop_rim_cm",
    "system", "head_moulds", "precompression_mpa", "strands_per_m",
)  # fmt: skip


def place_among(groups: Mapping[str, str], name: str) -> tuple[int, int]:
    """The number of a name's group, and its order there. The last group takes the rest."""
    found = [
        (-len(start), number, order)
        for number, starts in enumerate(groups.values())
        for order, start in enumerate(starts.split())
        if f"{name}$".startswith(start)
    ]
    return min(found)[1:] if found else (len(groups) - 1, 0)
