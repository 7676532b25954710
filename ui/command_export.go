package ui

import "ecglens/ui/internal/exporting"

func init() { register(exporting.Install) }
