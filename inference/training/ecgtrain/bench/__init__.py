"""Benchmarks of the whole program beside other tools."""
