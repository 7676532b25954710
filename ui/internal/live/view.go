package live

import (
	"context"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	fynetheme "fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"ecglens/app/live"
	"ecglens/ui/internal/parts"
	"ecglens/ui/internal/workspace"
)

const (
	frameInterval = time.Second / 30
	// panelInterval spaces the redraws of all but the moving trace.
	panelInterval = 250 * time.Millisecond
)

// view shows one of three pages: nothing connected, listening for the board, and its signal.
type view struct {
	station *station
	session *live.Session
	now     live.Snapshot

	pages, idle, running fyne.CanvasObject
	listening            *listeningPage
	controls             *controls
	warning              *widget.Label
	sweep                *sweep
	vitals               *vitals
	pictures             *pictures

	stopFrames context.CancelFunc
	updated    time.Time
}

func newView(s *station) *view { return &view{station: s} }

func (v *view) build() fyne.CanvasObject {
	s := v.station
	connect := parts.NewButton("Connect…", fynetheme.MediaRecordIcon(), s.showConnect)
	connect.Importance = widget.HighImportance
	v.idle = parts.NewEmpty("No board is connected",
		"Plug in an ECG board and press Connect to see its beats labelled as they come. Without one, choose the simulated board.", connect)
	v.listening = newListeningPage(s.stop)
	v.sweep, v.vitals, v.pictures = newSweep(&v.now, v.moved), newVitals(&v.now), newPictures(s.ws)
	v.controls = newControls(s)
	v.warning = parts.NewParagraph("")
	v.warning.Importance = widget.WarningImportance
	middle := parts.Row(v.sweep, v.sweep, widget.NewSeparator(), v.vitals)
	v.running = parts.Column(middle, v.controls.bar, v.warning, widget.NewSeparator(), middle, widget.NewSeparator(), v.pictures.row)
	s.ws.WhileShowing(ViewName, workspace.SettingsChanged|workspace.ViewChanged, v.applySettings)
	s.ws.On(workspace.ViewChanged, v.pace)
	v.pages = container.NewStack(v.idle, v.listening.content, v.running)
	return v.pages
}

// watch shows a session, or none. The view has been built.
func (v *view) watch(session *live.Session) {
	v.session, v.now = session, live.Snapshot{}
	v.sweep.reset()
	v.pictures.clear()
	v.update()
	v.pace()
}

func (v *view) hasSignal() bool { return v.now.Record != nil }

func (v *view) frozen() bool { return v.hasSignal() && v.sweep.frozen }

func (v *view) toggleFreeze() { v.sweep.setFrozen(!v.sweep.frozen) }

// moved follows the user's freezing, scrolling or choosing a beat.
func (v *view) moved() {
	v.update()
	v.station.ws.Notify(workspace.StatusChanged)
}

// pace asks for frames only while there is a session to see.
func (v *view) pace() {
	if v.stopFrames != nil {
		v.stopFrames()
		v.stopFrames = nil
	}
	if v.session == nil || !v.station.ws.Showing(ViewName) {
		return
	}
	ctx, cancel := context.WithCancel(v.station.ctx)
	v.stopFrames = cancel
	frame := v.station.ws.Coalesce(v.frame)
	go func() {
		ticker := time.NewTicker(frameInterval)
		defer ticker.Stop()
		for {
			select {
			case <-ctx.Done():
				return
			case <-ticker.C:
				frame()
			}
		}
	}()
}

func (v *view) frame() {
	if time.Since(v.updated) > panelInterval {
		v.update()
	} else if v.hasSignal() {
		v.now = v.session.Snapshot()
	}
	if v.hasSignal() && !v.sweep.frozen {
		v.sweep.advance(time.Now())
	}
}

func (v *view) applySettings() {
	store := v.station.ws.Settings
	v.sweep.filter, v.sweep.gain = lastFilter.Get(store), gainChoices[v.station.gainIndex()]
	v.sweep.refit()
	v.update()
}

// update brings all but the trace's movement up to date.
func (v *view) update() {
	hadSignal := v.hasSignal()
	if v.updated = time.Now(); v.session != nil {
		v.now = v.session.Snapshot()
	}
	parts.SetVisible(v.idle, v.session == nil)
	parts.SetVisible(v.listening.content, v.session != nil && !v.hasSignal())
	parts.SetVisible(v.running, v.hasSignal())
	if !v.hasSignal() {
		v.listening.show(v.now.Link)
		return
	}
	v.controls.show(v.session.Path(), v.now, v.sweep.frozen)
	v.showWarning()
	v.vitals.Refresh()
	v.pictures.show(v.now, v.sweep.shownBeat())
	if !hadSignal {
		v.pages.Refresh()
		v.station.ws.Notify(workspace.StatusChanged) // the commands are now enabled
	}
}

func (v *view) showWarning() {
	text := parts.Sentence(parts.Sentence(v.now.RateWarning()) + " " + parts.Sentence(v.now.Warning))
	if text != v.warning.Text || v.warning.Visible() != (text != "") {
		v.warning.SetText(text)
		parts.SetVisible(v.warning, text != "")
		v.running.Refresh()
	}
}
