package published_test

import (
	"encoding/json"
	"math"
	"os"
	"testing"

	"ecglens/inference/inferencetest"
	"ecglens/signal"
	"ecglens/signal/format"
	"ecglens/signal/synth"
)

var modelIDs = []string{"recurrence-vit", "rainbow-vit", "cwt-cnn", "rrhos-lstm", "cwt-hos"}

// parityRecord was made by: ecglens synth --rhythm pvc --seconds 12 --rate 250 --noise 0.03 --seed 4 --out parity.hea
func parityRecord(t *testing.T) (signal.Channel, []signal.Beat) {
	t.Helper()
	record, err := format.Open("testdata/parity.hea", format.Options{})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = record.Close() })
	annotations, err := format.Reference(record)
	if err != nil {
		t.Fatal(err)
	}
	return record.Channel(0), signal.AnnotatedBeats(annotations, record.Length)
}

// Each trainer writes testdata/ID.json from its PyTorch network, on the tensors of ecglens dataset.
func TestModelsMatchPyTorch(t *testing.T) {
	for _, id := range modelIDs {
		t.Run(id, func(t *testing.T) {
			var want [][]float32
			data, err := os.ReadFile("testdata/" + id + ".json")
			if err == nil {
				err = json.Unmarshal(data, &want)
			}
			channel, beats := parityRecord(t)
			if err == nil {
				err = inferencetest.Model(t, id).Classify(t.Context(), channel, beats, 0, len(beats))
			}
			if err != nil || len(want) != len(beats) {
				t.Fatalf("%d beats, %d expected rows, error %v", len(beats), len(want), err)
			}
			for i, row := range want {
				for class, probability := range row {
					if got := beats[i].Probability[class]; math.Abs(float64(got-probability)) > 1e-3 {
						t.Errorf("beat %d, class %s: %g, and PyTorch has %g", i, signal.Class(class), got, probability)
					}
				}
			}
		})
	}
}

// BenchmarkModels includes making the images. For one core's time, run it with -cpu 1.
func BenchmarkModels(b *testing.B) {
	// At this heart rate every beat needs the rainbow code's Gaussian fit.
	made, err := synth.Make(synth.Options{Rhythm: "sinus", HeartRate: 100, Seconds: 180, Rate: 360})
	if err != nil {
		b.Fatal(err)
	}
	samples := make([]float32, made.Record.Length)
	if err := made.Record.Read(samples, 0, 0); err != nil {
		b.Fatal(err)
	}
	for _, id := range modelIDs {
		b.Run(id, func(b *testing.B) {
			model, channel := inferencetest.Model(b, id), signal.NewChannel(samples, 360)
			for b.Loop() {
				if err := model.Classify(b.Context(), channel, made.Beats, 0, len(made.Beats)); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(1e3*b.Elapsed().Seconds()/float64(b.N*len(made.Beats)), "ms/beat")
		})
	}
}
