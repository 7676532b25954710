package ui

import (
	"ecglens/ui/internal/templates"
	"ecglens/ui/internal/workspace"
)

func init() { register(func(ws *workspace.Workspace) { templates.Install(ws) }) }
