"""Makes reference vectors with independent programs, for the Go tests."""
