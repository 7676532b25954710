package review

import (
	"math"
	"slices"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"ecglens/ui/internal/parts"
)

func TestKeysStepAndJump(t *testing.T) {
	u := newUser(t)
	for _, step := range []struct {
		key  any
		beat int
	}{
		{fyne.KeyRight, 1}, {"V", 3}, {fyne.KeySpace, 30}, {fyne.KeyLeft, 29}, {"l", 50}, {"E", 30},
		{fyne.KeyEnd, beats - 1}, {fyne.KeyHome, 0}, {"e", 30},
	} {
		u.press(step.key)
		u.wantCursor(sampleOf(step.beat))
	}
}

func TestGoingToATimeRefusesNonsense(t *testing.T) {
	u := newUser(t)
	u.askTime()
	u.press("9:00", fyne.KeyReturn)
	if parts.TopDialog(u.Window.Canvas()) == nil {
		t.Fatal("a time past the end closed the dialog")
	}
	u.press(fyne.KeyEscape)
	u.askTime()
	u.press("0:32.5", fyne.KeyReturn)
	u.wantCursor(sampleOf(40))
}

func TestPaperKeepsTheStandardScales(t *testing.T) {
	u := newUser(t)
	millimetre := float32(u.paper.Surface().Millimetre())
	if step := u.at(rate, 1).Subtract(u.at(0, 0)); step.X != 25*millimetre || step.Y != -10*millimetre {
		t.Errorf("a second and a millivolt take %v with %g to a millimetre", step, millimetre)
	}
	u.SetCursor(sampleOf(5))
	before := u.at(sampleOf(5), 0).X
	if u.press("+", "g"); u.paper.Speed != 50 || u.paper.Gain != 20 || math.Abs(float64(u.at(sampleOf(5), 0).X-before)) > 1 {
		t.Errorf("%g mm/s, %g mm/mV, and the selected beat moved from %g to %g", u.paper.Speed, u.paper.Gain, before, u.at(sampleOf(5), 0).X)
	}
	if u.press("w"); u.paper.InSight().Len() < beats*rr {
		t.Errorf("the whole record is not within %v", u.paper.InSight())
	}
}

func TestFullDisclosureLinesFollowEachOther(t *testing.T) {
	u := newUser(t)
	u.press("d", "++")
	lines := u.paper.Lines()
	if len(lines) < 3 || lines[1].Span().Start != lines[0].Span().End || lines[1].Span().Start%(rate/2) != 0 {
		t.Fatalf("%d lines, the first %v", len(lines), lines[0].Span())
	}
	row := lines[2].Rows[0]
	test.TapAt(u.paper, u.paper.PositionOf(row.X(float64(sampleOf(25))), row.Y(0)))
	u.wantCursor(sampleOf(25))
	if u.press("d"); len(u.paper.Lines()) != 1 || u.paper.Speed != 25 {
		t.Errorf("back on the strip there are %d lines at %g mm/s", len(u.paper.Lines()), u.paper.Speed)
	}
	u.wantCursor(sampleOf(25))
}

func TestCalipersMeasure(t *testing.T) {
	u := newUser(t)
	u.press(fyne.KeyRight, "c")
	if got := u.calipers.reading(); got != "800 ms   75 bpm   0.00 mV" {
		t.Errorf("on an interval they read %q", got)
	}
	u.drag(u.at(1000, 0), u.at(1100, 1.5), 0)
	if got := u.calipers.reading(); got != "400 ms   150 bpm   1.50 mV" {
		t.Errorf("after a drag they read %q", got)
	}
	if u.press("..", "]"); u.calipers.span().Start != 1002 || u.calipers.span().End != 1106 || u.Snapshot().Edited() {
		t.Errorf("the keys moved them to %v", u.calipers.span())
	}
}

func TestFiltersNarrowTheList(t *testing.T) {
	u := newUser(t)
	list := u.lists.beats
	want := func(beats ...int) {
		t.Helper()
		u.Settle()
		if !slices.EqualFunc(list.samples, beats, func(sample, beat int) bool { return sample == sampleOf(beat) }) {
			t.Fatalf("the list has samples %v, want beats %v", list.samples, beats)
		}
	}
	test.Tap(list.chips[3])
	want(3, 30, 31)
	// Relabelling takes a beat out of the list, and Down goes on from where it was.
	u.press(fyne.KeyDown, "n", fyne.KeyDown)
	want(30, 31)
	u.wantCursor(sampleOf(30))
	if list.chips[3].Detail != "2" {
		t.Errorf("V counts %s", list.chips[3].Detail)
	}
	test.Tap(list.chips[0])
	list.subsets.SetSelectedIndex(int(unlikeReference))
	want(3, missed, 50)
	u.ShowSamples("Chosen", []int{sampleOf(40), sampleOf(missed)})
	want(40, missed)
	u.press(fyne.KeyDown)
	u.wantCursor(sampleOf(missed))
	u.press(fyne.KeyEscape)
	want(3, missed, 50)
}
