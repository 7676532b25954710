package cli

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"ecglens/signal/format"
	"ecglens/signal/synth"
)

func TestSynthListsANameALine(t *testing.T) {
	names := strings.Split(mustRun(t, "synth", "--list").stdout, "\n")
	for _, want := range []string{"sinus", "pac", "pvc", "bigeminy", "af"} {
		if !slices.Contains(names, want) {
			t.Errorf("%q is missing from %q", want, names)
		}
	}
}

func TestSynthWritesTheTrueLabels(t *testing.T) {
	path := filepath.Join(t.TempDir(), "new", "x.hea")
	mustRun(t, "synth", "--rhythm", "vt", "--seconds", "30", "--rate", "250", "--seed", "4", "--qrs-width", "180", "--out", path)
	record, err := format.Open(path, format.Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer record.Close()
	want, err := synth.Make(synth.Options{Rhythm: "vt", Seconds: 30, Rate: 250, Seed: 4, QRSWidth: 0.18})
	if err != nil {
		t.Fatal(err)
	}
	labels, err := format.Reference(record)
	if err != nil || record.Length != 7500 || !slices.Equal(labels, want.Annotations) {
		t.Errorf("read %d samples and labels %v (%v), want %v", record.Length, labels, err, want.Annotations)
	}
}

func TestSynthRefusesWrongUsage(t *testing.T) {
	out := filepath.Join(t.TempDir(), "x.hea")
	for want, args := range map[string][]string{
		"there are sinus": {"--rhythm", "waltz", "--out", out},
		"heart rate":      {"--heart-rate", "900", "--out", out},
		"above 0":         {"--seconds", "0", "--out", out},
		"end in .hea":     {"--out", out + ".csv"},
		"[list out]":      {"--rhythm", "pvc"},
	} {
		if result := run(append([]string{"synth"}, args...)...); result.code != exitUsage || !strings.Contains(result.stderr, want) {
			t.Errorf("%v: exit %d, %q; want %q", args, result.code, result.stderr, want)
		}
	}
}
