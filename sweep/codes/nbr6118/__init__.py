"""ABNT NBR 6118, editions 2007, 2014, 2023 and 2026."""
