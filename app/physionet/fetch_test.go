package physionet

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"ecglens/app/physionet/physionettest"
	"ecglens/signal/signaltest"
)

var published = map[string]string{
	"100.atr": "labels", "100.dat": strings.Repeat("signal", 50_000), "100.hea": "header", "100.xws": "viewer",
	"101.atr": "labels 2", "101.dat": "signal 2", "101.hea": "header 2", "101.hea-": "old",
	"RECORDS": "100\n101\n", "x_mitdb/x_108.hea": "excerpt",
}

type handlers = map[string]http.HandlerFunc

func local(t *testing.T, special handlers, records ...string) Request {
	return Request{Address: physionettest.Serve(t, MITBIH.Path, published, special), Database: MITBIH, Records: records, Folder: t.TempDir()}
}

// filesIn lists every file below the data folder, hidden ones too.
func filesIn(t *testing.T, request Request) string {
	var names []string
	err := fs.WalkDir(os.DirFS(request.Folder), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			names = append(names, name)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return strings.Join(names, " ")
}

func TestOneRecordAndThenTheRest(t *testing.T) {
	request := local(t, nil, "100")
	var reports []float64
	request.Progress = func(done float64) { reports = append(reports, done) }
	if outcome, err := Fetch(t.Context(), request); err != nil || outcome != (Outcome{Downloaded: 3}) {
		t.Fatal(outcome, err)
	}
	if len(reports) < 3 || !slices.IsSorted(reports) || reports[0] > 0.5 || reports[len(reports)-1] < 0.999 {
		t.Errorf("progress went %v", reports)
	}
	if data, _ := os.ReadFile(filepath.Join(request.Folder, "mitdb", "100.dat")); string(data) != published["100.dat"] {
		t.Error("100.dat is not the published file")
	}
	request.Records = nil
	if outcome, err := Fetch(t.Context(), request); err != nil || outcome != (Outcome{Downloaded: 3, Kept: 3}) {
		t.Fatal(outcome, err)
	}
	if got, want := filesIn(t, request), "mitdb/100.atr mitdb/100.dat mitdb/100.hea mitdb/101.atr mitdb/101.dat mitdb/101.hea"; got != want {
		t.Errorf("the folder holds %s", got)
	}
}

func TestAFailureNamesItsCauseAndLeavesNothing(t *testing.T) {
	answer := func(text string) http.HandlerFunc {
		return func(w http.ResponseWriter, _ *http.Request) { fmt.Fprint(w, text) }
	}
	cutShort := func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Length", "1000")
		fmt.Fprint(w, "sig")
	}
	for want, special := range map[string]handlers{
		"100.dat: its checksum is wrong":             {"100.dat": answer("damaged")},
		"100.dat: the connection closed before":      {"100.dat": cutShort},
		"100.hea: the server answered 404":           {"100.hea": http.NotFound},
		"line 1 of SHA256SUMS.txt is not a checksum": {manifestName: answer("<html>Sign in to the hotel's network")},
		"lists no records":                           {manifestName: answer("")},
		`no record "100"`:                            {manifestName: answer(strings.Repeat("0", 64) + "  7.hea\r\n")},
	} {
		request := local(t, special, "100")
		if _, err := Fetch(t.Context(), request); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
		if left := filesIn(t, request); left != "" {
			t.Errorf("%s: left %s", want, left)
		}
	}
}

// stall sends the start of a file and then nothing.
func stall(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Length", "1000")
	fmt.Fprint(w, "sig")
	w.(http.Flusher).Flush()
	<-r.Context().Done()
}

func TestCancellingInMidFileLeavesNothing(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	request := local(t, handlers{"100.dat": stall}, "100")
	request.Progress = func(float64) { cancel() }
	if _, err := Fetch(ctx, request); !errors.Is(err, context.Canceled) || filesIn(t, request) != "" {
		t.Errorf("got %v, and files %q", err, filesIn(t, request))
	}
}

func TestASilentServerIsGivenUp(t *testing.T) {
	source, err := newServer(local(t, handlers{"100.dat": stall}).Address, MITBIH)
	if err != nil {
		t.Fatal(err)
	}
	source.patience = 20 * time.Millisecond
	if err := source.get(t.Context(), "100.dat", io.Discard, largestFile, func(float64) {}); err == nil || !strings.Contains(err.Error(), "sent nothing") {
		t.Error(err)
	}
}

func TestAChangedFileIsReplacedOnlyWhenAsked(t *testing.T) {
	request := local(t, nil, "101")
	labels := filepath.Join(request.Folder, "mitdb", "101.atr")
	if err := errors.Join(os.Mkdir(filepath.Dir(labels), 0o777), os.WriteFile(labels, []byte("my own"), 0o666)); err != nil {
		t.Fatal(err)
	}
	_, err := Fetch(t.Context(), request)
	if data, _ := os.ReadFile(labels); !errors.Is(err, ErrDiffers) || string(data) != "my own" {
		t.Errorf("got %v, and the file holds %q", err, data)
	}
	request.Replace = true
	_, err = Fetch(t.Context(), request)
	if data, _ := os.ReadFile(labels); err != nil || string(data) != published["101.atr"] {
		t.Errorf("got %v, and the file holds %q", err, data)
	}
}

func TestDatabasesWithSubfolders(t *testing.T) {
	files := map[string]string{
		"data/1.hea": "", "data/1.ii": "", "records100/00000/00001_lr.hea": "", "records500/00000/00001_hr.hea": "", "scp_statements.csv": "",
	}
	for name, want := range map[string]string{
		"ludb":  "ludb/1.hea ludb/1.ii",
		"ptbxl": "ptbxl/records100/00000/00001_lr.hea ptbxl/scp_statements.csv",
	} {
		database, _ := Find(name)
		request := Request{Address: physionettest.Serve(t, database.Path, files, nil), Database: database, Folder: t.TempDir()}
		if _, err := Fetch(t.Context(), request); err != nil || filesIn(t, request) != want {
			t.Errorf("%s: got %v, and files %s", name, err, filesIn(t, request))
		}
	}
}

func TestAManifestCannotNameAFileOutsideTheFolder(t *testing.T) {
	database, _ := Find("ptbxl")
	if _, err := database.parseManifest(strings.Repeat("0", 64) + " records100/../../x.hea"); err == nil || !strings.Contains(err.Error(), "no file inside") {
		t.Error(err)
	}
}

func TestTheCasesAreTheDatabasesRecords(t *testing.T) {
	folder := filepath.Dir(signaltest.Data(t, "mitdb"))
	seen := map[string]bool{}
	for _, c := range Cases() {
		if _, seen[c.Record] = MITBIH.Header(folder, c.Record); !seen[c.Record] {
			t.Errorf("there is no record %s", c.Record)
		}
	}
	if len(seen) != 48 {
		t.Errorf("%d records are listed", len(seen))
	}
}
