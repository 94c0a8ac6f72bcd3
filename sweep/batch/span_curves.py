"""The least thickness of floors like one, whose spans are all longer or shorter in proportion."""

from dataclasses import dataclass

from sweep.batch.one_row import batch_of_one, plain_rows
from sweep.batch.remedies import Row
from sweep.batch.rows import least_thickness
from sweep.inputs.declaration import AUTO, SPAN_RANGE_M
from sweep.inputs.records import Record, to_columns, with_implied
from sweep.inputs.slabs import Floors

_FACTORS = (0.7, 0.8, 0.9, 1.0, 1.1, 1.2, 1.3)
_MOST_BAYS_IN_FULL = 25


@dataclass(frozen=True)
class SpanCurve:
    """A search for each of the longest spans. Those that cannot be designed are left out."""

    shear_steel: str
    auto_band_steel: bool
    spans_m: list[float]
    rows: list[Row]


def longest_span_m(floor: Record) -> float:
    """Of any bay, either way."""
    return max(float(floor["span_x_m"]), float(floor["span_y_m"]))


def span_curves(floor: Record, auto_band_steel: bool) -> list[SpanCurve]:
    """The floor's own curve, and then that with studs if it has no shear steel and can take them.

    With `auto_band_steel`, each span takes its own, unless the user chose the top steel.
    """
    floor = {name: value for name, value in floor.items() if name != "thickness_cm"}
    floors = batch_of_one(Floors, floor)
    if auto_band_steel and floors.top_steel_left_open.all():
        floor["band_steel_pct"] = AUTO
    is_quick = floors.analysis == "frame" and floors.bays_x * floors.bays_y <= _MOST_BAYS_IN_FULL
    factors = _FACTORS if is_quick else _FACTORS[1::2]
    kinds = dict.fromkeys([floors.shear_steel, *["studs"] * (floors.shear_steel == "none")])
    curves = (_curve(floor | {"shear_steel": kind}, factors) for kind in kinds)
    return [curve for curve in curves if curve.rows]


def _curve(floor: Record, factors: tuple[float, ...]) -> SpanCurve:
    scaled = [each for factor in factors if (each := _scaled(floor, factor))]
    rows = plain_rows(least_thickness(to_columns(Floors, scaled), "batched").results)
    kept = [place for place, row in enumerate(rows) if row["status"] != "invalid"]
    return SpanCurve(
        str(floor["shear_steel"]),
        floor.get("band_steel_pct") == AUTO,
        [longest_span_m(scaled[place]) for place in kept],
        [rows[place] for place in kept],
    )


def _scaled(floor: Record, factor: float) -> Record | None:
    """None if a span leaves the range that the program takes."""
    scaled = dict(floor)
    for axis in "xy":
        listed, own = floor.get(f"spans_{axis}_m"), scaled.pop(f"span_{axis}_m")
        spans = [float(f"{factor * float(span):.10g}") for span in str(listed or own).split("+")]
        if min(spans) < SPAN_RANGE_M[0] or max(spans) > SPAN_RANGE_M[1]:
            return None
        if listed:
            scaled[f"spans_{axis}_m"] = "+".join(map(str, spans))
        else:
            scaled[f"span_{axis}_m"] = spans[0]
    return with_implied(scaled)
