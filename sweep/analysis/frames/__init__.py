"""Equivalent frames: the builder, and the solvers behind one interface."""
