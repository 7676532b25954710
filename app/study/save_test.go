package study

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"pgregory.net/rapid"

	"ecglens/signal"
)

// desk is a record's folder and a user's data folder.
type desk struct{ folder, data string }

func newDesk(t *testing.T) desk { return desk{t.TempDir(), t.TempDir()} }

func (d desk) sidecar() string { return filepath.Join(d.folder, "a.hea.review.json") }

func (d desk) open(t *testing.T) *Study { return d.openRecord(t, fixtureRecord(d.folder, 1)) }

func (d desk) openRecord(t *testing.T, record *signal.Record) *Study {
	s := New(record, nil, Options{DataDir: d.data})
	s.SetAnalysis(machineResult("NNNNNN", 0))
	t.Cleanup(func() { _ = s.Close() })
	return s
}

func relabelAndFlush(t *testing.T, s *Study, beat int, class signal.Class) {
	t.Helper()
	s.Relabel([]int{at(beat)}, class)
	must(t, s.Flush())
}

func wantNotice(t *testing.T, s *Study, part string) {
	t.Helper()
	if notices := strings.Join(s.TakeNotices(), "\n"); !strings.Contains(notices, part) {
		t.Fatalf("notices %q lack %q", notices, part)
	}
}

func TestAnEditSavesItself(t *testing.T) {
	d := newDesk(t)
	s := d.open(t)
	must(t, s.Flush())
	if entries, _ := os.ReadDir(d.folder); len(entries) > 0 {
		t.Fatal("opening a record wrote a file")
	}
	saved := make(chan struct{})
	done := sync.OnceFunc(func() { close(saved) })
	s.OnChange(func() {
		if s.SaveStatus().Path != "" {
			done()
		}
	})
	s.Relabel([]int{at(1)}, signal.V)
	<-saved
	again := d.open(t)
	wantLabels(t, again, "NvNNNN")
	if status := again.SaveStatus(); status != (SaveStatus{Path: d.sidecar(), Lead: "ECG", Model: "test"}) {
		t.Errorf("status %+v", status)
	}
}

func TestAnyEditsComeBackFromTheSidecar(outer *testing.T) {
	rapid.Check(outer, func(t *rapid.T) {
		d := newDesk(outer)
		s := d.open(outer)
		s.saver.writing.Lock() // one save for all the edits keeps the test quick
		for range 8 {
			randomEdit(t, s)
		}
		s.saver.writing.Unlock()
		if err := s.Flush(); err != nil {
			t.Fatal(err)
		}
		if got, want := d.open(outer).Snapshot(), s.Snapshot(); !slices.Equal(got.Beats, want.Beats) ||
			!slices.Equal(got.Findings, want.Findings) || !slices.Equal(got.Notes, want.Notes) || got.SignOff != want.SignOff {
			t.Fatalf("got %+v, want %+v", got, want)
		}
	})
}

// This file must open in every release: never regenerate it.
func TestVersion1Opens(t *testing.T) {
	d := newDesk(t)
	data, err := os.ReadFile("testdata/version1.review.json")
	must(t, err)
	must(t, os.WriteFile(d.sidecar(), data, 0o600))
	s := d.open(t)
	if notices := s.TakeNotices(); len(notices) > 0 {
		t.Fatal(notices)
	}
	wantLabels(t, s, "vvsNf")
	snapshot := s.Snapshot()
	if snapshot.SignOff != (SignOff{Reviewer: "Zoë 王", Conclusion: "Isolated ectopy."}) ||
		!slices.Equal(snapshot.Notes, []Note{{Sample: 260, Text: "Felt dizzy"}}) ||
		len(eventsOf(s, signal.Couplet)) != 0 || len(eventsOf(s, signal.AtrialFibrillation)) != 1 {
		t.Errorf("snapshot %+v", snapshot)
	}
}

func TestAnUnusableSidecarIsKeptAndReported(t *testing.T) {
	good, err := os.ReadFile("testdata/version1.review.json")
	must(t, err)
	for _, c := range []struct{ content, notice string }{
		{string(good[:len(good)/2]), "is damaged"},
		{"", "is damaged"},
		{strings.Replace(string(good), "260", "-4", 1), "outside the record"},
		{`{"labelled": 7, "format": "ecglens-review", "version": 2}`, "newer ECG Lens"},
		{`{"format": "ecglens-review", "version": 1, "signal": "00"}`, "another signal"},
	} {
		d := newDesk(t)
		must(t, os.WriteFile(d.sidecar(), []byte(c.content), 0o600))
		s := d.open(t)
		wantNotice(t, s, c.notice)
		relabelAndFlush(t, s, 0, signal.S)
		wantLabels(t, d.open(t), "sNNNNN")
		if kept, _ := os.ReadFile(d.sidecar()); string(kept) != c.content {
			t.Errorf("%s: the file was changed", c.notice)
		}
	}
}

func TestEditsGoToTheDataFolderWhenTheyCannotLieBesideTheRecord(t *testing.T) {
	// No permission stops the superuser, but a missing folder stops everyone.
	for _, folder := range []string{"", filepath.Join(t.TempDir(), "gone")} {
		d := desk{folder, t.TempDir()}
		s := d.open(t)
		relabelAndFlush(t, s, 2, signal.F)
		if path := s.SaveStatus().Path; filepath.Dir(path) != d.data {
			t.Errorf("saved in %s", path)
		}
		wantLabels(t, d.open(t), "NNfNNN")
	}
}

func TestAReadOnlyFoldersSidecarIsContinuedInTheDataFolder(t *testing.T) {
	d := newDesk(t)
	relabelAndFlush(t, d.open(t), 0, signal.V)
	must(t, os.Chmod(d.folder, 0o500))
	t.Cleanup(func() { _ = os.Chmod(d.folder, 0o700) })
	if os.WriteFile(filepath.Join(d.folder, "probe"), nil, 0o600) == nil {
		t.Skip("skipped: permissions do not bind this user")
	}
	s := d.open(t)
	relabelAndFlush(t, s, 1, signal.S)
	wantNotice(t, s, d.data)
	wantLabels(t, d.open(t), "vsNNNN")
}

func TestEditsInBothPlacesAreJoinedOnce(t *testing.T) {
	colleague := newDesk(t)
	relabelAndFlush(t, colleague.open(t), 0, signal.V)
	d := desk{data: t.TempDir()}
	relabelAndFlush(t, d.open(t), 1, signal.S)

	d.folder = colleague.folder
	s := d.open(t)
	wantLabels(t, s, "vsNNNN")
	wantNotice(t, s, "Both are shown")
	s.Revert([]int{at(0)})
	must(t, s.Flush())
	wantLabels(t, d.open(t), "NsNNNN")
}

func TestAFailedSaveIsReportedAndTriedAgain(t *testing.T) {
	d := desk{data: filepath.Join(t.TempDir(), "data")}
	must(t, os.WriteFile(d.data, nil, 0o600))
	s := d.open(t)
	if s.Relabel([]int{at(0)}, signal.V); s.Flush() == nil {
		t.Fatal("saved into a file that is no folder")
	}
	wantNotice(t, s, "not saved")
	must(t, os.Remove(d.data))
	must(t, s.Flush())
	wantLabels(t, d.open(t), "vNNNNN")
}

func TestEditsFollowTheSignalAndNotItsName(t *testing.T) {
	d := newDesk(t)
	relabelAndFlush(t, d.open(t), 0, signal.V)
	renamed := fixtureRecord(d.folder, 1)
	renamed.Path = filepath.Join(d.folder, "b.hea")
	wantLabels(t, d.openRecord(t, renamed), "vNNNNN")
	wantLabels(t, d.openRecord(t, fixtureRecord(d.folder, 2)), "NNNNNN")
}

func TestTwoWindowsMerge(t *testing.T) {
	d := newDesk(t)
	first, second := d.open(t), d.open(t)
	relabelAndFlush(t, first, 0, signal.V)
	relabelAndFlush(t, second, 1, signal.S)
	wantLabels(t, second, "vsNNNN")
	wantNotice(t, second, "Another window")
	second.Undo()
	wantLabels(t, second, "vNNNNN")

	relabelAndFlush(t, second, 3, signal.F)
	relabelAndFlush(t, first, 3, signal.Q)
	wantNotice(t, first, "The other version is kept")
	wantLabels(t, d.open(t), "vNNqNN")
	aside, _ := filepath.Glob(filepath.Join(d.folder, "*.conflict-*"))
	if len(aside) != 1 {
		t.Fatalf("kept %v", aside)
	}
	must(t, os.Rename(aside[0], d.sidecar()))
	wantLabels(t, d.open(t), "vNNfNN")
}

func TestWindowsEditingAtOnceLoseNothing(t *testing.T) {
	d := newDesk(t)
	var group sync.WaitGroup
	for window := range 3 {
		s := d.open(t)
		group.Go(func() {
			s.Relabel([]int{at(window)}, signal.V)
			s.Relabel([]int{at(window + 3)}, signal.S)
			if err := s.Flush(); err != nil {
				t.Error(err)
			}
		})
	}
	group.Wait()
	wantLabels(t, d.open(t), "vvvsss")
}
