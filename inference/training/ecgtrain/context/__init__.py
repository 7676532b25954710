"""Trainer of the default beat model, `context`."""
