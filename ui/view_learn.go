package ui

import (
	lessons "ecglens/app/learn"
	"ecglens/app/physionet"
	"ecglens/signal"
	"ecglens/ui/internal/fetching"
	"ecglens/ui/internal/learn"
	"ecglens/ui/internal/live"
	"ecglens/ui/internal/workspace"
)

func init() {
	register(func(ws *workspace.Workspace) {
		learn.Install(ws, learn.Options{LessonFolder: lessons.UserFolder(), Play: func(record *signal.Record) { live.Play(ws, record) }})
		fetching.Install(ws, physionet.Address())
	})
}
