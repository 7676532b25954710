package fetching

import (
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"ecglens/app/physionet"
	"ecglens/app/physionet/physionettest"
	"ecglens/ui/internal/parts"
	"ecglens/ui/internal/workspace/workspacetest"
)

// flatRecord is a second of silence in WFDB's format 16.
func flatRecord(files map[string]string, name string) map[string]string {
	files[name+".hea"] = name + " 1 360 360\n" + name + ".dat 16 200 11 0 0 0 0 MLII\n"
	files[name+".dat"] = strings.Repeat("\x00", 720)
	return files
}

// openDialog shows the dialog, aimed at a local server that has records 100 and 101.
func openDialog(t *testing.T, handlers map[string]http.HandlerFunc) (*workspacetest.Bench, *catalogue) {
	t.Setenv("ECG_DATA", t.TempDir())
	files := flatRecord(flatRecord(map[string]string{}, "100"), "101")
	bench := workspacetest.New(t)
	c := install(bench.Workspace, physionettest.Serve(t, physionet.MITBIH.Path, files, handlers))
	bench.Run(bench.Commands()[0])
	return bench, c
}

func TestChoosingARecordDownloadsAndOpensIt(t *testing.T) {
	bench, c := openDialog(t, nil)
	c.table.TypedKey(&fyne.KeyEvent{Name: fyne.KeyDown})
	c.dialog.Confirm()
	if bench.Settle(); !bench.HasStudy() || bench.Study().Record().Name != "101" {
		t.Fatal("record 101 is not open")
	}
	if c.row(0)[2].Text != "" || c.row(1)[2].Text != "yes" {
		t.Error("the list must show that 101 alone is on this computer")
	}
	c.show()
	absent := c.dialog.Action
	if c.table.TypedKey(&fyne.KeyEvent{Name: fyne.KeyDown}); absent != "Download and open" || c.dialog.Action != "Open" {
		t.Errorf("the button says %q for 100 and %q for 101", absent, c.dialog.Action)
	}
}

func TestDownloadingAll(t *testing.T) {
	bench, c := openDialog(t, nil)
	test.Tap(c.all)
	if bench.Settle(); c.row(0)[2].Text != "yes" || c.row(1)[2].Text != "yes" || !strings.Contains(bench.Message(), "right checksums") {
		t.Errorf("the status bar says %q", bench.Message())
	}
}

func TestNothingIsRequestedUntilAskedAndAFailureIsShown(t *testing.T) {
	var requests atomic.Int32
	bench, c := openDialog(t, map[string]http.HandlerFunc{"SHA256SUMS.txt": func(w http.ResponseWriter, r *http.Request) {
		requests.Add(1)
		http.NotFound(w, r)
	}})
	if bench.Settle(); requests.Load() != 0 {
		t.Error("the dialog used the network by itself")
	}
	c.dialog.Confirm()
	bench.Settle()
	if shown := parts.TopDialog(bench.Window.Canvas()); shown == nil || shown.Title != "The download failed" {
		t.Errorf("the dialog in front is %+v", shown)
	}
}

func TestCancellingLeavesNoFile(t *testing.T) {
	reached := make(chan struct{})
	bench, c := openDialog(t, map[string]http.HandlerFunc{"100.hea": func(_ http.ResponseWriter, r *http.Request) {
		close(reached)
		<-r.Context().Done()
	}})
	c.dialog.Confirm()
	<-reached
	bench.Tasks()[0].Cancel()
	bench.Settle()
	if left, _ := os.ReadDir(filepath.Join(c.folder(), "mitdb")); len(left) > 0 || !strings.Contains(bench.Message(), "cancelled") {
		t.Errorf("left %v, and the status bar says %q", left, bench.Message())
	}
}
