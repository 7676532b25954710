package importing

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"fyne.io/fyne/v2/test"

	"ecglens/signal/format"
	"ecglens/ui/internal/parts"
	"ecglens/ui/internal/workspace/workspacetest"
)

// pulseFile has a beat every 250 samples, in microvolts, and no rate.
func pulseFile(t *testing.T) string {
	var text strings.Builder
	for i := range 5000 {
		fmt.Fprintf(&text, "%.0f\n", 1000*math.Exp(-math.Pow(float64(i%250-125)/6, 2)))
	}
	path := filepath.Join(t.TempDir(), "pulses.csv")
	if err := os.WriteFile(path, []byte(text.String()), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestTheVerdictFollowsTheTypedRate(t *testing.T) {
	bench := workspacetest.New(t)
	loaded, err := loadPreview(pulseFile(t))
	if err != nil {
		t.Fatal(err)
	}
	q := newQuestion(bench.Workspace, "pulses.csv", loaded, format.Options{}, nil)
	bench.ShowDialog(q.dialog)
	for _, c := range []struct{ typed, want string }{
		{"250", "lasts 0:20 and the heart rate is 60/min."},
		{"500 Hz", "heart rate is 120/min."},
		{"125,0", "30/min, which is unusual"},
		{"2", "cannot be found"},
		{"fast", "Type a rate"},
	} {
		q.entry.SetText(c.typed)
		bench.Settle()
		if bench.Window.Canvas().Capture(); !strings.Contains(q.verdict.Text, c.want) {
			t.Errorf("%s: got %q, want %q", c.typed, q.verdict.Text, c.want)
		}
	}
	q.units.SetSelectedIndex(2)
	if !strings.Contains(q.swing.Text, "spans 1 mV") {
		t.Errorf("microvolts: got %q", q.swing.Text)
	}
}

func TestAFileOpensOnlyOnceItsRateIsGiven(t *testing.T) {
	bench := workspacetest.New(t)
	Install(bench.Workspace)
	bench.OpenPath(pulseFile(t))
	bench.Settle()
	canvas := bench.Window.Canvas()
	dialog := parts.TopDialog(canvas)
	dialog.Confirm()
	if bench.Settle(); bench.HasStudy() || parts.TopDialog(canvas) != dialog {
		t.Fatal("the dialog accepted no answer")
	}
	test.Type(canvas.Focused(), "250")
	dialog.Confirm()
	bench.Until(bench.HasStudy)
	if record := bench.Snapshot().Record; record.Rate != 250 || record.Leads[0].Calibrated() {
		t.Errorf("opened at %g Hz as %+v", record.Rate, record.Leads)
	}
}
