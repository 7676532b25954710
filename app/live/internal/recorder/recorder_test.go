package recorder

import (
	"errors"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"testing"
	"time"

	"ecglens/device"
	"ecglens/device/wire"
	"ecglens/signal"
	"ecglens/signal/format"
)

func streamOf(protocol string) device.Stream {
	protocols, _ := wire.Select(protocol)
	return device.Stream{Format: wire.Format{Protocol: protocols[0]}, Port: "test"}
}

func measured(values ...float64) (samples []wire.Sample) {
	for _, value := range values {
		samples = append(samples, wire.Sample{Value: value})
	}
	return samples
}

func create(t *testing.T, path string, stream device.Stream) *Recorder {
	t.Helper()
	r, err := Create(path, stream, false)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = r.Finish(); _ = r.Close() })
	return r
}

// open reads a record as any other file is read, and allows no warning.
func open(t *testing.T, path string) *signal.Record {
	t.Helper()
	record, err := format.Open(path, format.Options{})
	if err != nil || len(record.Warnings) > 0 {
		t.Fatal(err, record)
	}
	t.Cleanup(func() { record.Close() })
	return record
}

func TestValuesReadBackInTheirUnit(t *testing.T) {
	decimals, inverted := streamOf("text"), streamOf("protocentral-a")
	decimals.Decimals, decimals.Scale, inverted.Scale = 3, 0, -100
	for _, test := range []struct {
		stream      device.Stream
		value, want float64
		unit        string
	}{
		{streamOf("protocentral-a"), 41, 41 / 40.62, "mV"},
		{streamOf("protocentral-e"), -8388608, -8388608.0 / 41596, "mV"},
		{streamOf("olimex"), 517, 5, ""},
		{streamOf("text"), 100000, 100000 / 40.62, "mV"},
		{decimals, -0.125, -0.125, ""},
		{inverted, 50, -0.5, "mV"},
	} {
		path := filepath.Join(t.TempDir(), "lab 1.hea")
		r := create(t, path, test.stream)
		if err := errors.Join(r.Append(measured(test.value)), r.AppendGap(2), r.Append(measured(test.value))); err != nil {
			t.Fatal(err)
		}
		for _, record := range []*signal.Record{r.Record(), open(t, path)} {
			got := make([]float32, 4)
			_ = record.Read(got, 0, 0)
			if math.Abs(float64(got[3])/test.want-1) > 1e-6 || !signal.IsGap(got[1]) || !signal.IsGap(got[2]) || r.Altered() {
				t.Errorf("%s: %v, want %v around a gap", test.stream.Name, got, test.want)
			}
			if record.Length != 4 || record.Rate != test.stream.Rate || record.Leads[0].Unit != test.unit || record.Leads[0].NotECG {
				t.Errorf("%s: %+v", test.stream.Name, record)
			}
		}
	}
}

func TestTheRecordIsWholeAfterEveryAppend(t *testing.T) {
	path := filepath.Join(t.TempDir(), "x.hea")
	before := time.Now()
	r := create(t, path, streamOf("protocentral-a"))
	for i, value := range []float64{-30000, 29999, 1, 12345, -12340} { // the checksum grows and shrinks
		if err := r.Append(measured(value)); err != nil {
			t.Fatal(err)
		}
		record := open(t, path)
		const clock = time.DateTime
		if start := record.Start.Format(clock); record.Length != i+1 || start < before.Format(clock) || start > time.Now().Format(clock) {
			t.Errorf("%d samples from %s after %d appends", record.Length, start, i+1)
		}
	}
}

func TestAValueThatDoesNotFitIsReported(t *testing.T) {
	for _, value := range []float64{0.5, 1e12} {
		r := create(t, filepath.Join(t.TempDir(), "x.hea"), streamOf("text"))
		if err := r.Append(measured(1, value)); err != nil || !r.Altered() {
			t.Errorf("%v: altered is %v (%v)", value, r.Altered(), err)
		}
	}
}

func TestNoFileOfARecordIsOverwrittenUnasked(t *testing.T) {
	for _, name := range []string{"x.hea", "x.dat", "x.atr"} {
		folder := t.TempDir()
		path, old := filepath.Join(folder, "x.hea"), filepath.Join(folder, name)
		if err := os.WriteFile(old, []byte("old"), 0o600); err != nil {
			t.Fatal(err)
		}
		if _, exists := errors.AsType[*ExistsError](Check(path, false)); !exists {
			t.Errorf("%s went unnoticed", name)
		}
		if _, err := Create(path, streamOf("text"), false); err == nil {
			t.Errorf("recorded beside %s", name)
		}
		if content, _ := os.ReadFile(old); string(content) != "old" {
			t.Errorf("%s was changed", name)
		}
		r, err := Create(path, streamOf("text"), true)
		if err != nil {
			t.Fatal(err)
		}
		_, _ = r.Finish(), r.Close()
		if content, _ := os.ReadFile(old); string(content) == "old" {
			t.Errorf("%s was left", name)
		}
	}
}

// smallDisk is a file with room for 1001 bytes.
type smallDisk struct{ *os.File }

func (d smallDisk) WriteAt(data []byte, offset int64) (int, error) {
	room := 1001 - int(offset)
	if len(data) <= room {
		return d.File.WriteAt(data, offset)
	}
	_, _ = d.File.WriteAt(data[:room], offset)
	if runtime.GOOS == "windows" {
		return room, syscall.Errno(112)
	}
	return room, syscall.ENOSPC
}

func TestAFullDiskKeepsWhatWasWritten(t *testing.T) {
	path := filepath.Join(t.TempDir(), "x.hea")
	data, header, _ := createFiles(path, false)
	r, err := begin(path, streamOf("protocentral-a"), smallDisk{data}, header)
	for err == nil {
		err = r.Append(measured(1, 2, 3))
	}
	if !errors.Is(err, ErrDiskFull) || !strings.Contains(err.Error(), "The first 4.0 s are safe in "+path) {
		t.Errorf("got %v", err)
	}
	if err := errors.Join(r.Finish(), r.Close()); err != nil {
		t.Error(err)
	}
	if record := open(t, path); record.Length != 500 {
		t.Errorf("%d samples kept, want 500", record.Length)
	}
}
