"""The least thickness against span, with one floor marked."""

from collections.abc import Sequence

import numpy as np
from matplotlib.figure import Figure

from sweep.batch.one_row import warnings_of
from sweep.batch.span_curves import SpanCurve
from sweep.design_warning import Level
from sweep.output.charts import style
from sweep.output.wording.language import Language
from sweep.text import text

_COLOURS = ("#27508c", "#1f8a70")


def thickness_by_span(
    curves: Sequence[SpanCurve], span_m: float, thickness_cm: float | None, language: Language
) -> Figure:
    """The mark is left out for a floor with no solution."""
    figure, (axes,) = style.panels(1, language)
    figure.set_size_inches(3.5, 3.8)
    keys = []
    for curve, colour, marker in zip(curves, _COLOURS, style.MARKERS, strict=False):
        spans = np.array(curve.spans_m)
        least = np.array([r["h_min_cm"] if r["status"] == "ok" else np.nan for r in curve.rows])
        warned = [any(w.level == Level.SAFETY for w in warnings_of(row)) for row in curve.rows]
        axes.plot(spans, least, color=colour, marker=marker, markersize=3.5)
        style.ring(axes, spans[warned & ~np.isnan(least)], least[warned & ~np.isnan(least)], 9)
        style.cross_at_top(axes, spans[np.isnan(least)], colour)
        steel = text("no shear steel") if curve.shear_steel == "none" else curve.shear_steel
        keys.append(style.key(language.say(steel), color=colour, marker=marker))
    axes.axvline(span_m, color=style.FAINT, lw=0.7, linestyle=":")
    if thickness_cm:
        look = {"marker": "D", "color": style.INK, "linestyle": "", "markersize": 7}
        axes.plot(span_m, thickness_cm, zorder=5, markeredgecolor="white", **look)  # type: ignore[arg-type]
        keys.append(style.key(language.say("this floor: {h:.1f} cm", h=thickness_cm), **look))
    axes.set_ylim(0, 1.05 * axes.get_ylim()[1])
    is_empty = not thickness_cm and all(r["status"] != "ok" for c in curves for r in c.rows)
    axes.tick_params(left=not is_empty, labelleft=not is_empty)
    axes.set(xlabel=language.say("Longest span (m)"), ylabel=language.say("Least thickness (cm)"))
    style.show_in_units([axes], "m", "cm", language)
    keys += style.mark_keys([axes], language)
    has_band = any(curve.auto_band_steel for curve in curves)
    title = language.say("Each span has its best band steel") if has_band else None
    figure.legend(
        handles=keys, title=title, loc="outside lower center", fontsize=8.5, alignment="left"
    )
    return figure
