package wire

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"ecglens/signal/signaltest"
)

func noise(seed byte, count int) []byte {
	data := make([]byte, count)
	_, _ = rand.NewChaCha8([32]byte{seed}).Read(data)
	return data
}

func countState(samples []Sample, state State) (count int) {
	for _, sample := range samples {
		if sample.State == state {
			count++
		}
	}
	return count
}

func TestJoiningAtAnyByteCostsOneFrame(t *testing.T) {
	for _, protocol := range Protocols() {
		want := wave(protocol, 96)
		data := encode(protocol, want)
		first := len(encode(protocol, want[:8]))
		for cut := range first {
			_, got := decode(t, data[cut:], protocol.Name, "")
			if len(got) < len(want)-8 || !slices.Equal(got, want[len(want)-len(got):]) {
				t.Fatalf("%s from byte %d: %v", protocol.Name, cut, got)
			}
		}
	}
}

func TestDamageDoesOnlyLocalHarm(t *testing.T) {
	damages := map[string]func(data []byte, at int) []byte{
		"noise inserted":    func(data []byte, at int) []byte { return slices.Insert(data, at, noise(byte(at), 40)...) },
		"noise in place":    func(data []byte, at int) []byte { copy(data[at:], noise(byte(at), 40)); return data },
		"a byte dropped":    func(data []byte, at int) []byte { return slices.Delete(data, at, at+1) },
		"40 bytes dropped":  func(data []byte, at int) []byte { return slices.Delete(data, at, at+40) },
		"a false beginning": func(data []byte, at int) []byte { return slices.Insert(data, at, 0x0A, 0xFA, 0xFF, 0x1F, 2) },
	}
	for _, protocol := range Protocols() {
		want := wave(protocol, 240)
		data := encode(protocol, want)
		for name, damage := range damages {
			for at := len(data) / 2; at < len(data)/2+30; at++ {
				_, got := decode(t, damage(slices.Clone(data), at), protocol.Name, "")
				if max(len(got)-240, 240-len(got)) > 16 || !slices.Equal(got[:104], want[:104]) || !slices.Equal(got[len(got)-88:], want[152:]) {
					t.Fatalf("%s, %s at byte %d: %d samples: %v", protocol.Name, name, at, len(got), got[104:len(got)-88])
				}
			}
		}
	}
}

func TestLostFramesKeepTheirPlaceInTime(t *testing.T) {
	const a, olimex, e = 16, 17, 15 // frame sizes
	for _, test := range []struct {
		name, protocol string
		damage         func([]byte) []byte
		lost           int
	}{
		{"cut short", "protocentral-a", func(d []byte) []byte { return slices.Delete(d, 50*a+9, 51*a) }, 1},
		{"head spoilt", "protocentral-a", func(d []byte) []byte { d[50*a] = 0; return d }, 1},
		{"overwritten", "protocentral-a", func(d []byte) []byte { copy(d[50*a:], noise(1, 30*a)); return d }, 30},
		{"noise between frames", "protocentral-a", func(d []byte) []byte { return slices.Insert(d, 50*a, noise(1, 37)...) }, 0},
		{"dropped over the counter's wrap", "olimex", func(d []byte) []byte { return slices.Delete(d, 250*olimex, 262*olimex) }, 12},
		{"only the counter spoilt", "olimex", func(d []byte) []byte { d[50*olimex+3] = 200; return d }, 0},
		{"dropped", "protocentral-e", func(d []byte) []byte { return slices.Delete(d, 50*e, 53*e) }, 3},
	} {
		want := wave(named(test.protocol), 400)
		_, got := decode(t, test.damage(encode(named(test.protocol), want)), Automatic, "")
		inPlace := slices.EqualFunc(got, want, func(got, want Sample) bool { return got == want || got.State == Lost })
		if lost := countState(got, Lost); lost != test.lost || !inPlace {
			t.Errorf("%s, %s: %d samples, %d lost, want %d", test.protocol, test.name, len(got), lost, test.lost)
		}
	}
}

func TestNoiseIsNoProtocol(t *testing.T) {
	for _, data := range [][]byte{noise(3, 1<<16), make([]byte, 4096), bytes.Repeat([]byte("Heart rate: 72\r\n"), 99)} {
		if format, err := Recognise(data, Protocols(), ""); !errors.Is(err, ErrUnknown) {
			t.Errorf("%.20q was taken for %s (%v)", data, format.Name, err)
		}
	}
}

func TestARealOlimexCapture(t *testing.T) {
	data, err := os.ReadFile(signaltest.Formats(t, "device-captures", "olimex_nsr.bin"))
	if err != nil {
		t.Fatal(err)
	}
	// The file holds 6705 frame heads, of which two begin frames that were cut short.
	format, samples := decode(t, data, Automatic, "")
	if format.Name != "olimex" || len(samples) != 6703 || samples[0].Value != 517 || countState(samples, Lost) > 0 {
		t.Errorf("%s: %d samples from %v, %d lost", format.Name, len(samples), samples[0], countState(samples, Lost))
	}
}
