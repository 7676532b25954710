package learn

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/test"

	"ecglens/app/learn"
	"ecglens/app/picture"
	"ecglens/inference/ort/orttest"
	"ecglens/signal"
	"ecglens/ui/internal/parts"
	"ecglens/ui/internal/workspace"
	"ecglens/ui/internal/workspace/workspacetest"
)

// class is the Learn view in a test window, used as a student would.
type class struct {
	*workspacetest.Bench
	*view
}

func newClass(t *testing.T) *class {
	c := &class{Bench: workspacetest.New(t)}
	c.AddView(workspace.View{Name: workspace.ReviewView, Build: func() fyne.CanvasObject { return newHeading("Review") }})
	c.view = install(c.Workspace, Options{LessonFolder: t.TempDir()})
	c.ShowView(ViewName)
	c.Settle()
	return c
}

func (c *class) typeKeys(characters string) {
	for _, character := range characters {
		c.Window.Canvas().OnTypedRune()(character)
		c.Settle()
	}
}

func (c *class) press(key fyne.KeyName) {
	c.Window.Canvas().OnTypedKey()(&fyne.KeyEvent{Name: key})
	c.Settle()
}

func (c *class) choose(t *testing.T, label string) {
	index := slices.IndexFunc(c.Commands(), func(command workspace.Command) bool { return command.Label == label })
	if index < 0 {
		t.Fatalf("there is no command %q", label)
	}
	c.Run(c.Commands()[index])
	c.Settle()
}

// openPVCs opens the synthesiser's first strip as the recording, and selects a PVC on a page.
func (c *class) openPVCs(t *testing.T, page string) {
	orttest.Require(t)
	c.typeKeys("2")
	c.open(c.synthesiser.strip)
	c.Settle()
	c.typeKeys(page + "e")
	if beat, ok := selectedBeat(c.Workspace); !ok || beat.Beat().Class != signal.V || !c.Showing(ViewName) {
		t.Fatalf("no PVC is selected in the Learn view")
	}
}

func TestALessonShowsItsStripTextAndImages(t *testing.T) {
	c := newClass(t)
	c.press(fyne.KeyRight)
	c.typeKeys("i")
	a := c.atlas
	if a.title.Text != "Sinus bradycardia" || len(a.signs.Objects) == 0 || a.caution.Text != learn.Caution || !strings.HasPrefix(a.origin.Text, "Synthetic") {
		t.Errorf("the page shows %q, %q, %q", a.title.Text, a.caution.Text, a.origin.Text)
	}
	if !a.paper.paper.InSight().Contains(a.strip.Beat().Sample) {
		t.Error("the lesson's beat is out of sight")
	}
	for _, s := range a.pair.sides {
		if shown := s.image.Picture(); shown == nil || shown.Kind != picture.Rainbow || a.pair.reading.Text != shown.Reading {
			t.Errorf("side %s does not show a rainbow code with its sentence", s.name)
		}
	}
}

func TestALowWindowShowsTheStripOrTheImages(t *testing.T) {
	c := newClass(t)
	c.Window.Resize(fyne.NewSize(1280, 420))
	visible := func() [2]bool { return [2]bool{c.atlas.paper.Visible(), c.atlas.pair.Visible()} }
	for _, step := range []struct {
		keys string
		want [2]bool
	}{{"", [2]bool{true, false}}, {"i", [2]bool{false, true}}, {"z", [2]bool{true, false}}, {"z", [2]bool{false, true}}} {
		if c.typeKeys(step.keys); visible() != step.want {
			t.Errorf("after %q, strip and images are visible: %v", step.keys, visible())
		}
	}
}

func TestTheListStepsOverItsHeadings(t *testing.T) {
	c := newClass(t)
	c.atlas.show(3)
	for _, step := range []struct {
		key  fyne.KeyName
		want int
	}{{fyne.KeyDown, 4}, {fyne.KeyUp, 3}, {fyne.KeyHome, 0}} {
		if c.atlas.list.table.TypedKey(&fyne.KeyEvent{Name: step.key}); c.atlas.shown != step.want {
			t.Errorf("%s led to lesson %d, want %d", step.key, c.atlas.shown, step.want)
		}
	}
	c.Settle()
}

func TestATeachersLessonsAndTheirMistakesShow(t *testing.T) {
	c := newClass(t)
	if err := os.WriteFile(filepath.Join(c.LessonFolder, "bad.toml"), []byte("version = 1\ntitel = 'x'"), 0o666); err != nil {
		t.Fatal(err)
	}
	c.choose(t, "Write a lesson…")
	if notices := strings.Join(c.Notices(), "\n"); c.atlas.title.Text != "My lesson" || !strings.Contains(notices, `bad.toml was left out: "titel"`) {
		t.Errorf("the atlas shows %q under the notices %q", c.atlas.title.Text, notices)
	}
	parts.TopDialog(c.Window.Canvas()).Close()
	c.DismissNotices()
	c.Warn(append(c.lessonNotices, "Another notice.")...)
	if err := os.Remove(filepath.Join(c.LessonFolder, "bad.toml")); err != nil {
		t.Fatal(err)
	}
	if c.choose(t, "Reload lessons"); !slices.Equal(c.Notices(), []string{"Another notice."}) || c.atlas.title.Text != "My lesson" {
		t.Errorf("after reloading, the atlas shows %q under the notices %q", c.atlas.title.Text, c.Notices())
	}
}

func TestSlidersChangeTheTraceTheImagesAndTheVerdict(t *testing.T) {
	orttest.Require(t)
	c := newClass(t)
	c.typeKeys("2")
	s := c.synthesiser
	for _, value := range []float64{20, 30, 45} {
		s.prematurity.SetValue(value)
	}
	s.width.SetValue(190)
	if width := s.strip.Marks[s.strip.Index].QRS.Len(); width < 67 || width > 70 {
		t.Errorf("before any background work, the QRS complex has %d samples", width)
	}
	c.Settle()
	if m := s.pair.sides[1].portrait.Measures; m.Prematurity() < 0.35 || m.Width < 0.16 || !strings.Contains(s.verdict.Text, "truly V. The model says V") {
		t.Errorf("the images are of a beat %v, and the verdict is %q", m, s.verdict.Text)
	}
	c.press(fyne.KeyRight)
	if !s.prematurity.Disabled() || s.strip.Beat().Class != signal.F {
		t.Error("the next rhythm must be fusion, which has no prematurity")
	}
}

func TestPointingAtAnImageMarksTheWaveform(t *testing.T) {
	c := newClass(t)
	c.typeKeys("3")
	c.Window.Canvas().Capture()
	p := c.compare.pair
	image := p.sides[0].image
	image.MouseMoved(&desktop.MouseEvent{PointEvent: fyne.PointEvent{Position: fyne.NewPos(image.Size().Width/2, image.Size().Height/3)}})
	if len(p.instants) != 2 || p.hovered != 0 {
		t.Errorf("the mouse marks %v on side %d", p.instants, p.hovered)
	}
	c.choose(t, "Point on the image: right")
	if len(p.instants) != 2 || p.hovered != 1 || p.instants[0] <= p.instants[1] {
		t.Errorf("the keyboard marks %v on side %d", p.instants, p.hovered)
	}
}

func TestAKeptBeatStaysWhileTheOtherFollowsTheSelection(t *testing.T) {
	c := newClass(t)
	c.openPVCs(t, "3")
	sides := &c.compare.pair.sides
	if left, right := sides[0].title.Text, sides[1].title.Text; left[0] != 'N' || right[0] != 'V' {
		t.Errorf("the sides are %q and %q", left, right)
	}
	kept := sides[1].title.Text
	c.typeKeys("k")
	c.press(fyne.KeyRight)
	if left, right := sides[0].title.Text, sides[1].title.Text; left != kept || right[0] != 'N' {
		t.Errorf("the sides are %q and %q", left, right)
	}
}

func TestWhyExplainsTheSelectedBeat(t *testing.T) {
	c := newClass(t)
	c.openPVCs(t, "4")
	w := c.pages[whyPage].(*why)
	if !strings.Contains(w.answer.Text, "says V") || !strings.Contains(w.timing.Text, "% early") || !strings.Contains(w.findings.Text, "came on time") {
		t.Errorf("the page says %q, %q, %q", w.answer.Text, w.timing.Text, w.findings.Text)
	}
	if c.Window.Canvas().Capture(); w.chart.Rendering() == nil {
		t.Error("there is no chart")
	}
}

func TestAClickOnTheMapSelectsItsBeat(t *testing.T) {
	c := newClass(t)
	c.openPVCs(t, "5")
	m := c.pages[mapPage].(*beatMap)
	if c.Window.Canvas().Capture(); len(m.points) != len(c.Snapshot().Beats) {
		t.Fatalf("%d points: %s", len(m.points), m.status.Text)
	}
	point := m.points[77]
	if test.TapAt(m.chart, m.chart.PositionOf(point.X, point.Y)); c.Cursor() != point.Sample {
		t.Errorf("the cursor is at %d, want %d", c.Cursor(), point.Sample)
	}
}
