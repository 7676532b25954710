package beatpanel

import (
	"bytes"
	"image/png"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/test"

	"ecglens/app/picture"
	"ecglens/inference"
	"ecglens/inference/ort/orttest"
	"ecglens/ui/internal/images"
	"ecglens/ui/internal/parts"
	"ecglens/ui/internal/workspace"
	"ecglens/ui/internal/workspace/workspacetest"
)

func openDemo(tb testing.TB) (*workspacetest.Bench, *Panel) {
	bench := workspacetest.New(tb)
	panel := New(bench.Workspace)
	bench.AddView(workspace.View{Name: workspace.ReviewView, Build: func() fyne.CanvasObject { return panel.Content }})
	bench.OpenDemo()
	bench.Settle()
	return bench, panel
}

func wantPicture(t *testing.T, bench *workspacetest.Bench, view *images.View, index int, kind picture.Kind, options picture.Options) {
	t.Helper()
	bench.Settle()
	want, err := picture.Make(bench.Snapshot().Channel(), bench.Snapshot().Beats, index, kind, options)
	if err != nil {
		t.Fatal(err)
	}
	if got := view.Picture(); got == nil || !bytes.Equal(got.Image.Pix, want.Image.Pix) {
		t.Errorf("the view does not show beat %d as %s with %+v", index, kind, options)
	}
}

func TestPicturesEndOnTheLastBeatSelected(t *testing.T) {
	bench, panel := openDemo(t)
	for index := range 20 {
		bench.Select(index)
	}
	for tile, kind := range savedKinds.Default {
		wantPicture(t, bench, panel.views[tile], 19, kind, picture.Options{})
	}
	for i, kind := range picture.Kinds() {
		panel.choosers[1].SetSelectedIndex(i)
		wantPicture(t, bench, panel.views[1], 19, kind, picture.Options{})
	}
}

func TestTheEnlargementTakesOptionsAndSaves(t *testing.T) {
	bench, panel := openDemo(t)
	bench.Select(5)
	bench.Settle()
	test.Tap(panel.views[0])
	panel.enlarged.options.levels.SetSelected("3")
	panel.enlarged.options.threshold.SetSelected("0.1")
	wantPicture(t, bench, panel.enlarged.view, 5, picture.Recurrence, picture.Options{Levels: 3, Threshold: 0.1})

	path := filepath.Join(t.TempDir(), "beat.png")
	panel.enlarged.save(true)
	bench.Window.Canvas().Focused().(*parts.Entry).SetText(path)
	parts.TopDialog(bench.Window.Canvas()).Confirm()
	bench.Settle()
	data, _ := os.ReadFile(path)
	if config, err := png.DecodeConfig(bytes.NewReader(data)); err != nil || config.Width < 1000 {
		t.Errorf("saved %+v, %v", config, err)
	}
}

func TestEveryModelGivesAVerdictWithoutChangingTheStudy(t *testing.T) {
	orttest.Require(t)
	bench, panel := openDemo(t)
	bench.Select(30)
	before := bench.Snapshot().Beats[30]
	test.Tap(panel.verdicts.tabs[1])
	bench.Settle()
	if rows := panel.verdicts.rows; len(rows) != len(inference.BuiltinFor(inference.BeatTask)) || rows[0].beat != before {
		t.Fatalf("the verdicts are %+v", rows)
	}
	for _, row := range panel.verdicts.rows {
		if !row.beat.Classified() || row.beat.Sample != before.Sample || bench.Snapshot().Beats[30] != before {
			t.Errorf("%s says %+v", row.model, row.beat)
		}
	}
}

func TestEditingANeighbourChangesNoModelsVerdict(t *testing.T) {
	orttest.Require(t)
	bench, panel := openDemo(t)
	bench.Select(30)
	test.Tap(panel.verdicts.tabs[1])
	bench.Settle()
	before := panel.verdicts.rows
	bench.Study().Delete(bench.Snapshot().Samples(29))
	bench.Settle()
	if after := panel.verdicts.rows; panel.verdicts.asked.index != 29 || !slices.Equal(after, before) {
		t.Errorf("the verdicts went from %+v to %+v", before, after)
	}
}

// BenchmarkSelectBeat times a selection until its waveform and three pictures are drawn.
func BenchmarkSelectBeat(b *testing.B) {
	bench, panel := openDemo(b)
	panel.Content.Resize(fyne.NewSize(1920, panelHeight))
	index := 0
	for b.Loop() {
		index = (index + 1) % len(bench.Snapshot().Beats)
		bench.Select(index)
		bench.Settle()
		for _, view := range []fyne.Widget{panel.wave, panel.views[0], panel.views[1], panel.views[2]} {
			test.WidgetRenderer(view).Objects()[0].(*canvas.Raster).Generator(int(view.Size().Width), int(view.Size().Height))
		}
	}
}
