"""A floor as a Mindlin plate on rigid column patches."""
