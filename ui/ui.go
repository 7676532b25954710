// Package ui is the ECG Lens window. Each view or command joins it through a
// small file here that calls register; the widgets themselves are below internal.
package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/app"

	"ecglens/app/cli"
	"ecglens/app/settings"
	"ecglens/signal/format"
	_ "ecglens/ui/internal/locale" // must be initialised before Fyne
	"ecglens/ui/internal/shell"
	"ecglens/ui/internal/workspace"
)

// features each add their views, commands and hooks to a new workspace.
var features []func(*workspace.Workspace)

func register(feature func(*workspace.Workspace)) { features = append(features, feature) }

// Run opens the window and returns when it has closed.
func Run(launch cli.Launch) error {
	if err := checkDisplay(); err != nil {
		return err
	}
	app.SetMetadata(fyne.AppMetadata{
		Name: shell.Name, Version: cli.Version, Icon: shell.Icon, Migrations: map[string]bool{"fyneDo": true},
	})
	// Without an id Fyne keeps no preferences file of its own; package settings does that job.
	application := app.NewWithID("")
	window := application.NewWindow(shell.Name)
	window.SetMaster()

	store, settingsErr := settings.Open(settings.DefaultPath())
	ws := workspace.New(window, store, fyne.Do)
	if launch.Model != "" {
		ws.PreferModel(launch.Model)
	}
	assemble(ws)
	application.Lifecycle().SetOnStarted(func() {
		if settingsErr != nil {
			ws.ShowMessage("Using the default settings", settingsErr.Error())
		}
		ws.ShowError(shell.KeepAlive(ws))
		start(ws, launch)
	})
	window.ShowAndRun()
	ws.Shutdown() // a signal ends the window without asking
	return nil
}

func assemble(ws *workspace.Workspace) {
	for _, feature := range features {
		feature(ws)
	}
	shell.Install(ws, cli.Version)
}

func start(ws *workspace.Workspace, launch cli.Launch) {
	switch {
	case launch.Demo:
		ws.OpenDemo()
	case launch.Path != "":
		ws.OpenPathWith(launch.Path, format.Options{Rate: launch.Rate, Unit: launch.Unit}, launch.Lead)
	}
	ws.LoadModel()
}
