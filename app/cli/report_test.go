package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestReport(t *testing.T) {
	folder := t.TempDir()
	t.Setenv("XDG_DATA_HOME", folder)
	record, out := filepath.Join(folder, "a.hea"), filepath.Join(folder, "a.pdf")
	mustRun(t, "synth", "--rhythm", "pvc", "--out", record)
	if err := os.WriteFile(record+".review.json", []byte("{"), 0o600); err != nil {
		t.Fatal(err)
	}
	result := mustRun(t, "report", record, "--out", out, "--paper", "letter")
	if data, _ := os.ReadFile(out); !strings.HasPrefix(string(data), "%PDF") || !strings.Contains(result.stderr, "is damaged") {
		t.Errorf("wrote %d bytes, and said %q", len(data), result.stderr)
	}
	for _, c := range []struct {
		code int
		args []string
	}{
		{exitUsage, []string{record}},
		{exitUsage, []string{record, "--out", out, "--paper", "A3"}},
		{exitFailed, []string{record, "--out", record}},
		{exitFailed, []string{record, "--out", filepath.Join(folder, "absent", "a.pdf")}},
	} {
		if got := run(append([]string{"report"}, c.args...)...); got.code != c.code {
			t.Errorf("%v: exit %d, want %d: %s", c.args, got.code, c.code, got.stderr)
		}
	}
}
