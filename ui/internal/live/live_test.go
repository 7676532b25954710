package live

import (
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"ecglens/app/live"
	"ecglens/assets"
	"ecglens/device"
	"ecglens/device/board"
	"ecglens/signal"
	"ecglens/signal/format"
	"ecglens/ui/internal/parts"
	"ecglens/ui/internal/workspace"
	"ecglens/ui/internal/workspace/workspacetest"
)

type bench struct {
	*workspacetest.Bench
	station *station
	folder  string
}

func newBench(t *testing.T) bench {
	listPorts = func() ([]string, error) { return []string{"a built-in port"}, nil }
	folder := t.TempDir()
	b := workspacetest.New(t)
	b.AddView(workspace.View{Name: workspace.ReviewView, Build: func() fyne.CanvasObject { return parts.NewText("") }})
	Install(b.Workspace)
	workspace.Remember(b.Workspace, lastFolder, folder)
	b.ShowView(ViewName)
	return bench{b, stations[b.Workspace], folder}
}

func (b bench) openDialog() *connectDialog {
	dialog := newConnectDialog(b.station)
	dialog.show()
	b.Settle()
	return dialog
}

func (b bench) press(key fyne.KeyName) { b.Window.Canvas().OnTypedKey()(&fyne.KeyEvent{Name: key}) }

func (b bench) waitForSignal(seconds float64) {
	b.Until(func() bool {
		record := b.station.view.now.Record
		return record != nil && record.Seconds(record.Length) >= seconds
	})
}

// playFast connects a board that sends the demo at 30 times its pace.
func (b bench) playFast(t *testing.T) {
	simulated, _ := board.New(assets.Demo().Channel(0), board.Options{Speed: 30})
	session, err := live.Start(b.station.ctx, live.Options{Connector: simulated, Path: filepath.Join(b.folder, "fast.hea")})
	if err != nil {
		t.Fatal(err)
	}
	b.station.adopt(session)
}

func shows(object fyne.CanvasObject, text string) bool {
	return strings.Contains(test.RenderObjectToMarkup(object), text)
}

func TestConnectMarkAndStopOpensTheRecording(t *testing.T) {
	b := newBench(t)
	dialog := b.openDialog()
	if dialog.port.Text != simulatedPort {
		t.Fatalf("with no likely port the dialog offers %q", dialog.port.Text)
	}
	b.press(fyne.KeyReturn)
	b.waitForSignal(0.2)
	b.Window.Canvas().OnTypedRune()('m')
	b.station.stop()
	b.Until(b.HasStudy)
	snapshot := b.Snapshot()
	if snapshot.Record.Path != dialog.path.Text || !b.Showing(workspace.ReviewView) || len(snapshot.Annotations) != 1 {
		t.Errorf("opened %s with notes %v in %s", snapshot.Record.Path, snapshot.Annotations, b.CurrentView().Name)
	}
	if port := lastPort.Get(b.Settings); port != simulatedPort {
		t.Errorf("remembered %q", port)
	}
}

func TestTheDialogStaysOpenWithAdvice(t *testing.T) {
	b := newBench(t)
	dialog := b.openDialog()
	dialog.port.Replace(filepath.Join(b.folder, "ttyUSB9"))
	for _, step := range []struct{ rate, says string }{{"fast", "must be a number"}, {"20", "from 100"}, {"", "No such port"}} {
		dialog.board.rate.Replace(step.rate)
		b.press(fyne.KeyReturn)
		b.Settle()
		if parts.TopDialog(b.Window.Canvas()) != &dialog.Dialog || !shows(b.Window.Canvas().Overlays().Top(), step.says) {
			t.Errorf("rate %q: the dialog does not say %q", step.rate, step.says)
		}
	}
}

func TestAnExistingRecordingIsReplacedOnlyAfterAYes(t *testing.T) {
	b := newBench(t)
	path := filepath.Join(b.folder, "old.hea")
	if err := os.WriteFile(path, []byte("old"), 0o600); err != nil {
		t.Fatal(err)
	}
	b.openDialog().path.Replace("old")
	answer := func(key fyne.KeyName) {
		b.press(fyne.KeyReturn)
		b.Settle()
		if title := parts.TopDialog(b.Window.Canvas()).Title; title != "Replace the recording?" {
			t.Fatalf("the dialog in front is %q", title)
		}
		b.press(key)
	}
	answer(fyne.KeyEscape)
	if content, _ := os.ReadFile(path); string(content) != "old" || b.station.connected() {
		t.Fatal("replaced after a no")
	}
	answer(fyne.KeyReturn)
	b.waitForSignal(0.1)
	if content, _ := os.ReadFile(path); !strings.HasPrefix(string(content), "old 1 125 ") {
		t.Errorf("the header is %q", content)
	}
}

func TestFrozenTheTraceScrollsBackWhileRecordingGoesOn(t *testing.T) {
	b := newBench(t)
	b.playFast(t)
	b.waitForSignal(40)
	sweep := b.station.view.sweep
	b.press(fyne.KeySpace)
	b.press(fyne.KeyUp)
	pen := sweep.pen
	b.press(fyne.KeyLeft)
	chosen, length := sweep.chosen, b.station.view.now.Record.Length
	b.waitForSignal(float64(length)/125 + 10)
	b.Window.Canvas().Capture()
	if !sweep.frozen || sweep.chosen != chosen || sweep.pen > pen-124 {
		t.Errorf("the pen moved from %v to %v, the beat from %d to %d", pen, sweep.pen, chosen, sweep.chosen)
	}
	b.press(fyne.KeySpace)
	b.Until(func() bool { return sweep.pen > float64(length) })
	b.Until(func() bool { return b.station.view.pictures.shown > length })
}

func TestQuittingAsksAndFinishesTheRecording(t *testing.T) {
	b := newBench(t)
	Play(b.Workspace, assets.Demo())
	b.waitForSignal(0.2)
	session := b.station.session
	b.RequestClose()
	if !shows(b.Window.Canvas().Overlays().Top(), "A recording is under way") {
		t.Error("quitting did not ask")
	}
	b.Shutdown()
	record, err := format.Open(session.Path(), format.Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer record.Close()
	if want := session.Snapshot().Record.Length; record.Length != want || len(record.Warnings) > 0 {
		t.Errorf("%d samples of %d; %v", record.Length, want, record.Warnings)
	}
}

func TestThePenMovesEvenlyThoughSamplesComeInBursts(t *testing.T) {
	test.NewApp()
	now := live.Snapshot{Record: assets.Demo(), Link: device.Status{State: device.Streaming}}
	sweep, began := newSweep(&now, nil), time.Now()
	for frame := 1; frame < 150; frame++ {
		elapsed, before := time.Duration(frame)*frameInterval, sweep.pen
		now.Record.Length = int(elapsed.Truncate(100*time.Millisecond).Seconds() * now.Record.Rate)
		sweep.advance(began.Add(elapsed))
		if step := (sweep.pen - before) / now.Record.Rate / frameInterval.Seconds(); frame > 60 && math.Abs(step-1) > 0.2 {
			t.Fatalf("frame %d moved the pen %.2f of its due", frame, step)
		}
	}
}

func TestAnUncalibratedTraceKeepsItsSizeIntoAGap(t *testing.T) {
	var fitted fit
	fitted.follow([]float32{500, 900, 500, 500}, false, false)
	gap := signal.Gap()
	fitted.follow([]float32{500, 510, gap, gap}, false, false)
	if want := (fit{level: 500, perUnit: usualSpan / 400.0}); fitted != want {
		t.Errorf("got %+v, want %+v", fitted, want)
	}
}

func TestWhenNothingDecodesThePageShowsTheBytes(t *testing.T) {
	test.NewApp()
	page := newListeningPage(nil)
	page.show(device.Status{Baud: 9600, Quiet: 7, Raw: "\xDE\xAD"})
	if !strings.Contains(page.source.Text, "DE AD") || !strings.Contains(page.advice.Text, "baud rate") {
		t.Errorf("%s\n%s", page.advice.Text, page.source.Text)
	}
}
