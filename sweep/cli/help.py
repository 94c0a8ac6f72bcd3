"""Help that leads with the common flags, and groups the rest."""

from collections.abc import Mapping
from typing import Any

import click

from sweep.cli.bare_numbers import name_bare_numbers
from sweep.inputs.groups import INPUT_GROUPS, place_among

_GROUPS = {
    "Common": "span_m column_cm thickness_cm position free_edges d_cm rho_pct force_kn "
    "force_factor moment_ code preset occupancy fck_mpa fck_choices live_kpa band_steel "
    "shear_steel objective families report schedule dxf lang units",
    "Plans and drawings": "layers drawing_unit floor$ picture save$ mesh",
    "Title block": "project job$ author date",
    "Tables": "out map keep sheet save_map worst_by combine subtract_above format",
    "Running and output": "as_json overwrite no_ solver confirm jobs scheduler trials "
    "schemes verify",
    **INPUT_GROUPS,
}


def _place(name: str) -> tuple[int, int]:
    return place_among(_GROUPS, name)


def _row(option: click.Option, ctx: click.Context) -> tuple[str, str]:
    # An input's flag may also end in its unit; the shorter spelling is shown.
    flag = min(option.opts[:2], key=len)
    value = "" if option.is_flag else f" {option.make_metavar(ctx)}"
    return f"--[no-]{flag[2:]}" if option.secondary_opts else flag + value, option.help or ""


class ShortFlagsCommand(click.Command):
    """A command whose flags are few enough for one list."""

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        rows = [_row(option, ctx) for option in self.params if isinstance(option, click.Option)]
        with formatter.section("Options"):
            formatter.write_dl(rows, col_max=26)


class GroupedCommand(click.Command):
    """A command with a flag for every input."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        ctx.meta["flags"] = {word.partition("=")[0].replace("_", "-") for word in args}
        return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> Any:
        name_bare_numbers(ctx.params | self.settings(ctx.params), ctx.meta["flags"])
        return super().invoke(ctx)

    def settings(self, flags: Mapping[str, Any]) -> dict[str, Any]:
        """The preset, units and language, where more than the flags decides them."""
        return {}

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        groups: dict[int, list[Any]] = {}
        for option in sorted(self.params, key=lambda each: _place(each.name or "")):
            if isinstance(option, click.Option) and not option.hidden:
                groups.setdefault(_place(option.name or "")[0], []).append(_row(option, ctx))
        for number, rows in groups.items():
            with formatter.section(list(_GROUPS)[number]):
                formatter.write_dl(rows, col_max=26)
        formatter.write_paragraph()
        formatter.write_text(
            "A number may carry its unit, as in --span 20ft, --fck 4000psi or --force 82tf."
        )
