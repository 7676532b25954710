"""Trains the multi-label 12-lead models, lead12-superclass and lead12-rhythm."""
