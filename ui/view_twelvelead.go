package ui

import (
	"ecglens/ui/internal/twelvelead"
	"ecglens/ui/internal/workspace"
)

func init() { register(func(ws *workspace.Workspace) { twelvelead.Install(ws) }) }
