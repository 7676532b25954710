package ui

import (
	"ecglens/ui/internal/trends"
	"ecglens/ui/internal/workspace"
)

func init() { register(func(ws *workspace.Workspace) { trends.Install(ws) }) }
