"""Charts and drawings, made with matplotlib."""
