"""Every warning. A member's name is its id, which users' scripts rely on: never rename one."""

from enum import Enum

from sweep.design_warning import DesignWarning, Level
from sweep.text import Text


class Warn(Enum):
    """A kind of warning: its level and its words. Call it with its fields to raise one."""

    SHEAR_STEEL_PAST_CAP = (
        Level.SAFETY,
        "No shear steel can save a column, so none is laid out: the stress is past the code's "
        "cap, {cap}.",
    )
    SHEAR_STEEL_FACE_CRUSHES = (
        Level.SAFETY,
        "No shear steel can save a column, so none is laid out: the concrete crushes at the "
        "column's face.",
    )
    SHEAR_STEEL_OUT_OF_REACH = (
        Level.SAFETY,
        "No shear steel can save a column, so none is laid out: its rings would have to pass "
        "mid-span, or 9d.",
    )
    SHEAR_STEEL_DOES_NOT_FIT = (
        Level.SAFETY,
        "No shear steel can save a column, so none is laid out: enough bars do not fit within the"
        " code's rules on size and spacing.",
    )
    BELOW_CODE_MINIMUM = (
        Level.SAFETY,
        "The slab is thinner than the code's minimum, which is not a punching check.",
    )
    SLENDER_SLAB = (
        Level.SAFETY,
        "The slab is thinner than span/36, and partitions were not checked. By Eurocode 2's rules"
        " it may deflect up to twice as much: set partitions, or compare with ec2-2023.",
    )
    SHORT_SHEAR_CAP = (
        Level.SAFETY,
        "A shear cap must reach at least as far as it is deep (ACI 318, 8.2.5).",
    )
    SHEAR_STEEL_DOUBLES = (
        Level.SAFETY,
        "Shear steel has to more than double the concrete's resistance, which tests seldom "
        "achieve.",
    )
    RAISED_GAMMA_F_NEAR_LIMIT = (
        Level.SAFETY,
        "Punching relies on a raised γf. The force is within 20 % of the most that allows it, and "
        "past that the ratio jumps: compare gamma_f_increase = false.",
    )
    TOP_STEEL_NOT_DUCTILE = (
        Level.SAFETY,
        "The chosen top steel would put the neutral axis past the code's ductility limit if it "
        "yielded.",
    )
    TOP_STEEL_CROWDED = (
        Level.SAFETY,
        "The top steel does not fit in one layer of this bar size.",
    )
    VERY_SLENDER_SLAB = (
        Level.SAFETY,
        "The slab is thinner than span/45, which is beyond practice without prestress. Only this "
        "code's lenient deflection rule passes it: compare with ec2-2023.",
    )
    SPAN_DEPTH_PAST_CAP = (
        Level.SAFETY,
        "The span/depth ratio is past 40 K, where the formula is too generous and the UK stops "
        "it: set span_depth_cap, or deflection_method = computed.",
    )
    VISIBLE_SAG = (
        Level.SAFETY,
        "The long-term deflection exceeds l/240, where l is a span or twice an overhang. This "
        "code does not limit it, but it will be seen.",
    )
    THICKER_SLAB_FAILS = (
        Level.SAFETY,
        "A slightly thicker slab fails: see h_fails_from_cm and h_fails_to_cm. Check the "
        "thickness that you build.",
    )
    FAILS_ON_PLATE = (
        Level.SAFETY,
        "This scheme's bars fail on the plate: {check}. Do not build it as it stands.",
    )

    FRAMES_LOW_AT_OUTER_COLUMNS = (
        Level.MODEL,
        "With torsional joints, frames can put the force and punching stress at outer columns up "
        "to 37 % below those of a plate: compare --analysis plate.",
    )
    FRAMES_LOW_AT_CORNERS = (
        Level.MODEL,
        "In a thick slab on slender columns, frames can put the force and punching stress at the "
        "corners up to 19 % below those of a plate: compare --analysis plate.",
    )
    FRAMES_LOW_AT_INTERIOR_COLUMNS = (
        Level.MODEL,
        "At interior columns that are stiff, or alone in the floor with a drop, frames can put "
        "the force and punching stress up to 12 % below those of a plate: compare --analysis "
        "plate.",
    )
    OUTWARD_MOMENT = (
        Level.MODEL,
        "A moment at a free edge acts outwards. The code's edge formulas do not cover that, so a "
        "rule of this program's own is used.",
    )
    HEAVY_COLUMN_STEEL = (
        Level.MODEL,
        "The slab's moment alone needs over 3 % of steel in a column. Columns are not designed "
        "here, and this one may be too small.",
    )
    ONLY_SOME_CHECKS = (
        Level.MODEL,
        "Only some checks were made (checks = {checks}), so this thickness is not a design.",
    )
    PATTERNS_OFF = (
        Level.MODEL,
        "The code asks for pattern live load here, but it is switched off.",
    )
    COVER_FOR_BOND = (
        Level.MODEL,
        "For bond, Eurocode 2 asks for a cover of the bar's diameter plus the tolerance.",
    )
    NO_EDGE_MOMENT = (
        Level.MODEL,
        "No moment is given across a free edge, where there nearly always is one.",
    )
    SPAN_DEPTH_ON_OVERHANG = (
        Level.MODEL,
        "A span/depth rule is only rough for an overhang: compare deflection_method = computed.",
    )
    SPAN_DEPTH_BORROWED = (
        Level.MODEL,
        "The borrowed span/depth rule allows far more than this code's own table does.",
    )
    SPAN_DEPTH_WITH_PARTITIONS = (
        Level.MODEL,
        "A span/depth rule does not find what the partitions feel: set deflection_method = "
        "computed.",
    )
    ELONGATED_COLUMN = (
        Level.MODEL,
        "The column's sides differ by more than 2 to 1. Tests show a loss of strength that this "
        "code ignores: consider oliveira_lambda.",
    )
    COLUMN_IS_A_WALL = (
        Level.MODEL,
        "A column longer than five times its width is a wall, which the method does not cover.",
    )
    OPENINGS_IN_PUNCHING_ONLY = (
        Level.MODEL,
        "Openings count in punching only. The bars that they interrupt must be replaced beside "
        "them, and any shear steel in their shadows is left out.",
    )
    LOW_FREQUENCY = (
        Level.MODEL,
        "The natural frequency is under the 3 Hz that NBR 6118:2026 asks for.",
    )
    NO_ECCENTRICITY = (
        Level.MODEL,
        "No moment is given, so β is 1, which a real floor seldom has. Give the moments, or set "
        "eccentricity = simplified.",
    )
    MEAN_COLUMN_FORCE = (
        Level.MODEL,
        "The mean of two frames' reactions can be 16 % below an interior column's force. For "
        "design, use column_force = both-ways.",
    )
    UNEVEN_SPANS = (
        Level.MODEL,
        "Adjacent spans differ by more than 30 %, which is outside the range of equivalent frames.",
    )
    LONG_BAY = (
        Level.MODEL,
        "A bay is more than twice as long as it is wide, which is outside the range of equivalent"
        " frames.",
    )
    DROP_PARTLY_COUNTED = (
        Level.MODEL,
        "It passes with only part of its drop counted: see drop_reach_counted_cm. Around the whole "
        "drop the code's formula fails, as the section's centroid lies far inwards of the force.",
    )
    THICK_SPECIMEN = (
        Level.MODEL,
        "With d ≥ {d:.0f} mm, this model overestimated four in five tested slabs, and "
        "test/predicted averaged 0.90.",
    )
    SQUAT_SPECIMEN = (
        Level.MODEL,
        "The support is within 3d of the column. The model is meant for slender slabs.",
    )
    NARROW_COLUMN = (
        Level.MODEL,
        "The column is narrower than any that the model was scored on, 0.45 d.",
    )

    FIRE_NOT_CHECKED = (
        Level.MODEL,
        "Fire is not checked for ribs or strands, which need more than a solid slab. Only a solid "
        "slab's least thickness for this rating is kept.",
    )
    OWN_RULE_FOR_RIBS = (
        Level.MODEL,
        "Rib shear is near or past its limit. The worst rib's share is this program's own rule, "
        "which grillages bear out and no test backs.",
    )
    OVERBALANCED = (
        Level.MODEL,
        "The tendons lift more than the slab's own weight, so it will camber.",
    )
    LONG_TENDONS = (
        Level.MODEL,
        "The tendons are over {length} m long. They are taken as stressed from one end, with no "
        "joint, and walls or stiff columns would take much of their force.",
    )
    DECOMPRESSION_NOT_CHECKED = (
        Level.MODEL,
        "In this exposure class NBR 6118 asks for no tension under the quasi-permanent load. Its "
        "exception for flat slabs, which this result relies on, was not confirmed.",
    )
    OWN_RULE_FOR_RE_ENTRANT = (
        Level.MODEL,
        "A re-entrant column is near or past its limit: {names}. Its rule is this program's own, "
        "and no test backs it.",
    )
    OWN_RULE_FOR_WALLS = (
        Level.MODEL,
        "The end or the corner of a wall is near or past its limit: {names}. Its rule is this "
        "program's own, after the German annex, and no test backs it.",
    )
    TOPPING_TOO_THIN = (
        Level.NOTE,
        "The ribs or the topping break the code's limits on their sizes. A thicker topping_cm, "
        "such as 7.5, often mends that.",
    )
    BAND_STEEL_WOULD_HELP = (
        Level.NOTE,
        "h_min_cm is for only the top steel that bending needs. More over the columns allows a "
        'thinner slab: give --band-steel auto, or band_steel_pct = "auto".',
    )
    REACH_WITHOUT_DROP = (
        Level.NOTE,
        "There is no drop, since drop_cm is 0.",
    )
    FRAME_INPUTS_UNUSED = (
        Level.NOTE,
        "joint and column_force are for frames, and have no effect on a plate.",
    )
    INPUT_UNUSED = (
        Level.NOTE,
        "{name} has no effect under this code.",
    )

    def __init__(self, level: Level, template: str) -> None:
        self.level, self.template = level, template

    @property
    def id(self) -> str:
        """As in `warning_ids`."""
        return self.name.lower().replace("_", "-")

    @classmethod
    def with_id(cls, id: str) -> "Warn":
        """The kind that a warning belongs to."""
        return cls[id.upper().replace("-", "_")]

    def __call__(self, **fields: object) -> DesignWarning:
        return self.worded(Text(self.template, fields))

    def worded(self, words: Text) -> DesignWarning:
        """A warning of this kind, in more exact words."""
        return DesignWarning(words.template, words.values, self.id, self.level)
