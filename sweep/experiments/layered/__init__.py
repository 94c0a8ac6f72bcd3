"""A slab on one column, loaded to failure as a layered nonlinear plate."""
