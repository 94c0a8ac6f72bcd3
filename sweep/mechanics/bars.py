"""Commercial bars, and the steps in which they are set out. Units: m."""

from sweep.floor.quantities import INCH, NUMBERED_BARS

DIAMETERS = {
    "metric": (0.005, 0.0063, 0.008, 0.010, 0.0125, 0.016, 0.020, 0.025, 0.032),
    "us": tuple(INCH * size for size in NUMBERED_BARS.values()),
}
SETTING_OUT = {"metric": 0.005, "us": INCH / 4}
