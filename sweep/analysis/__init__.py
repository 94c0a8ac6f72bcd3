"""Column actions, strip moments and deflections, behind the interface in `base`."""
