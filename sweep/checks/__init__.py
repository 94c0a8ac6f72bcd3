"""Steel, punching, shear steel and deflection of a given floor or connection."""
