package shell

import (
	"strconv"

	"fyne.io/fyne/v2"
	fynetheme "fyne.io/fyne/v2/theme"

	"ecglens/app/palette"
	"ecglens/app/settings"
	"ecglens/ui/internal/theme"
	"ecglens/ui/internal/workspace"
)

const quitLabel = "Quit"

func (s *shell) addCommands() {
	ws := s.ws
	add := func(menu string, commands ...workspace.Command) {
		for _, command := range commands {
			command.Menu = menu
			ws.AddCommand(command)
		}
	}
	add(workspace.FileMenu,
		workspace.Command{Label: "Open…", Order: 100, Key: workspace.Ctrl(fyne.KeyO), Button: "Open", Icon: fynetheme.FolderOpenIcon(), Run: ws.ChooseRecording},
		workspace.Command{Label: "Open the demo", Order: 120, Run: ws.OpenDemo},
		workspace.Command{Label: "Save view as PNG…", Order: 390, Key: workspace.CtrlShift(fyne.KeyS), Run: s.saveView},
		workspace.Command{Label: "Recording details…", Order: 800, Key: workspace.Ctrl(fyne.KeyI), Enabled: ws.HasStudy, Run: s.showDetails},
		workspace.Command{Label: "Analyse again", Order: 810, Key: workspace.Plain(fyne.KeyF5), Enabled: ws.HasStudy, Run: ws.Analyse},
		workspace.Command{Label: "Cancel the running task", Order: 820, Key: workspace.Ctrl(fyne.KeyPeriod), Run: func() { cancelNewest(ws) }},
		workspace.Command{Label: "Use your own model…", Order: 830, Run: func() { chooseOwnModel(ws) }},
		workspace.Command{Label: quitLabel, Order: 900, Key: workspace.Ctrl(fyne.KeyQ), Run: ws.RequestClose},
	)
	add(workspace.EditMenu,
		workspace.Command{Label: "Undo", Key: workspace.Ctrl(fyne.KeyZ), Enabled: ws.HasStudy, Run: s.undo},
		workspace.Command{Label: "Redo", Key: workspace.Ctrl(fyne.KeyY), Enabled: ws.HasStudy, Run: s.redo},
		workspace.Command{Label: "Preferences…", Order: 900, Key: workspace.Ctrl(fyne.KeyComma), Run: s.showPreferences},
	)
	for i, view := range ws.Views() {
		add(workspace.ViewMenu, workspace.Command{
			Label: view.Name, Key: workspace.Ctrl(fyne.KeyName(strconv.Itoa(i + 1))), Run: func() { ws.ShowView(view.Name) },
		})
	}
	add(workspace.ViewMenu,
		workspace.Command{Label: "Switch light and dark", Order: 900, Key: workspace.CtrlShift(fyne.KeyD), Run: s.switchTheme},
		workspace.Command{Label: "Presentation mode", Order: 910, Key: workspace.Plain(fyne.KeyF9), Checked: ws.Presentation,
			Run: func() { ws.SetPresentation(!ws.Presentation()) }},
		workspace.Command{Label: "Full screen", Order: 920, Key: workspace.Plain(fyne.KeyF11),
			Run: func() { ws.Window.SetFullScreen(!ws.Window.FullScreen()) }},
	)
	add(workspace.HelpMenu,
		workspace.Command{Label: "Keyboard shortcuts", Key: workspace.Plain(fyne.KeyF1), Run: s.showShortcuts},
		workspace.Command{Label: "About the model", Order: 10, Run: s.showModelCard},
		workspace.Command{Label: "About " + Name, Order: 900, Run: s.showAbout},
	)
}

func (s *shell) undo() {
	s.travel("Undone: ", s.ws.Study().Snapshot().Undo, "Nothing to undo.", s.ws.Study().Undo)
}

func (s *shell) redo() {
	s.travel("Redone: ", s.ws.Study().Snapshot().Redo, "Nothing to redo.", s.ws.Study().Redo)
}

// travel takes a step through the edits, and shows where it happened.
func (s *shell) travel(verb, title, refusal string, step func() (sample int, ok bool)) {
	sample, ok := step()
	if !ok {
		s.ws.Say(refusal)
		return
	}
	if s.ws.Sync(); sample >= 0 {
		s.ws.SetCursor(sample)
	}
	s.ws.Say(verb + title)
}

func (s *shell) switchTheme() {
	mode := settings.DarkTheme
	if theme.Scheme() == palette.Dark() {
		mode = settings.LightTheme
	}
	workspace.Remember(s.ws, settings.Theme, mode)
}
