package cli

import (
	"image/png"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"ecglens/inference/npy"
)

func imageSource(t *testing.T) (folder, record string) {
	t.Helper()
	folder = t.TempDir()
	record = filepath.Join(folder, "sinus.hea")
	mustRun(t, "synth", "--rhythm", "sinus", "--seconds", "10", "--rate", "250", "--out", record)
	return folder, record
}

func TestImageWritesTensorsAndPictures(t *testing.T) {
	folder, record := imageSource(t)
	out := filepath.Join(folder, "beat.npy")
	for flags, want := range map[string][]int{
		"--kind recurrence --wavelet sym6 --levels 3": {4, 72, 72},
		"--kind cwt --wavelet morl":                   {1, 100, 100},
		"--kind rainbow":                              {3, 270, 270},
	} {
		mustRun(t, append([]string{"image", record, "--at", "5", "--out", out}, strings.Fields(flags)...)...)
		if _, shape, err := npy.ReadFile[float32](out); err != nil || !slices.Equal(shape, want) {
			t.Errorf("%s: shape %v, error %v", flags, shape, err)
		}
	}

	out = filepath.Join(folder, "beat.png")
	mustRun(t, "image", record, "--at", "0", "--kind", "mtf", "--scale", "2", "--out", out)
	file, err := os.Open(out)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	if size, err := png.DecodeConfig(file); err != nil || size.Width != 540 {
		t.Errorf("width %d, error %v", size.Width, err)
	}
}

func TestImageNamesWhatIsWrong(t *testing.T) {
	folder, record := imageSource(t)
	out := filepath.Join(folder, "beat.png")
	for _, test := range []struct {
		flags, want string
		code        int
	}{
		{"--at 5 --kind spiral", "rainbow", exitUsage},
		{"--at -1", "--at", exitUsage},
		{"--at 5 --kind cwt --wavelet db6", "mexh", exitUsage},
		{"--at 5 --kind gasf --levels 3", "--levels is for", exitUsage},
		{"--at 5 --out beat.jpg", ".png or .npy", exitUsage},
		{"--at 60", "past the end", exitFailed},
	} {
		result := run(append([]string{"image", record, "--out", out}, strings.Fields(test.flags)...)...)
		if result.code != test.code || !strings.Contains(result.stderr, test.want) {
			t.Errorf("%s: exit %d, %s", test.flags, result.code, result.stderr)
		}
	}
	if _, err := os.Stat(out); err == nil {
		t.Error("a refused command wrote its file")
	}
}
