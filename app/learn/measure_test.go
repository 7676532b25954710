package learn

import (
	"math"
	"path/filepath"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"

	"ecglens/signal"
	"ecglens/signal/format"
	"ecglens/signal/format/wfdb"
	"ecglens/signal/signaltest"
)

func synthetic(t testing.TB, description Synthetic) *Strip {
	t.Helper()
	strip, err := description.Strip()
	if err != nil {
		t.Fatal(err)
	}
	return strip
}

func TestMeasuresFindWhatTheSynthesiserWasAskedFor(t *testing.T) {
	for _, c := range []struct {
		description        Synthetic
		prematurity, width float64
		alike              bool
	}{
		{Synthetic{Rhythm: "sinus"}, 0, 0.09, true},
		{Synthetic{Rhythm: "pac", Prematurity: 25}, 0.25, 0.09, true},
		{Synthetic{Rhythm: "pvc", Prematurity: 40, QRSWidth: 170}, 0.36, 0.17, false}, // a wide beat peaks later
		{Synthetic{Rhythm: "bigeminy"}, 0.32, 0.15, false},
		{Synthetic{Rhythm: "rbbb"}, 0, 0.14, true},
		{Synthetic{Rhythm: "lbbb", Lead: "V1"}, 0, 0.14, true},
	} {
		m, err := synthetic(t, c.description).Measure()
		if err != nil || !(math.Abs(m.Prematurity()-c.prematurity) < 0.06 && math.Abs(m.Width-c.width) < 0.02) || (m.Likeness > 0.9) != c.alike {
			t.Errorf("%+v measures %v (%v)", c.description, m, err)
		}
	}
}

func TestWhatCannotBeMeasuredIsUnknown(t *testing.T) {
	gap := make([]float32, 1000)
	signal.FillGap(gap)
	for _, samples := range [][]float32{make([]float32, 1000), gap} {
		s := Specimen{Channel: signal.NewChannel(samples, 250), Beats: []signal.Beat{{Sample: 3}, {Sample: 500}}}
		if portrait, err := s.Portray(""); err != nil || portrait.Measures.String() != "timing unknown" {
			t.Errorf("got %+v, %v", portrait, err)
		}
	}
}

// The marks are the cardiologists' of the QT Database. The estimate's two thresholds were chosen on them.
func TestQRSWidthAgainstTheQTDatabase(t *testing.T) {
	paths, _ := filepath.Glob(filepath.Join(signaltest.Data(t, "qtdb"), "sele*.q1c"))
	var errors []float64
	for _, path := range paths {
		record, err := format.Open(strings.TrimSuffix(path, "q1c")+"hea", format.Options{})
		if err != nil {
			t.Fatal(err)
		}
		defer record.Close()
		marks, err := wfdb.ReadAnnotations(path)
		if err != nil {
			t.Fatal(err)
		}
		for i := 1; i+1 < len(marks); i++ {
			if _, isBeat := marks[i].Class(); !isBeat || marks[i-1].Symbol != "(" || marks[i+1].Symbol != ")" {
				continue
			}
			m, _ := Specimen{Channel: record.Channel(0), Beats: []signal.Beat{{Sample: marks[i].Sample}}}.Measure()
			if !math.IsNaN(m.Width) {
				errors = append(errors, 1000*(m.Width-record.Seconds(marks[i+1].Sample-marks[i-1].Sample)))
			}
		}
	}
	mean, deviation := stat.MeanStdDev(errors, nil)
	t.Logf("%d beats of %d records: %.0f ± %.0f ms", len(errors), len(paths), mean, deviation)
	if !(math.Abs(mean) < 10 && deviation < 25) {
		t.Fail()
	}
}
