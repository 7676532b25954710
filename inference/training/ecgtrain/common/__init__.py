"""What every trainer shares: the Go program, checkpoints and export."""
