// Package shell is the frame around the views: menus, toolbar, notices and status bar.
package shell

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"ecglens/app/settings"
	"ecglens/ui/internal/parts"
	"ecglens/ui/internal/theme"
	"ecglens/ui/internal/workspace"
)

// Name is the program's name as users see it.
const Name = "ECG Lens"

// everyChange is for the parts that may depend on anything.
const everyChange = ^workspace.Change(0)

type shell struct {
	ws      *workspace.Workspace
	version string
	stage   *fyne.Container // holds the current view
	frame   *fyne.Container
}

// Install fills the workspace's window, once every view and command has been added.
func Install(ws *workspace.Workspace, version string) { install(ws, version) }

func install(ws *workspace.Workspace, version string) *shell {
	s := &shell{ws: ws, version: version, stage: container.NewStack()}
	s.addCommands()
	s.applyTheme()
	installMenus(ws)
	s.frame = parts.Column(s.stage,
		newToolbar(ws), widget.NewSeparator(), newBanner(ws, func() { s.frame.Layout.Layout(s.frame.Objects, s.frame.Size()) }),
		s.stage, widget.NewSeparator(), newStatusBar(ws))

	ws.On(workspace.ViewChanged, s.showView)
	ws.On(workspace.SettingsChanged, s.applyTheme)
	ws.On(workspace.StudyChanged, func() { ws.Window.SetTitle(ws.Study().Record().Name + " - " + Name) })
	ws.OnClose(s.rememberSize)

	window := ws.Window
	window.SetPadded(false)
	window.SetContent(s.frame)
	window.SetCloseIntercept(ws.RequestClose)
	window.SetOnDropped(func(_ fyne.Position, files []fyne.URI) { s.dropped(files) })
	size := settings.WindowSize.Get(ws.Settings)
	const smallest, largest = 480, 8192 // against a damaged setting
	window.Resize(fyne.NewSize(size.Width, size.Height).Max(fyne.NewSquareSize(smallest)).Min(fyne.NewSquareSize(largest)))
	ws.ShowView(workspace.ReviewView)
	return s
}

func (s *shell) showView() {
	s.stage.Objects = []fyne.CanvasObject{s.ws.CurrentView().Content()}
	s.stage.Refresh() // a hidden view misses changes of theme
}

func (s *shell) applyTheme() {
	wanted := theme.Theme{Mode: settings.Theme.Get(s.ws.Settings), Presentation: s.ws.Presentation()}
	if app := fyne.CurrentApp(); app.Settings().Theme() != wanted {
		app.Settings().SetTheme(wanted)
	}
}

func (s *shell) rememberSize() {
	if size := s.ws.Window.Canvas().Size(); !s.ws.Window.FullScreen() {
		workspace.Remember(s.ws, settings.WindowSize, settings.Size(size))
	}
}

// dropped opens the first file, which is enough when all the files of one record are dropped together.
func (s *shell) dropped(files []fyne.URI) {
	if len(files) == 0 {
		return
	}
	if path := files[0].Path(); strings.EqualFold(files[0].Extension(), ".onnx") {
		s.ws.SetModel(path)
	} else {
		s.ws.OpenPath(path)
	}
}
