"""Studies: reading configs and tables, running them in chunks, and fitting trend lines."""
