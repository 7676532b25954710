package workspace

import "ecglens/signal"

// BeatList is a chosen set of beats, such as those of a matrix cell or a template.
type BeatList struct {
	Title   string
	Samples []int // in the order given; Snapshot.Indices finds their beats
}

// Cursor returns the sample that is selected: a beat's, or a place without one.
func (w *Workspace) Cursor() int {
	if w.open == nil {
		return 0
	}
	return w.open.cursor
}

// Selected returns the index of the selected beat, and false if no beat lies at the cursor.
func (w *Workspace) Selected() (int, bool) {
	if w.open == nil {
		return -1, false
	}
	return w.open.snapshot.BeatAt(w.open.cursor)
}

// Select makes a beat the selection, without changing the view.
func (w *Workspace) Select(index int) {
	if w.open != nil && index >= 0 && index < len(w.open.snapshot.Beats) {
		w.SetCursor(w.open.snapshot.Beats[index].Sample)
	}
}

// SetCursor selects a place, and the beat there if there is one, without changing the view.
func (w *Workspace) SetCursor(sample int) {
	if w.open != nil {
		w.open.cursor, w.open.placed = max(0, min(sample, w.open.study.Record().Length-1)), true
		w.Notify(SelectionChanged)
	}
}

// GoTo shows a place in the Review view, and selects the beat within a second of it if there is one.
func (w *Workspace) GoTo(sample int) {
	if w.open == nil {
		return
	}
	snapshot := w.open.snapshot
	if i := signal.NearestBeat(snapshot.Beats, sample); i >= 0 {
		if near := snapshot.Beats[i].Sample; float64(max(near-sample, sample-near)) <= snapshot.Record.Rate {
			sample = near
		}
	}
	w.ShowView(ReviewView)
	w.SetCursor(sample)
}

// ShowBeats lists beats in the Review view under a title, and selects the first.
func (w *Workspace) ShowBeats(title string, indices []int) {
	if w.open != nil {
		w.ShowSamples(title, w.open.snapshot.Samples(indices...))
	}
}

// ShowSamples is ShowBeats for positions. One with no beat, such as a missed reference beat, is listed as that.
func (w *Workspace) ShowSamples(title string, samples []int) {
	if w.open == nil {
		return
	}
	w.open.list = &BeatList{Title: title, Samples: samples}
	w.ShowView(ReviewView)
	w.Notify(ListChanged)
	if len(samples) > 0 {
		w.SetCursor(samples[0])
	}
}

// List returns the beats last given to ShowBeats, or nil.
func (w *Workspace) List() *BeatList {
	if w.open == nil {
		return nil
	}
	return w.open.list
}

// ClearList returns the Review view's list to all beats.
func (w *Workspace) ClearList() {
	if w.List() != nil {
		w.open.list = nil
		w.Notify(ListChanged)
	}
}
