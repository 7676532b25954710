"""Trains the two small networks of the QRS detector, signal/qrs."""
