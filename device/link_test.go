package device_test

import (
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"ecglens/device"
	"ecglens/device/wire"
)

func TestBaudAndProtocolAreFoundOnOnePort(t *testing.T) {
	for _, test := range []struct {
		protocol string
		baud     int
	}{{"protocentral-a", 57600}, {"protocentral-b", 115200}, {"text", 9600}, {"olimex", 115200}, {"chords", 230400}, {"chords", 115200}} {
		b := &rig{protocol: test.protocol, baud: test.baud, bootTime: 3500 * time.Millisecond}
		got := b.run(t, device.Settings{}, 20*time.Second)
		if got.stream.Name != test.protocol || got.stream.Baud != test.baud || b.opened != 1 {
			t.Errorf("%v: found %s at %d after opening %d times", test, got.stream.Name, got.stream.Baud, b.opened)
		}
		if got.began > 9*time.Second || len(got.gaps) > 0 || got.breaks() > 0 || got.status.RateDisagrees {
			t.Errorf("%v: began after %v, gaps %v, %d breaks, %+v", test, got.began, got.gaps, got.breaks(), got.status)
		}
	}
}

func TestNothingIsLostWhileTheProtocolIsRecognised(t *testing.T) {
	for _, protocol := range []string{"protocentral-a", "protocentral-e", "text", "chords"} {
		// The speed is changed several times before the first burst is long enough.
		got := (&rig{protocol: protocol, rate: 10, burst: 400 * time.Millisecond}).run(t, device.Settings{}, 5*time.Second)
		if len(got.samples) < 30 || got.samples[0].Value != 100 || got.breaks() > 0 {
			t.Errorf("%s: %v", protocol, got.samples)
		}
	}
}

func TestSettingsReplaceTheDefaults(t *testing.T) {
	settings := device.Settings{Baud: 19200, Protocol: "text", Rate: 500, Scale: -100}
	got := (&rig{protocol: "text", baud: 19200, rate: 500}).run(t, settings, 5*time.Second)
	if s := got.stream; s.Baud != 19200 || s.Rate != 500 || s.Scale != -100 || got.status.RateDisagrees {
		t.Errorf("%+v, %+v", s, got.status)
	}
}

func TestTheRateIsMeasured(t *testing.T) {
	for _, test := range []struct {
		rate      float64
		burst     time.Duration
		disagrees bool
	}{{125, 0, false}, {126.5, 0, false}, {125, time.Second, false}, {250, 0, true}, {192, 300 * time.Millisecond, true}, {115, 0, true}} {
		status := (&rig{protocol: "text", rate: test.rate, burst: test.burst}).run(t, device.Settings{}, 20*time.Second).status
		if math.Abs(status.MeasuredRate/test.rate-1) > 0.01 || status.RateDisagrees != test.disagrees {
			t.Errorf("%+v: %+v", test, status)
		}
	}
}

func TestBurstsAreNoGaps(t *testing.T) {
	for _, burst := range []time.Duration{200 * time.Millisecond, 700 * time.Millisecond, 1800 * time.Millisecond, 3 * time.Second} {
		got := (&rig{protocol: "protocentral-a", burst: burst}).run(t, device.Settings{}, 30*time.Second)
		if len(got.gaps) > 0 || got.breaks() > 0 || len(got.samples) < 26*125 {
			t.Errorf("every %v: %d samples, gaps %v", burst, len(got.samples), got.gaps)
		}
	}
}

func TestAnOutageBecomesAGapOfItsLength(t *testing.T) {
	for _, test := range []struct {
		protocol string
		unplug   bool
		length   time.Duration
		state    device.State
	}{
		{"protocentral-a", true, 100 * time.Millisecond, device.Unplugged},
		{"protocentral-a", true, time.Minute, device.Unplugged},
		{"protocentral-a", false, 800 * time.Millisecond, device.Streaming},
		{"protocentral-a", false, 30 * time.Second, device.Silent},
		{"protocentral-e", false, 3 * time.Second, device.Silent},
		{"olimex", false, 3 * time.Second, device.Silent},
		{"text", false, 3 * time.Second, device.Silent},
		{"chords", true, 3 * time.Second, device.Unplugged},
	} {
		b := &rig{protocol: test.protocol, outageAt: 10 * time.Second, outage: test.length, unplug: test.unplug}
		got := b.run(t, device.Settings{}, 20*time.Second+test.length)
		missing := 0
		for _, sample := range got.samples {
			if sample.State == wire.Lost {
				missing++
			}
		}
		if seconds := float64(missing) / got.stream.Rate; seconds < test.length.Seconds()-0.1 || seconds > test.length.Seconds()+1.4 {
			t.Errorf("%+v: %.2f s missing in gaps %v", test, seconds, got.gaps)
		}
		if got.breaks() != 1 || !slices.Contains(got.states, test.state) || got.status.State != device.Streaming {
			t.Errorf("%+v: %d breaks, states %v", test, got.breaks(), got.states)
		}
	}
}

func TestALongSilenceOpensThePortAfresh(t *testing.T) {
	b := &rig{protocol: "protocentral-a", outageAt: 5 * time.Second, outage: 10 * time.Second}
	if b.run(t, device.Settings{}, 30*time.Second); b.opened != 2 {
		t.Errorf("opened %d times", b.opened)
	}
}

func TestWhenNothingDecodesTheStatusShowsTheBytesAndAdvice(t *testing.T) {
	for _, test := range []struct {
		rig          rig
		dump, advice string
	}{
		{rig{protocol: "text", bootTime: time.Hour}, "", "No bytes arrive"},
		{rig{protocol: "text", baud: 1200}, "F8 80 F8 80", "Set the baud rate"},
		{rig{protocol: "text", says: "No chip\r\n"}, "No chip..", "sends text"},
	} {
		status := test.rig.run(t, device.Settings{}, 10*time.Second).status
		if status.State != device.Searching || status.Quiet < 9 || !strings.Contains(status.Dump(), test.dump) || !strings.Contains(status.Advice(), test.advice) {
			t.Errorf("%v after %.0f s: %s\n%s", status.State, status.Quiet, status.Advice(), status.Dump())
		}
	}
}
