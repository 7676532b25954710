"""Trains the three published beat classifiers and runs their papers' comparisons. See docs/methods.md."""
