"""Benchmarks. Each runs its peers side by side, checks that they agree, and gives a ratio."""
