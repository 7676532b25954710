package wfdb

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"ecglens/signal"
	"ecglens/signal/format/internal/formattest"
)

var nan = math.NaN()

// files makes a folder with the header r.hea, and other files by name and content in turn.
func files(header string, others ...string) fstest.MapFS {
	dir := fstest.MapFS{"r.hea": {Data: []byte(header)}}
	for pair := range slices.Chunk(others, 2) {
		dir[pair[0]] = &fstest.MapFile{Data: []byte(pair[1])}
	}
	return dir
}

func mustOpen(t testing.TB, dir fstest.MapFS) *signal.Record {
	t.Helper()
	record, err := openIn(dir, "r.hea")
	if err != nil {
		t.Fatal(err)
	}
	return record
}

func words(counts ...int16) string { return string(formattest.Pack(le, counts)) }

// The bytes are worked out from signal(5): the samples 1 and -2, then the format's invalid one.
func TestStorageFormats(t *testing.T) {
	for format, data := range map[string]string{
		"16":  "\x01\x00\xfe\xff\x00\x80",
		"61":  "\x00\x01\xff\xfe\x80\x00",
		"80":  "\x81\x7e\x00",
		"160": "\x01\x80\xfe\x7f\x00\x00",
		"24":  "\x01\x00\x00\xfe\xff\xff\x00\x00\x80",
		"32":  "\x01\x00\x00\x00\xfe\xff\xff\xff\x00\x00\x00\x80",
		"212": "\x01\xf0\xfe\x00\x08",
		"310": "\x02\x00\xfc\x87",
		"311": "\x01\xf8\x0f\x20",
	} {
		t.Run(format, func(t *testing.T) {
			formattest.Lead(t, mustOpen(t, files("r 1 100\nr.dat "+format+" 1\n", "r.dat", data)), 0, 1, -2, nan)
		})
	}
}

func TestDifferencesAreSummedFromAnyStart(t *testing.T) {
	record := mustOpen(t, files("r 1 100\nr.dat 8 1 8 0 5\n", "r.dat", strings.Repeat("\x01", 3*chunk)))
	got := make([]float32, 2)
	for _, start := range []int{2*chunk - 1, 7} {
		if err := record.Read(got, 0, start); err != nil || got[0] != float32(start+6) || got[1] != float32(start+7) {
			t.Errorf("from %d: got %v, %v", start, got, err)
		}
	}
}

func TestSkewOffsetRatesAndUnits(t *testing.T) {
	record := mustOpen(t, files("r 3 100 2\r\nr.dat 16x2+2 2(1)/uV 16 0 0 0 0 II\r\nr.dat 16:1 1/mmHg\r\nr.dat 16 0\r\n",
		"r.dat", words(99, 1, 3, 10, 200, 5, 7, 20, 400)))
	formattest.Lead(t, record, 0, 0, 0.001, 0.002, 0.003)
	formattest.Lead(t, record, 1, 20, 20, nan, nan)
	formattest.Lead(t, record, 2, 1, 1, 2, 2)
	if leads := record.Leads; record.Rate != 200 || !leads[0].Calibrated() || !leads[1].NotECG || leads[2].Unit != "" {
		t.Errorf("got %+v at %g Hz", leads, record.Rate)
	}
}

var variableLayout = files("r/4 2 100 4\nlayout 0\na 1\n~ 1\nb 2\n",
	"layout.hea", "layout 2 100 0\n~ 0 1 8 0 0 0 0 I\n~ 0 1 8 0 0 0 0 II\n",
	"a.hea", "a 1 100 1\na.dat 16 2 8 0 0 0 0 II\n", "a.dat", words(4),
	"b.hea", "b 2 100 2\nb.dat 16 1 8 0 0 0 0 II\nb.dat 16 1 8 0 0 0 0 I\n", "b.dat", words(5, 6, 7, 8))

func TestSegmentsAreMatchedByName(t *testing.T) {
	record := mustOpen(t, variableLayout)
	formattest.Lead(t, record, 0, nan, nan, 6, 8)
	formattest.Lead(t, record, 1, 2, nan, 5, 7)
}

func TestDamageGivesAWarning(t *testing.T) {
	for header, warning := range map[string]string{
		"r 1 100 2\nr.dat 16 1 16 0 1 3\n":             "",
		"r 1 100\nr.dat 16 1\n":                        "",
		"r 1 100 2\nr.dat 16 1 16 0 1 4\n":             "checksum",
		"r 1 100 99999999999\nr.dat 16 1 16 0 1 444\n": "truncated",
	} {
		record := mustOpen(t, files(header, "r.dat", words(1, 2)+"\x03"))
		formattest.Lead(t, record, 0, 1, 2)
		formattest.Warned(t, record, warning)
	}
}

func TestSamplesPastTheHeadersLengthAreMentioned(t *testing.T) {
	formattest.Warned(t, mustOpen(t, files("r 1 100 100\nr.dat 16\n", "r.dat", words(make([]int16, 1100)...))), "goes on for 10 s")
}

func TestBadHeadersAreRefused(t *testing.T) {
	for header, want := range map[string]string{
		"r 1 100\n../r.dat 16\n":           "outside its folder",
		"r 1 100\n/r.dat 16\n":             "outside its folder",
		"r/1 1 100\n../a 5\n":              "outside its folder",
		"r/1 1 100\nr 5\n":                 "segments of its own",
		"r/1 1 100\n~ 999999999\n":         "days",
		"r 1 100\nother.dat 16\n":          "other.dat is missing",
		"r 1 100\nr.dat 17\n":              "format 17",
		"r 2 100\nr.dat 16\n":              "describes 1",
		"r 9999 100\n":                     "limit is 512",
		"r 1 1e9\nr.dat 16\n":              "limit is 100000",
		"r 1 NaN\nr.dat 16\n":              "impossible",
		"r 1 100\nr.dat 516\n":             "no FLAC",
		"Minutes of the weekly meeting.\n": "no WFDB header",
	} {
		if _, err := openIn(files(header, "r.dat", words(1, 2)), "r.hea"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", header, err, want)
		}
	}
}

var variedAnnotations = []signal.Annotation{
	{Sample: 0, Symbol: "+", Text: "(AFIB"}, {Sample: 1023, Symbol: "N"}, {Sample: 2047, Symbol: "~", Subtype: -1, Channel: 255, Number: -3},
	{Sample: 2047, Symbol: "own"}, {Sample: 1e10, Symbol: `"`, Text: "Übelkeit"},
}

func TestAnnotationsSurviveAndTruncationIsNoticed(t *testing.T) {
	header := filepath.Join(t.TempDir(), "my record.hea")
	if err := Write(header, signal.NewChannel([]float32{1, 2}, 360).Record, variedAnnotations); err != nil {
		t.Fatal(err)
	}
	if got, err := ReadAnnotations(referencePath(header)); err != nil || !slices.Equal(got, variedAnnotations) {
		t.Errorf("got %+v, %v", got, err)
	}
	if err := os.Truncate(referencePath(header), 21); err != nil {
		t.Fatal(err)
	}
	record, err := Open(header)
	if err != nil {
		t.Fatal(err)
	}
	defer record.Close()
	formattest.Warned(t, record, "my record.atr is truncated")
}

func TestAnnotationsInTheAHAFormat(t *testing.T) {
	file := func(code uint8) []byte {
		return formattest.Pack(le, "\x00N", []uint16{0, 77, 1}, "\x00", code, make([]byte, 6),
			"\x00V", []uint16{1, 2, 2}, "\x03\x05run\x00\x00\x00", strings.Repeat("\xff", ahaSize))
	}
	got, err := parseAnnotations(file(1))
	want := []signal.Annotation{{Sample: 77, Symbol: "N"}, {Sample: 65538, Symbol: "V", Subtype: 3, Text: "run"}}
	if err != nil || !slices.Equal(got.annotations, want) {
		t.Errorf("got %+v, %v", got, err)
	}
	if _, err := parseAnnotations(file(0)); err == nil || !strings.Contains(err.Error(), "a2m") {
		t.Errorf("a tape's file gave %v", err)
	}
}

func FuzzRecord(f *testing.F) {
	const segment = "s 1 100 2\nr.dat 212x2:1+1 200(3)/mV 12 0 1 5 0 II\n"
	f.Add(segment, segment, words(1, 2, 3, 4, 5))
	f.Add("r/3 1 100 9 12:00:00 1/2/2003\ns 0\n~ 2\ns 2\n", segment, words(1, 2, 3, 4, 5))
	f.Add("r 2 100\nr.dat 8\nr.dat 8\n", "", words(1, 2, 3))
	f.Add("r 1 100 4\nr.dat 516 1 16 0 0 4\n", "", flacStream(f))
	f.Fuzz(func(t *testing.T, header, segment, data string) {
		formattest.Bounded(t, len(header)+len(segment)+len(data), func() {
			if record, err := openIn(files(header, "s.hea", segment, "r.dat", data), "r.hea"); err == nil {
				formattest.Exercise(t, record)
			}
		})
	})
}

func FuzzAnnotations(f *testing.F) {
	seed, _ := encodeAnnotations(variedAnnotations, 360)
	f.Add(seed)
	f.Fuzz(func(t *testing.T, data []byte) {
		if file, err := parseAnnotations(data); err == nil && !slices.IsSortedFunc(file.annotations, bySample) {
			t.Error("annotations are out of order")
		}
	})
}

// tenDays is a two-lead record in a sparse file.
func tenDays(b *testing.B, format string) string {
	dir := b.TempDir()
	for name, content := range map[string]string{"r.hea": "r 2 360 311040000\n" + strings.Repeat("r.dat "+format+" 200 11 0 0 1\n", 2), "r.dat": ""} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600); err != nil {
			b.Fatal(err)
		}
	}
	if err := os.Truncate(filepath.Join(dir, "r.dat"), 4*311040000); err != nil {
		b.Fatal(err)
	}
	return filepath.Join(dir, "r.hea")
}

func BenchmarkOpenTenDays(b *testing.B) {
	header := tenDays(b, "212")
	for b.Loop() {
		record, err := Open(header)
		if err != nil {
			b.Fatal(err)
		}
		_ = record.Close()
	}
}

func BenchmarkReadAnHour(b *testing.B) {
	for _, format := range []string{"212", "16"} {
		b.Run(format, func(b *testing.B) {
			record, err := Open(tenDays(b, format))
			if err != nil {
				b.Fatal(err)
			}
			defer record.Close()
			samples := make([]float32, 3600*360)
			b.ReportAllocs()
			for b.Loop() {
				if err := record.Read(samples, 1, record.Length/2); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
