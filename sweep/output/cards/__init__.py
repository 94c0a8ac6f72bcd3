"""A result at a glance, for a notebook or a page."""
