package templates

import (
	"slices"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"ecglens/app/study"
	"ecglens/app/study/studytest"
	"ecglens/signal"
	"ecglens/ui/internal/workspace"
	"ecglens/ui/internal/workspace/workspacetest"
)

type bench struct {
	*workspacetest.Bench
	view *View
}

func newBench(t *testing.T) bench {
	b := bench{Bench: workspacetest.New(t)}
	b.AddView(workspace.View{Name: workspace.ReviewView, Build: func() fyne.CanvasObject { return &fyne.Container{} }})
	b.view = Install(b.Workspace)
	record, truth := studytest.Synthetic(t, "pvc", 120)
	b.OpenAnalysed(record, nil, truth)
	b.ShowView(Name)
	b.Settle()
	b.Window.Canvas().Capture()
	return b
}

// press types keys into the focused widget; one of a single letter as a character.
func (b bench) press(keys ...fyne.KeyName) {
	for _, key := range keys {
		if focused := b.Window.Canvas().Focused(); len(key) == 1 {
			focused.TypedRune(rune(key[0]))
		} else {
			focused.TypedKey(&fyne.KeyEvent{Name: key})
		}
		b.Settle()
	}
	b.Window.Canvas().Capture()
}

// reviewed returns the samples of the beats that the reviewer has given a class.
func (b bench) reviewed(class signal.Class) []int {
	var samples []int
	for i, beat := range b.Snapshot().Beats {
		if beat.Class == class && b.Snapshot().Origins[i] != study.ByMachine {
			samples = append(samples, beat.Sample)
		}
	}
	return samples
}

func sorted(samples []int) []int { return slices.Sorted(slices.Values(samples)) }

func TestOneKeyRelabelsATemplate(t *testing.T) {
	b := newBench(t)
	b.press(fyne.KeyEnd)
	last := b.view.groups[len(b.view.groups)-1]
	if b.Cursor() != last.Representative() {
		t.Errorf("the selection is at %d, not at the template's representative", b.Cursor())
	}
	b.press("f")
	if got := b.reviewed(signal.F); !slices.Equal(got, sorted(last.Samples)) {
		t.Fatalf("relabelled %v, want %v", got, last.Samples)
	}
	b.Study().Undo()
	b.Settle()
	if now := b.view.groups[b.view.cards.cursor]; now.Class != signal.V || now.Reviewed {
		t.Errorf("after undoing, the card shows %+v", now)
	}
}

func TestOutliersAreSparedWhenTheirTemplateIsRelabelled(t *testing.T) {
	b := newBench(t)
	b.press(fyne.KeyHome)
	members := b.view.groups[0].Samples
	b.press(fyne.KeyReturn, fyne.KeySpace, fyne.KeyRight, fyne.KeyRight, fyne.KeySpace, "q")
	if got := b.reviewed(signal.Q); !slices.Equal(got, sorted([]int{members[0], members[2]})) || !b.view.opened {
		t.Fatalf("labelled %v of %v; still open: %v", got, members, b.view.opened)
	}
	b.press("p", fyne.KeyEscape, "s")
	if got := b.reviewed(signal.S); !slices.Equal(got, sorted(members[3:])) {
		t.Errorf("labelled %v of %v", got, members)
	}
}

func TestTheViewFollowsTheSelectionAndLeadsToTheTrace(t *testing.T) {
	b := newBench(t)
	want := b.view.groups[2]
	b.SetCursor(want.Samples[0])
	if b.press("t"); !b.Showing(workspace.ReviewView) || !slices.Equal(b.List().Samples, want.Samples) {
		t.Errorf("listed %+v, want %v", b.List(), want.Samples)
	}
}

func TestADoubleClickOpensAndDeletingEverythingIsSafe(t *testing.T) {
	b := newBench(t)
	test.TapAt(b.view.cards, fyne.NewPos(40, 40))
	b.view.cards.pointer.lastClick = b.view.cards.pointer.lastClick.Add(time.Hour) // however slow the machine
	test.TapAt(b.view.cards, fyne.NewPos(40, 40))
	if !b.view.opened {
		t.Fatal("the template did not open")
	}
	b.press("a", fyne.KeyDelete, "a", fyne.KeyDelete)
	if left := len(b.Snapshot().Beats); left != 0 {
		t.Errorf("%d beats are left", left)
	}
}
