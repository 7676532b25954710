package ui

import "ecglens/ui/internal/importing"

func init() { register(importing.Install) }
