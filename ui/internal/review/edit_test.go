package review

import (
	"testing"

	"fyne.io/fyne/v2"

	"ecglens/app/study"
	"ecglens/signal"
)

func TestRelabelDeleteAndRevert(t *testing.T) {
	u := newUser(t)
	u.click(sampleOf(2) + 30)
	for _, step := range []struct {
		key  any
		want string
	}{{"f", "F"}, {"u", "N"}, {fyne.KeyDelete, "none"}} {
		if u.press(step.key); u.classAt(sampleOf(2)) != step.want {
			t.Fatalf("after %v the beat is %s, want %s", step.key, u.classAt(sampleOf(2)), step.want)
		}
	}
}

func TestABeatOutOfSightIsShownBeforeItChanges(t *testing.T) {
	u := newUser(t)
	u.paper.Centre(sampleOf(50))
	if u.press("v"); u.classAt(sampleOf(0)) != "N" {
		t.Fatal("an unseen beat was relabelled")
	}
	u.wantCursor(sampleOf(0))
	if u.press("v"); u.classAt(sampleOf(0)) != "V" {
		t.Error("the second press did nothing")
	}
}

func TestAnInsertedBeatSnapsToThePeakAndMoves(t *testing.T) {
	u := newUser(t)
	u.click(sampleOf(missed) + 10)
	u.press("i")
	u.wantCursor(sampleOf(missed))
	u.press("]")
	u.wantCursor(sampleOf(missed) + 2)
	label := func(sample int) fyne.Position { return fyne.NewPos(u.at(sample, 0).X, 8) }
	u.drag(label(sampleOf(missed)+2), label(sampleOf(missed)+42), 0)
	if i, _ := u.Selected(); u.Snapshot().Beats[i].Sample != sampleOf(missed)+42 || len(u.Snapshot().Beats) != beats {
		t.Errorf("the beat is at %d, among %d", u.Snapshot().Beats[i].Sample, len(u.Snapshot().Beats))
	}
}

func TestAStretchIsRelabelledOrMarkedAsNoise(t *testing.T) {
	u := newUser(t)
	u.drag(u.at(sampleOf(4)-50, 0), u.at(sampleOf(5)+50, 0), fyne.KeyModifierShift)
	u.press("s")
	if got := u.classAt(sampleOf(3)) + u.classAt(sampleOf(4)) + u.classAt(sampleOf(5)) + u.classAt(sampleOf(6)); got != "VSSN" {
		t.Fatalf("the beats are %s", got)
	}
	if u.press("x"); u.classAt(sampleOf(4)) != "none" || len(u.Snapshot().Noise) != 1 {
		t.Fatalf("the noise is %v", u.Snapshot().Noise)
	}
	u.click(sampleOf(4))
	if u.press("x"); u.classAt(sampleOf(4)) != "S" {
		t.Errorf("the noise is still %v", u.Snapshot().Noise)
	}
}

func TestEventsAreJudgedAndAdded(t *testing.T) {
	u := newUser(t)
	u.press("e", "r")
	if findings := u.Snapshot().Findings; findings[0].Kind != signal.Couplet || findings[0].Verdict != study.Rejected || len(u.Snapshot().Events) != 0 {
		t.Fatalf("the findings are %v", findings)
	}
	if u.press("a"); u.Snapshot().Findings[0].Verdict != study.Accepted {
		t.Fatalf("the findings are %v", u.Snapshot().Findings)
	}
	u.SetCursor(sampleOf(40))
	u.extend(study.Forward)
	u.press("A", fyne.KeyReturn)
	if added := u.Snapshot().Findings[1]; added.Kind != signal.AtrialFibrillation || !added.Contains(sampleOf(40)) || !added.Contains(sampleOf(41)) {
		t.Errorf("added %v", added)
	}
}

func TestTypingANoteRunsNoCommands(t *testing.T) {
	u := newUser(t)
	u.press("t", "felt faint", fyne.KeyReturn)
	if notes := u.Snapshot().Notes; len(notes) != 1 || notes[0].Text != "felt faint" || u.classAt(sampleOf(0)) != "N" {
		t.Fatalf("the notes are %v and the beat is %s", notes, u.classAt(sampleOf(0)))
	}
	if u.press("t", "!", fyne.KeyReturn); len(u.Snapshot().Notes) != 1 || u.Snapshot().Notes[0].Text != "felt faint!" {
		t.Errorf("the notes are %v", u.Snapshot().Notes)
	}
}
