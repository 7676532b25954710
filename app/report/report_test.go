package report

import (
	"bytes"
	"image"
	"image/png"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"ecglens/app/analysis"
	"ecglens/app/study"
	"ecglens/app/study/studytest"
	"ecglens/signal"
	"ecglens/signal/leads"
	"ecglens/signal/signaltest"
)

func printed(t *testing.T, s *study.Study, options Options) (path string, warnings []string) {
	t.Helper()
	path = filepath.Join(t.TempDir(), "report.pdf")
	warnings, err := Write(t.Context(), path, s.Snapshot(), options)
	if err != nil {
		t.Fatal(err)
	}
	return path, warnings
}

// poppler runs one of Poppler's tools, which read our files independently.
func poppler(t *testing.T, tool string, args ...string) string {
	t.Helper()
	if _, err := exec.LookPath(tool); err != nil {
		signaltest.Missing(t, "%s (poppler-utils) is not installed", tool)
	}
	var complaints bytes.Buffer
	command := exec.Command(tool, args...)
	command.Stderr = &complaints
	output, err := command.Output()
	if err != nil || strings.Contains(complaints.String(), "Syntax") {
		t.Fatalf("%s: %v\n%s", tool, err, &complaints)
	}
	return string(output)
}

func textOf(t *testing.T, path string) string {
	t.Helper()
	return strings.Join(strings.Fields(poppler(t, "pdftotext", "-layout", path, "-")), " ")
}

func wantAll(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is missing from:\n%.3000s", part, text)
		}
	}
}

func TestTheReportFollowsTheReview(t *testing.T) {
	s := studytest.Open(studytest.Synthetic(t, "sinus", 90))
	path, _ := printed(t, s, Options{})
	wantAll(t, textOf(t, path), "Not reviewed", "model test", "V Ventricular 0 (0 %)", "Lowest rate", "AF burden", "SDNN", "Hour by hour", "Poincaré")
	wantAll(t, poppler(t, "pdfinfo", path), "(A4)")
	if images := poppler(t, "pdfimages", "-list", path); strings.Count(images, "\n") > 2 {
		t.Errorf("the report holds bitmaps:\n%s", images)
	}

	s.Relabel(s.Snapshot().Samples(10, 11, 12, 13), signal.V)
	s.SetSignOff(study.SignOff{Reviewer: "A. Reader", Conclusion: "One short run.\n" + strings.Repeat("More. ", 2000) + "The end."})
	path, _ = printed(t, s, Options{Paper: Letter})
	wantAll(t, textOf(t, path), "Reviewed by A. Reader", "4 beats relabelled", "V runs 1 (4 beats)", "Ventricular run, 4 beats", "One short run.", "The end.")
	wantAll(t, poppler(t, "pdfinfo", path), "(letter)")
}

func TestTextStaysText(t *testing.T) {
	const hostile = `) Tj ET \ {nb} <</JS (x)>> 100%d`
	record, truth := studytest.Synthetic(t, "sinus", 20)
	record.Patient.Name, record.Patient.ID = "Zoe\u0308 Dvořák 王小明", "\xff\x00𠮷"
	s := studytest.Open(record, truth)
	s.SetSignOff(study.SignOff{Conclusion: hostile})
	path, warnings := printed(t, s, Options{FontFolders: []string{t.TempDir()}})
	wantAll(t, textOf(t, path), hostile, "Zoë Dvořák 王小明", "𠮷")
	wantAll(t, strings.Join(warnings, " "), "小明王", "Noto Sans CJK")
}

func TestNamesCanBeLeftOut(t *testing.T) {
	record, truth := studytest.Synthetic(t, "sinus", 20)
	record.Name, record.Path, record.Comments = "quill", "quill.edf", []string{"Mrs Quill"}
	record.Patient, record.Warnings = signal.Patient{Name: "Ada Quill", ID: "ZX91", Birth: "1931-02-03"}, []string{"quill.edf is cut short"}
	s := studytest.Open(record, truth)
	s.SetSignOff(study.SignOff{Reviewer: "Bo Reader", Conclusion: "Ada QUILL (ZX91) adapts well. Reader"})
	s.SetNote(100, "Quill slept")
	path, _ := printed(t, s, Options{Anonymous: true})
	all := strings.ToLower(textOf(t, path) + poppler(t, "pdfinfo", path))
	for _, secret := range []string{"quill", "ada ", "zx91", "1931", "reader"} {
		if strings.Contains(all, secret) {
			t.Errorf("%q is in the report", secret)
		}
	}
	wantAll(t, all, "adapts well", "slept", "reviewed (name left out)", "may be incomplete")
}

// squareWave is 2 mV high for 3 s in every 10, in each of the named leads.
func squareWave(names ...string) *study.Study {
	const rate = 250
	wave := make([]float32, 10*rate)
	for i := rate; i < 4*rate; i++ {
		wave[i] = 2
	}
	var described []signal.Lead
	var samples [][]float32
	for _, name := range names {
		described, samples = append(described, signal.Lead{Name: name, Unit: signal.Millivolt}), append(samples, wave)
	}
	return studytest.Open(signal.NewRecord(rate, described, samples), analysis.Result{})
}

func TestAStripIsTrueToScale(t *testing.T) {
	const pixelsPerMM = 10
	path, _ := printed(t, squareWave("II"), Options{})
	page := "1"
	if !strings.Contains(poppler(t, "pdftotext", "-l", "1", path, "-"), "Start of the recording") {
		page = "2"
	}
	picture, err := png.Decode(strings.NewReader(poppler(t, "pdftoppm", "-r", "254", "-png", "-f", page, "-l", page, path)))
	if err != nil {
		t.Fatal(err)
	}
	width, height := longestBlack(picture, image.Pt(1, 0)), longestBlack(picture, image.Pt(0, 1))
	if math.Abs(float64(width-3*25*pixelsPerMM)) > 4 || math.Abs(float64(height-2*10*pixelsPerMM)) > 4 {
		t.Errorf("3 s and 2 mV measure %d and %d tenths of a millimetre", width, height)
	}
}

// longestBlack returns the length of the longest straight run of dark pixels in a direction.
func longestBlack(picture image.Image, step image.Point) (longest int) {
	size := picture.Bounds().Size()
	runs := make([]int, size.X*size.Y)
	for y := 1; y < size.Y; y++ {
		for x := 1; x < size.X; x++ {
			if red, _, blue, _ := picture.At(x, y).RGBA(); red < 0x6000 && blue < 0x6000 {
				runs[y*size.X+x] = runs[(y-step.Y)*size.X+x-step.X] + 1
				longest = max(longest, runs[y*size.X+x])
			}
		}
	}
	return longest
}

func TestATwelveLeadRecordGetsOneSheet(t *testing.T) {
	var names []string
	for _, lead := range leads.All() {
		names = append(names, lead.String())
	}
	path, warnings := printed(t, squareWave(names...), Options{})
	wantAll(t, textOf(t, path), append(names, "Page 1 of 1", "No diagnosis", "Not reviewed", "25 mm/s, 10 mm/mV")...)
	wantAll(t, strings.Join(warnings, " "), "No diagnosis")
}

func TestAnUnfinishedAnalysisIsNotPrinted(t *testing.T) {
	record, _ := studytest.Synthetic(t, "sinus", 20)
	path := filepath.Join(t.TempDir(), "report.pdf")
	_, err := Write(t.Context(), path, study.New(record, nil, study.Options{NoSidecar: true}).Snapshot(), Options{})
	if _, absent := os.Stat(path); err == nil || absent == nil {
		t.Errorf("error %v; file written: %v", err, absent == nil)
	}
}
