"""The answers that users get: those of `sweep.results`, able to draw themselves.

The output stage reads the plain classes, so only a stage above it can give them its pictures.
It loads jinja2 and matplotlib, so it is imported only when a notebook asks.
"""

from typing import TYPE_CHECKING, Any

from sweep import results
from sweep.codes import CODES
from sweep.inputs.keywords import Lang, Units
from sweep.inputs.presets import unit_system
from sweep.output.files.json_text import json_text
from sweep.output.wording.language import Language, language

if TYPE_CHECKING:
    from sweep.output.cards.card import Card


class Shown:
    """The ways in which any answer gives itself."""

    if TYPE_CHECKING:

        @property
        def inputs(self) -> dict[str, Any]: ...
        def to_dict(self) -> dict[str, Any]: ...
        def _card(self, shown: Language) -> "Card": ...

    def to_json(self) -> str:
        """What the command prints with `--json`."""
        return json_text(self.to_dict())

    def summary(self, lang: Lang = "en", units: Units | None = None) -> dict[str, Any]:
        """What a notebook shows, as plain values for a page of your own. See docs/python.md."""
        return self._card(self._language(lang, units)).to_dict()

    def _repr_html_(self) -> str:
        return self._card(self._language("en", None)).html()

    def _language(self, lang: str, units: str | None) -> Language:
        """By default, in the units of the preset that the answer was found under."""
        return language(lang, unit_system(units, self.inputs["country"] or None))


class LookupResult(results.LookupResult, Shown):
    """The least thickness of one floor, from `lookup`. In a notebook it draws itself.

    Attributes:
        status: "ok" or "no-solution".
        h_min_cm: The thinnest slab that passes, to 0.1 cm; None if there is no solution.
        h_adopted_cm: The same on a buildable step.
        governs: The check that fails just below `h_min_cm`.
        message: Why there is no solution.
        figures: The result columns at `h_min_cm`, as `figures.name` or `figures["name"]`. An
            empty one is None; for a ratio, that means that it was not checked.
        warnings: Each a `DesignWarning`.
        warning_ids: The stable id of each warning, in the same order.
        assumptions: In words. The last says what was not checked.
        shear_steel: The layout at each column.
        bands: Top steel that must be denser over a column than in the rest of its strip.
        construction: A waffle's moulds, heads and rib stirrups, or a post-tensioned slab's strands.
        remedies: Each usual `Remedy`, with the thickness that it allows.
        best_top_steel: The band steel that allows the thinnest slab, if you chose none.
        inputs: Every input, with its default where you gave none.

    Examples:
        >>> import sweep
        >>> floor = sweep.lookup(span_m=6, column_cm=50, remedies=False)
        >>> floor.figures.h_deflection_cm <= floor.h_min_cm <= floor.h_adopted_cm
        True
        >>> floor.to_dict()["span_x_m"]
        6.0
    """

    def span_chart(self, lang: Lang = "en", units: Units | None = None) -> str:
        """As SVG: the least thickness at 70 to 130 % of its spans, with this floor marked.

        If it has `best_top_steel`, each span takes its own best band steel.
        """
        best = self.best_top_steel
        shown = self._language(lang, units)
        return _span_chart(self.inputs, (best or self).h_min_cm, bool(best), shown)

    def _card(self, shown: Language) -> "Card":
        from sweep.output.cards.answers import lookup_card

        return lookup_card(self, shown)


class CodeComparison(dict[str, LookupResult]):
    """One floor under every code, from `lookup(code="all")`: a dict of answers by the code's name.

    Attributes:
        refused: Why each code that is missing does not cover the inputs.

    Examples:
        >>> import sweep
        >>> codes = sweep.lookup(span_m=6, column_cm=50, fck_mpa=15, code="all")
        >>> codes["ec2-2004"].status, "nbr6118-2023" in codes.refused
        ('ok', True)
    """

    def __init__(self) -> None:
        super().__init__()
        self.refused: dict[str, str] = {}

    def to_json(self) -> str:
        """What the command prints with `--json`: a list, with each code's record against tests."""
        tested = self.test_records()
        return json_text(
            [
                self[code].to_dict() | tested.get(code, {})
                if code in self
                else {"code": code, "status": "invalid", "message": self.refused[code]}
                for code in CODES
            ]
        )

    def test_records(self) -> dict[str, dict[str, float]]:
        """By code, the mean of test/predicted and the share below 1, on thin slabs and on thick."""
        from sweep.experiments.records import code_records

        return code_records(int(next(iter(self.values())).inputs["mc2010_level"] or 0))


class CheckResult(results.CheckResult, Shown):
    """One floor at a given thickness, from `check`. In a notebook it draws itself.

    Attributes:
        status: "ok" or "fails".
        utilisation: The largest demand over resistance.
        governs: The check that has it.
        message: Why it fails.
        figures: The result columns, as `figures.name` or `figures["name"]`. An empty one is None;
            for a ratio, that means that it was not checked.
        warnings: Each a `DesignWarning`.
        warning_ids: The stable id of each warning, in the same order.
        assumptions: In words. The last says what was not checked.
        shear_steel: The layout at each column.
        bands: Top steel that must be denser over a column than in the rest of its strip.
        construction: A waffle's moulds, heads and rib stirrups, or a post-tensioned slab's strands.
        remedies: If it fails, the least of each `Remedy` that makes it pass.
        inputs: Every input, with its default where you gave none.

    Examples:
        >>> import sweep
        >>> slab = sweep.check(span_m=6, column_cm=40, thickness_cm=16, remedies=False)
        >>> slab.status, slab.figures.punching_interior > 1, slab.figures.fire
        ('fails', True, None)
    """

    def span_chart(self, lang: Lang = "en", units: Units | None = None) -> str:
        """As SVG: the least thickness at 70 to 130 % of its spans, with its own marked."""
        shown = self._language(lang, units)
        return _span_chart(self.inputs, self.inputs["thickness_cm"], False, shown)

    def _card(self, shown: Language) -> "Card":
        from sweep.output.cards.answers import check_card

        return check_card(self, shown)


class PunchResult(results.PunchResult, Shown):
    """One connection, from `punch`. In a notebook it draws itself.

    Attributes:
        status: "ok" or "fails", over every check.
        governs: The check nearest to failing.
        message: Why it fails.
        stress_mpa: The shear stress at the control perimeter.
        resistance_mpa: That of the concrete alone, there.
        utilisation: The first over the second. `figures.utilisation_overall` is the worst check's.
        figures: The result columns, as `figures.name` or `figures["name"]`. An empty one is None.
        warnings: Each a `DesignWarning`.
        warning_ids: The stable id of each warning, in the same order.
        assumptions: In words. The last says what was not checked.
        construction: A waffle's moulds, head and rib stirrups.
        inputs: Every input, with its default where you gave none.

    Examples:
        >>> import sweep
        >>> joint = sweep.punch(position="interior", column_cm=40, d_cm=20, rho_pct=1, force_kn=500)
        >>> round(joint.figures.perimeter_cm, 1), round(joint.stress_mpa, 3)
        (411.3, 0.608)
    """

    def _card(self, shown: Language) -> "Card":
        from sweep.output.cards.answers import punch_card

        return punch_card(self, shown)


class SchemeResult(results.SchemeResult, Shown):
    """Each family's best scheme, from `scheme`. In a notebook it draws itself.

    Attributes:
        status: "ok" or "no-solution"; "fails" if the winner was verified, and fails on the plate;
            "unverified" if it was to be, and the plate does not cover its kind of slab.
        schemes: A `Scheme` for each family that has one, best first.
        objective: What they are ranked by.
        stopped: What stops each family that has none.
        turns_on: The assumed rates that decide the ranking.
        rates: The prices and carbon factors, with their sources.
        assumptions: In words. The last says what was not checked.
        inputs: Every input, with its default where you gave none.

    Examples:
        >>> import sweep
        >>> ranked = sweep.scheme(span_m=6, column_cm=50)
        >>> costs = [each.figures.cost_per_m2 for each in ranked.schemes]
        >>> ranked.status, costs[0] == min(costs)
        ('ok', True)
    """

    def _card(self, shown: Language) -> "Card":
        from sweep.output.cards.answers import schemes_card

        return schemes_card(self, shown)


def _span_chart(
    inputs: dict[str, Any], thickness_cm: float | None, auto_band_steel: bool, shown: Language
) -> str:
    from sweep.batch.one_row import given_inputs
    from sweep.batch.span_curves import longest_span_m, span_curves
    from sweep.output.charts.saving import as_svg
    from sweep.output.charts.span_curves import thickness_by_span
    from sweep.output.charts.style import house_style

    floor = given_inputs(inputs)
    curves = span_curves(floor, auto_band_steel)
    with house_style():
        return as_svg(
            thickness_by_span(curves, longest_span_m(floor), thickness_cm, shown)
        ).decode()
