"""ABNT NBR 6118, editions 2007, 2014 and 2023."""
