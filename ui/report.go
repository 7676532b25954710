package ui

import "ecglens/ui/internal/reporting"

func init() { register(reporting.Install) }
