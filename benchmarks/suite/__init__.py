"""Benchmarks beside peers. `rows` says what is timed; start them with benchmarks/run."""
