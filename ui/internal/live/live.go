// Package live is the Live view: connecting to a board, and watching its beats being labelled.
package live

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"

	"ecglens/app/live"
	"ecglens/signal"
	"ecglens/ui/internal/workspace"
)

// ViewName names the view's tab.
const ViewName = "Live"

// stations holds each workspace's station, for Play.
var stations = map[*workspace.Workspace]*station{}

// station runs a window's acquisitions, one at a time.
type station struct {
	ws      *workspace.Workspace
	ctx     context.Context // ends when the window closes
	session *live.Session   // nil while nothing is connected
	view    *view
	next    func() // runs, in place of opening the recording, when the session has ended
}

// Install adds the view, its commands and the Connect button to a workspace.
func Install(ws *workspace.Workspace) {
	ctx, cancel := context.WithCancel(context.Background())
	s := &station{ws: ws, ctx: ctx}
	s.view, stations[ws] = newView(s), s
	ws.AddView(workspace.View{Name: ViewName, Order: 70, Gestures: gestures, Build: s.view.build})
	ws.AddCommand(s.commands()...)
	ws.On(workspace.ModelChanged, func() {
		if s.connected() {
			s.session.SetModel(ws.Model())
		}
	})
	ws.AskBeforeClose(func() string {
		if !s.recording() {
			return ""
		}
		return "A recording is under way. Quitting ends it, and keeps it in " + s.session.Path() + "."
	})
	ws.OnClose(func() {
		cancel()
		if s.connected() {
			_ = s.session.Wait() // too late to show; what was received is on the disk
		}
		delete(stations, ws)
	})
}

// Play plays a record's first lead on the simulated board, over and over, and shows it in the Live view.
// The record must stay readable. If a board is connected already, the user is asked first.
func Play(ws *workspace.Workspace, record *signal.Record) {
	s := stations[ws]
	if s == nil {
		ws.ShowError(errors.New("this window has no Live view"))
		return
	}
	play := func() {
		s.connect(request{simulate: record.Channel(0), path: newRecordingPath(ws, "simulated")}, ws.ShowError)
	}
	if !s.connected() {
		play()
		return
	}
	ws.Confirm("Stop the present recording?", "It is kept in "+s.session.Path()+".", "Stop and play", func() {
		if s.connected() {
			s.next = play
			s.stop()
		} else {
			play()
		}
	})
}

func (s *station) connected() bool { return s.session != nil }

func (s *station) recording() bool { return s.connected() && s.session.Snapshot().Record != nil }

// connect opens the port in the background, since a wireless one may take seconds, and then calls done.
func (s *station) connect(r request, done func(error)) *workspace.Task {
	var session *live.Session
	return s.ws.Go("Connecting", func(context.Context, func(float64)) (err error) {
		session, err = r.start(s.ctx)
		return err
	}, func(err error) {
		if err == nil && s.connected() {
			err = errors.New("another board is connected already")
		}
		if err == nil {
			s.adopt(session)
		} else if session != nil {
			session.Stop()
		}
		done(err)
	})
}

func (s *station) adopt(session *live.Session) {
	s.session = session
	session.SetModel(s.ws.Model())
	s.ws.ShowView(ViewName)
	s.view.watch(session)
	s.ws.SetActivity(workspace.Activity{Text: "Live session under way", View: ViewName})
	go func() {
		err := session.Wait()
		if s.ctx.Err() == nil {
			s.ws.Do(func() { s.ended(err) })
		}
	}()
}

func (s *station) stop() { s.session.Stop() }

// ended opens the recording for review, whatever ended it.
func (s *station) ended(err error) {
	path, record, next := s.session.Path(), s.session.Snapshot().Record, s.next
	s.session, s.next = nil, nil
	s.view.watch(nil)
	s.ws.SetActivity(workspace.Activity{})
	if err != nil {
		s.ws.ShowMessage("The recording has stopped", err.Error())
	}
	if next != nil {
		next()
	} else if record != nil && record.Length > 0 {
		s.ws.OpenPath(path)
	}
}

func (s *station) mark() {
	if err := s.session.Mark(); err != nil {
		s.ws.Warn(fmt.Sprintf("the marker was not saved in %s: %v", filepath.Base(s.session.Path()), err))
	}
	s.view.update()
}
