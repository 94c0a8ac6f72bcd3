"""Contours, connections and sections: the mechanics that belong to no design code."""
