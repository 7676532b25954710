package live

import (
	"context"
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	fynetheme "fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"ecglens/app/live"
	"ecglens/assets"
	"ecglens/device"
	"ecglens/signal/format"
	"ecglens/ui/internal/parts"
	"ecglens/ui/internal/workspace"
)

const (
	simulatedPort = "Simulated board"
	// simulatedOpen plays the record that is open, where simulatedPort plays the demo.
	simulatedOpen = "Simulated board, playing the open recording"
	safetyNote    = "With electrodes on a person, run the board and the computer on batteries, or use an isolated or wireless link."
)

// listPorts is replaced in tests, which must not depend on the computer's ports.
var listPorts = device.Ports

// connectDialog asks for a port and a file, and stays open until the port is.
type connectDialog struct {
	parts.Dialog
	station *station
	port    *parts.Entry
	ports   *parts.Select
	board   *boardFields
	path    *parts.Entry

	refreshed   bool   // the ports have been listed before
	replaceable string // a path that the user has agreed to replace
	attempt     *workspace.Task
}

func (s *station) showConnect() {
	if s.connected() {
		s.ws.ShowView(ViewName)
	} else {
		newConnectDialog(s).show()
	}
}

func newConnectDialog(s *station) *connectDialog {
	d := &connectDialog{station: s, board: newBoardFields(lastBoard.Get(s.ws.Settings))}
	d.port = parts.NewEntry(lastPort.Get(s.ws.Settings))
	d.port.PlaceHolder = "/dev/ttyUSB0, COM3, or any path"
	d.ports = parts.NewSelect(simulatedPort, nil, func(index int) { d.port.Replace(d.ports.Options[index]) })
	d.port.OnChanged = func(string) { d.showListed() }
	d.path = parts.NewEntry(newRecordingPath(s.ws, "ecg"))

	refresh := parts.NewButton("Refresh", fynetheme.ViewRefreshIcon(), d.refreshPorts)
	browse := parts.NewButton("Choose…", fynetheme.FolderOpenIcon(), d.choosePath)
	rows := slices.Concat([]fyne.CanvasObject{
		parts.NewText("Ports found"), container.NewBorder(nil, nil, nil, refresh, d.ports),
		parts.NewText("Port"), d.port,
	}, d.board.rows(), []fyne.CanvasObject{parts.NewText("Record to"), container.NewBorder(nil, nil, nil, browse, d.path)})
	safety := parts.NewParagraph(safetyNote)
	safety.Importance = widget.WarningImportance
	d.Dialog = parts.Dialog{
		Title: "Connect to a board", Content: container.NewVBox(container.New(layout.NewFormLayout(), rows...), safety),
		Size: fyne.NewSize(660, 0), Action: "Connect", OnAction: d.submit, Focus: d.port,
		OnClosed: func() { d.attempt.Cancel() },
	}
	return d
}

func (d *connectDialog) show() {
	d.station.ws.ShowDialog(&d.Dialog)
	d.refreshPorts()
}

func (d *connectDialog) refreshPorts() {
	var ports []string
	d.setPorts(nil)
	d.station.ws.Go("", func(context.Context, func(float64)) (err error) {
		ports, err = listPorts()
		return err
	}, func(err error) {
		if err != nil {
			d.Complain("The ports cannot be listed, but you can type one: " + err.Error())
		}
		d.setPorts(ports)
		d.suggest(ports)
	})
}

// suggest fills an empty field, or on Refresh replaces the simulated board, with a port that is likely to be a board.
func (d *connectDialog) suggest(ports []string) {
	switch found := len(ports) > 0 && device.LikelyBoard(ports[0]); {
	case found && (d.port.Text == "" || (d.refreshed && d.port.Text == simulatedPort)):
		d.port.Replace(ports[0])
	case d.port.Text == "":
		d.port.Replace(simulatedPort)
	}
	d.refreshed = true
}

func (d *connectDialog) setPorts(ports []string) {
	d.ports.Options = append(ports, simulatedPort)
	if d.station.ws.HasStudy() {
		d.ports.Options = append(d.ports.Options, simulatedOpen)
	}
	d.showListed()
}

func (d *connectDialog) showListed() {
	if slices.Contains(d.ports.Options, d.port.Text) {
		d.ports.Display(d.port.Text)
	} else {
		d.ports.Display("Choose a port")
	}
}

func (d *connectDialog) choosePath() {
	d.station.ws.SaveFile("Record to", filepath.Base(d.path.Text), func(path string) {
		if d.path.Replace(path); exists(path) {
			d.replaceable = path // the save dialog has asked
		}
	})
}

func (d *connectDialog) request() (r request, err error) {
	ws := d.station.ws
	r.port, r.path = strings.TrimSpace(d.port.Text), strings.TrimSpace(d.path.Text)
	switch {
	case r.port == "":
		return r, errors.New("choose a port, or type its path")
	case r.path == "":
		return r, errors.New("name a file to record to")
	case r.port == simulatedOpen && ws.HasStudy():
		r.simulate, r.borrowed = ws.Snapshot().Record.Channel(ws.Snapshot().Lead), true
	case r.port == simulatedPort || r.port == simulatedOpen:
		r.simulate = assets.Demo().Channel(0)
	}
	if filepath.Ext(r.path) != ".hea" {
		r.path += ".hea"
	}
	if !filepath.IsAbs(r.path) {
		r.path = filepath.Join(filepath.Dir(newRecordingPath(ws, "")), r.path)
	}
	if ws.HasStudy() && slices.Contains(format.Files(ws.Study().Record()), r.path) {
		return r, errors.New(filepath.Base(r.path) + " is the open recording: choose another name")
	}
	r.overwrite = r.path == d.replaceable
	r.settings, err = d.board.settings()
	return r, err
}

func (d *connectDialog) submit() error {
	r, err := d.request()
	if err != nil {
		return err
	}
	if d.attempt == nil {
		d.attempt = d.station.connect(r, func(err error) { d.attempted(r, err) })
	}
	return parts.ErrKeepOpen
}

func (d *connectDialog) attempted(r request, err error) {
	ws := d.station.ws
	d.attempt = nil
	switch _, taken := errors.AsType[*live.ExistsError](err); {
	case workspace.Cancelled(err):
	case taken:
		ws.Confirm("Replace the recording?", parts.Sentence(err.Error())+" Replacing it cannot be undone.", "Replace", func() {
			d.replaceable = r.path
			d.Confirm()
		})
	case err != nil:
		d.Complain(err.Error())
	default:
		workspace.Remember(ws, lastPort, r.port)
		workspace.Remember(ws, lastBoard, r.settings)
		workspace.Remember(ws, lastFolder, filepath.Dir(r.path))
		d.Close()
	}
}
