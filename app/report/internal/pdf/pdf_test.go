package pdf

import (
	"io"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"golang.org/x/image/font/gofont/goregular"
)

func TestAMissingCharacterComesFromAnotherFont(t *testing.T) {
	const gopher = "\uF800" // only the Go fonts have it
	folder := t.TempDir()
	for name, data := range map[string][]byte{"a-broken.ttf": goregular.TTF[:900], "go.TTF": goregular.TTF} {
		if err := os.WriteFile(filepath.Join(folder, name), data, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for warnings, folders := range [][]string{{folder}, {filepath.Join(folder, "absent")}} {
		doc := New("", folders)
		doc.AddPage(Point{100, 100})
		doc.Text("é"+gopher, Point{10, 10}, Font{Size: 10}, Left)
		if err := doc.Write(io.Discard); err != nil || len(doc.Warnings()) != warnings {
			t.Errorf("with %v: error %v, warnings %q", folders, err, doc.Warnings())
		}
	}
}

func TestWrap(t *testing.T) {
	doc, font := New("", nil), Font{Size: 10}
	doc.AddPage(Point{100, 100})
	got := doc.Wrap("000 00 0000\r\n\n00000000\n窦性心律，正常", font, doc.Width("000000", font)+0.01)
	if want := []string{"000 00", "0000", "", "000000", "00", "窦性心", "律，正常"}; !slices.Equal(got, want) {
		t.Errorf("lines %q, want %q", got, want)
	}
}
