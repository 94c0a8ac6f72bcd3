"""Studies: configs, the grid, chunks, workers, the result folder and trend lines."""
