"""The least thickness of a floor, and the remedies."""
