package board

import (
	"errors"
	"io"
	"math"
	"testing"
	"testing/synctest"
	"time"

	"ecglens/device/wire"
	"ecglens/signal"
)

func constant(value float32, count int, rate float64) signal.Channel {
	samples := make([]float32, count)
	for i := range samples {
		samples[i] = value
	}
	return signal.NewChannel(samples, rate)
}

func mustNew(t *testing.T, channel signal.Channel, options Options) *Board {
	t.Helper()
	board, err := New(channel, options)
	if err != nil {
		t.Fatal(err)
	}
	return board
}

func bytesIn(port io.Reader, duration time.Duration) (total int) {
	buffer := make([]byte, 4096)
	for end := time.Now().Add(duration); time.Now().Before(end); {
		n, _ := port.Read(buffer)
		total += n
	}
	return total
}

func TestTheStockBoardSends125FramesASecondAndRepeats(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		board := mustNew(t, constant(1, 720, 360), Options{})
		if samples, _ := board.Samples(100, 1); samples[0].Value != 41 {
			t.Errorf("1 mV is %v counts, want 41", samples[0].Value)
		}
		port, _ := board.Connect(0)
		if frames := bytesIn(port, 10*time.Second) / 16; frames < 1248 || frames > 1253 {
			t.Errorf("%d frames in 10 s", frames)
		}
	})
}

func TestChordsSendsOnlyBetweenStartAndStop(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		port, _ := mustNew(t, constant(0, 250, 250), Options{Protocol: "chords"}).Connect(0)
		for _, step := range []struct {
			command string
			sends   bool
		}{{"WHORU\n", false}, {"START\r\n", true}, {"STOP\n", false}} {
			_, _ = io.WriteString(port, step.command)
			if sends := bytesIn(port, time.Second) > 0; sends != step.sends {
				t.Errorf("after %q: sends is %v", step.command, sends)
			}
		}
	})
}

func TestABoardThatPlaysOnceUnplugsAtTheEnd(t *testing.T) {
	board := mustNew(t, constant(0, 3000, 125), Options{Once: true, Speed: Unpaced})
	port, _ := board.Connect(0)
	data, err := io.ReadAll(port)
	if len(data) != 3000*16 || !errors.Is(err, errEnded) {
		t.Errorf("%d bytes, then %v", len(data), err)
	}
	if _, err := board.Connect(0); err == nil {
		t.Error("the board came back")
	}
}

func TestAnUncalibratedLeadIsPlayedAtTheSizeOfAnECG(t *testing.T) {
	values := make([]float32, 1250)
	for i := range values {
		values[i] = 20000 + 3000*float32(math.Sin(float64(i)/10))
	}
	values[7] = signal.Gap()
	record := signal.NewRecord(125, []signal.Lead{{Name: "ECG"}}, [][]float32{values})
	samples, _ := mustNew(t, record.Channel(0), Options{}).Samples(0, 1250)
	var largest float64
	for _, sample := range samples {
		largest = max(largest, math.Abs(sample.Value))
	}
	if largest < 28 || largest > 33 || samples[7].State != wire.LeadsOff {
		t.Errorf("peak of %v counts, want 0.75 mV; the gap is %v", largest, samples[7])
	}
}
