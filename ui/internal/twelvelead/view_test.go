package twelvelead

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"ecglens/app/analysis"
	"ecglens/app/diagnose"
	"ecglens/inference/ort/orttest"
	"ecglens/signal"
	"ecglens/signal/leads"
	"ecglens/signal/leads/leadstest"
	"ecglens/ui/internal/trace"
	"ecglens/ui/internal/workspace/workspacetest"
)

func openView(t *testing.T, record *signal.Record) (*workspacetest.Bench, *View) {
	orttest.Require(t)
	bench := workspacetest.New(t)
	view := Install(bench.Workspace)
	var beats []signal.Beat
	for second := 0.53; second < record.Seconds(record.Length); second += 0.8 {
		beats = append(beats, signal.Beat{Sample: int(second * record.Rate)})
	}
	bench.OpenAnalysed(record, nil, analysis.Result{Beats: beats})
	bench.Settle()
	return bench, view
}

func press(bench *workspacetest.Bench, key fyne.KeyName) {
	if len(key) == 1 {
		test.TypeOnCanvas(bench.Window.Canvas(), strings.ToLower(string(key)))
	} else {
		bench.Window.Canvas().OnTypedKey()(&fyne.KeyEvent{Name: key})
	}
	bench.Settle()
}

func pixels(v *View) []byte {
	surface := trace.NewSurface(1040, 560, 1)
	v.drawSheet(surface)
	return surface.Image.Pix
}

func TestTwelveLeadRecordOpensHereWithFindings(t *testing.T) {
	bench, v := openView(t, leadstest.Sinus().Record())
	if !bench.Showing(Name) || len(v.findings) != 14 || !v.waves.PR.Present {
		t.Fatalf("showing %v with %d findings", bench.Showing(Name), len(v.findings))
	}
	if size := v.content.MinSize(); size.Width > 1280 || size.Height > 600 {
		t.Errorf("the view needs %v", size)
	}
	plain := pixels(v)
	press(bench, fyne.KeyDown)
	if bytes.Equal(pixels(v), plain) || !strings.Contains(v.reason.Text, "Rests most on") {
		t.Errorf("the selected finding is not shaded: %s", v.reason.Text)
	}
	if press(bench, fyne.KeyEscape); !bytes.Equal(pixels(v), plain) {
		t.Error("the shading stays")
	}
}

func TestKeysChooseLayoutAndGain(t *testing.T) {
	bench, v := openView(t, leadstest.Sinus().Record())
	press(bench, fyne.Key1)
	if v.layout() != diagnose.TwelveByOne || v.gain() != 5 {
		t.Errorf("%s at %g mm/mV", v.layout(), v.gain())
	}
	press(bench, fyne.Key6)
	press(bench, fyne.KeyPlus)
	if v.layout() != diagnose.SixByTwo || v.gain() != 20 {
		t.Errorf("%s at %g mm/mV", v.layout(), v.gain())
	}
}

func TestPaperIsCalibratedAtAnySize(t *testing.T) {
	_, v := openView(t, leadstest.Sinus().Record())
	for _, width := range []int{600, 1040, 1700, 3400} {
		surface := trace.NewSurface(width, width*6/10, 1.5)
		g := v.measure(surface)
		g.onPaper(surface, func() {
			lane, square := g.lane(0), surface.Millimetre()
			if second := lane.X(500) - lane.X(0); int(second+0.5) != 25*int(square) || lane.Y(0)-lane.Y(1) != 10*square || lane.Area.Max.X > width {
				t.Errorf("width %d: a millimetre is %g pixels, and the lane %+v", width, square, lane)
			}
		})
	}
}

func TestPageAndSelectionFollowEachOther(t *testing.T) {
	heart := leadstest.Sinus()
	heart.Rate, heart.Seconds = 250, 25
	bench, v := openView(t, heart.Record())
	if press(bench, fyne.KeyPageDown); v.page.Start != 2500 || !v.page.Contains(bench.Cursor()) {
		t.Errorf("page %v, cursor %d", v.page.Span, bench.Cursor())
	}
	bench.SetCursor(6000)
	if bench.Settle(); v.page.Span != (signal.Span{Start: 3750, End: 6250}) {
		t.Errorf("page %v", v.page.Span)
	}
	beat := bench.Snapshot().Beats[20].Sample
	v.sheet.Tapped(&fyne.PointEvent{Position: v.sheet.PositionOf(v.measure(v.sheet.Surface()).lane(0).X(float64(beat))+3, 100)})
	if bench.Cursor() != beat {
		t.Errorf("a click at %d selects %d", beat, bench.Cursor())
	}
}

func TestMissingLeadsAreNamedAndGiveNoDiagnosis(t *testing.T) {
	bench, v := openView(t, leadstest.Keep(leadstest.Sinus().Record(), leads.All()[:10]...))
	if bench.Showing(Name) {
		t.Error("an incomplete record opened in the view")
	}
	bench.ShowView(Name)
	press(bench, fyne.KeyDown)
	if v.findings != nil || v.reason.Text != "Leads V5 and V6 are missing." || !v.waves.QT.Present {
		t.Errorf("%d findings; %q", len(v.findings), v.reason.Text)
	}
	if drawn := pixels(v); slices.Min(drawn) == slices.Max(drawn) {
		t.Error("the other leads are not drawn")
	}
}
