"""The `sweep` command: thin layers over the Python API."""
