"""From frame forces to steel, checks, the least thickness and the remedies."""
