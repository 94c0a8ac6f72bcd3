"""The answers that users get: those of `sweep.results`, able to draw themselves.

The output stage reads the plain classes, so only a stage above it can give them its pictures.
It loads jinja2 and matplotlib, so it is imported only when a notebook asks.
"""

from sweep import results


class LookupResult(results.LookupResult):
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

    def _repr_html_(self) -> str:
        from sweep.output.cards.answers import lookup_html

        return lookup_html(self)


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


class CheckResult(results.CheckResult):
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

    def _repr_html_(self) -> str:
        from sweep.output.cards.answers import check_html

        return check_html(self)


class PunchResult(results.PunchResult):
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

    def _repr_html_(self) -> str:
        from sweep.output.cards.answers import punch_html

        return punch_html(self)


class SchemeResult(results.SchemeResult):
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

    def _repr_html_(self) -> str:
        from sweep.output.cards.answers import schemes_html

        return schemes_html(self)
