package ui

import "ecglens/ui/internal/live"

func init() { register(live.Install) }
