package settings

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func mustOpen(t *testing.T, path string) *Store {
	t.Helper()
	store, err := Open(path)
	if err != nil {
		t.Fatal(err)
	}
	return store
}

func fileWith(t *testing.T, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "settings.json")
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestVersionOneStillReads(t *testing.T) {
	store := mustOpen(t, fileWith(t, `{"version": 1, "theme": "dark", "window_size": {"width": 1500, "height": 900},
		"rhythm_limits": {"pause_s": 3, "bradycardia_bpm": 40, "tachycardia_bpm": 120, "sustained_s": 30}}`))
	if Theme.Get(store) != DarkTheme || WindowSize.Get(store) != (Size{1500, 900}) || Limits.Get(store).PauseSeconds != 3 {
		t.Errorf("got %v, %v, %v", Theme.Get(store), WindowSize.Get(store), Limits.Get(store))
	}
}

func TestTwoWindowsKeepEachOthersSettings(t *testing.T) {
	path := filepath.Join(t.TempDir(), "new", "settings.json")
	first, second := mustOpen(t, path), mustOpen(t, path)
	if err := Theme.Set(first, DarkTheme); err != nil {
		t.Fatal(err)
	}
	if err := Model.Set(second, "cwt-cnn"); err != nil {
		t.Fatal(err)
	}
	if later := mustOpen(t, path); Theme.Get(later) != DarkTheme || Model.Get(later) != "cwt-cnn" {
		t.Errorf("got theme %q and model %q", Theme.Get(later), Model.Get(later))
	}
}

func TestANewerFileKeepsWhatThisReleaseDoesNotKnow(t *testing.T) {
	path := fileWith(t, `{"version": 7, "hologram": true, "theme": 12, "clock_time": null}`)
	store := mustOpen(t, path)
	if Theme.Get(store) != Theme.Default || !ClockTime.Get(store) {
		t.Error("a value of the wrong type should give the default")
	}
	if err := Model.Set(store, "x"); err != nil {
		t.Fatal(err)
	}
	if data, _ := os.ReadFile(path); !strings.Contains(string(data), `"version": 7`) || !strings.Contains(string(data), "hologram") {
		t.Errorf("the file is now %s", data)
	}
}

func TestADamagedFileIsKeptAndReported(t *testing.T) {
	path := fileWith(t, `{"theme": "da`)
	store, err := Open(path)
	if err == nil || Theme.Get(store) != Theme.Default || Theme.Set(store, DarkTheme) != nil {
		t.Fatalf("error %v, theme %q", err, Theme.Get(store))
	}
	if kept, _ := os.ReadFile(path + ".damaged"); string(kept) != `{"theme": "da` {
		t.Errorf("kept %q", kept)
	}
}

func TestRecentFilesAreNewestFirstWithoutRepeats(t *testing.T) {
	store := &Store{}
	for _, n := range []int{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 5} {
		if err := AddRecentFile(store, fmt.Sprint(n)); err != nil {
			t.Fatal(err)
		}
	}
	if got := RecentFiles.Get(store); !slices.Equal(got, strings.Fields("5 11 10 9 8 7 6 4 3 2")) {
		t.Errorf("got %v", got)
	}
}
