package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"ecglens/app/physionet"
	"ecglens/app/physionet/physionettest"
)

// localPhysioNet returns the start of a fetch command aimed at a local server, and the ECG_DATA folder that it fills.
func localPhysioNet(t *testing.T) (args []string, folder string) {
	folder = t.TempDir()
	t.Setenv("ECG_DATA", folder)
	files := map[string]string{"100.hea": "header", "100.dat": "signal", "101.hea": "other"}
	return []string{"fetch", "--base-url", physionettest.Serve(t, physionet.MITBIH.Path, files, nil)}, folder
}

func TestFetchFillsTheDataFolder(t *testing.T) {
	fetch, folder := localPhysioNet(t)
	result := mustRun(t, append(fetch, "mitdb", "100")...)
	samples := filepath.Join(folder, "mitdb", "100.dat")
	if data, _ := os.ReadFile(samples); string(data) != "signal" || !strings.Contains(result.stderr, "100 %") || !strings.Contains(result.stdout, "2 files downloaded") {
		t.Errorf("100.dat holds %q after %+v", data, result)
	}
	if err := os.WriteFile(samples, []byte("changed"), 0o666); err != nil {
		t.Fatal(err)
	}
	if result := run(append(fetch, "mitdb")...); result.code != exitFailed || !strings.Contains(result.stderr, "--replace") {
		t.Errorf("over a changed file: %+v", result)
	}
	mustRun(t, append(fetch, "mitdb", "--replace")...)
}

func TestFetchListsAndRefusesWrongUsage(t *testing.T) {
	fetch, _ := localPhysioNet(t)
	if list := mustRun(t, append(fetch, "--list", "mitdb")...).stdout; strings.Count(list, "\n") != 48 {
		t.Errorf("the list is\n%s", list)
	}
	for want, args := range map[string][]string{"name a database": nil, "there are mitdb": {"mit"}} {
		if result := run(append(fetch, args...)...); result.code != exitUsage || !strings.Contains(result.stderr, want) {
			t.Errorf("%v: %+v", args, result)
		}
	}
}
