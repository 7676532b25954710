package review

import (
	"math"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/test"

	"ecglens/app/analysis"
	"ecglens/signal"
	"ecglens/ui/internal/workspace/workspacetest"
)

const (
	rate   = 250
	rr     = 200 // samples
	beats  = 60
	missed = 7 // in the signal and the reference, but not found by the machine
)

func sampleOf(beat int) int { return 100 + beat*rr }

// user works the Review view of a record whose machine labels are N, but for a
// V at beat 3, a couplet at 30 and 31, and an unsure S at 50.
type user struct {
	*workspacetest.Bench
	*view
	t testing.TB
}

func newUser(t testing.TB) user {
	u := user{Bench: workspacetest.New(t), t: t}
	u.view = add(u.Workspace)
	samples := make([]float32, beats*rr)
	var found, reference []signal.Beat
	for i := range beats {
		for offset := -20; offset <= 20; offset++ {
			samples[sampleOf(i)+offset] = float32(1.5 * math.Exp(-float64(offset*offset)/16))
		}
		beat := signal.Beat{Sample: sampleOf(i), Class: map[int]signal.Class{3: signal.V, 30: signal.V, 31: signal.V}[i]}
		reference = append(reference, beat)
		if beat.Probability[beat.Class] = 0.99; i == 50 {
			beat.Class, beat.Probability = signal.S, [signal.NumClasses]float32{0.4, 0.6}
		}
		if i != missed {
			found = append(found, beat)
		}
	}
	u.OpenAnalysed(signal.NewChannel(samples, rate).Record, signal.BeatAnnotations(reference), analysis.Result{Model: "test", Beats: found})
	u.SetCursor(sampleOf(0))
	u.Settle()
	return u
}

// press sends named keys, and types anything else as characters, to whatever has the focus.
func (u user) press(keys ...any) {
	canvas := u.Window.Canvas()
	for _, key := range keys {
		typedKey, typedRune := canvas.OnTypedKey(), canvas.OnTypedRune()
		if focused := canvas.Focused(); focused != nil {
			typedKey, typedRune = focused.TypedKey, focused.TypedRune
		}
		switch key := key.(type) {
		case fyne.KeyName:
			typedKey(&fyne.KeyEvent{Name: key})
		case string:
			for _, character := range key {
				typedRune(character)
			}
		}
		u.Settle()
	}
}

// at returns where the paper shows a sample at a height in millivolts.
func (u user) at(sample int, value float64) fyne.Position {
	row := u.paper.Lines()[0].Rows[0]
	return u.paper.PositionOf(row.X(float64(sample)), row.Y(value))
}

func (u user) click(sample int) {
	test.TapAt(u.paper, u.at(sample, 0))
	u.Settle()
}

func (u user) drag(from, to fyne.Position, modifier fyne.KeyModifier) {
	u.paper.MouseDown(&desktop.MouseEvent{PointEvent: fyne.PointEvent{Position: from}, Modifier: modifier})
	u.paper.Dragged(&fyne.DragEvent{PointEvent: fyne.PointEvent{Position: to}})
	u.paper.DragEnd()
	u.Settle()
}

func (u user) wantCursor(sample int) {
	u.t.Helper()
	if u.Cursor() != sample {
		u.t.Fatalf("the cursor is at %d, want %d; the status says %q", u.Cursor(), sample, u.Message())
	}
	if !u.paper.InSight().Contains(sample) {
		u.t.Fatalf("the paper shows %v and not the cursor at %d", u.paper.InSight(), sample)
	}
}

// classAt returns the letter of the beat at a sample, or "none".
func (u user) classAt(sample int) string {
	if i, ok := u.Snapshot().BeatAt(sample); ok {
		return u.Snapshot().Beats[i].Class.String()
	}
	return "none"
}
