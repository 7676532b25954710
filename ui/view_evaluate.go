package ui

import (
	"ecglens/ui/internal/evaluation"
	"ecglens/ui/internal/workspace"
)

func init() { register(func(ws *workspace.Workspace) { evaluation.Install(ws) }) }
