package live

import (
	"errors"
	"io"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"ecglens/device"
	"ecglens/device/board"
	"ecglens/device/wire"
	"ecglens/inference/inferencetest"
	"ecglens/signal"
	"ecglens/signal/format"
)

// The tests that run in real time do so on synctest's simulated clock.

func realTimeBoard(t *testing.T, samples []float32, protocol string) *board.Board {
	return newBoard(t, signal.NewChannel(samples, stockRate), board.Options{Protocol: protocol})
}

func TestEveryProtocolGivesTheSameBeats(t *testing.T) {
	for _, protocol := range wire.Protocols() {
		simulated := newBoard(t, signal.NewChannel(regular(40), stockRate), board.Options{Protocol: protocol.Name, Speed: board.Unpaced})
		got := acquire(t, Options{Connector: simulated, Settings: device.Settings{Protocol: protocol.Name}, Seconds: 40}).Snapshot()
		if got.Record.Length != int(40*protocol.Rate) || got.Total != 50 || math.Abs(got.HeartRate-75) > 0.5 || got.Condition != Good {
			t.Errorf("%s: %d samples, %d beats, %.1f a minute, %v", protocol.Name, got.Record.Length, got.Total, got.HeartRate, got.Condition)
		}
	}
}

func TestEachBeatIsLabelledWithinASecondOfTheNext(t *testing.T) {
	model := inferencetest.Model(t, "")
	synctest.Test(t, func(t *testing.T) {
		began, count := time.Now(), 0
		acquire(t, Options{Connector: realTimeBoard(t, regular(24), ""), Model: model, Seconds: 24, OnBeat: func(beat signal.Beat, seconds float64) {
			count++
			if delay := time.Since(began).Seconds() - (seconds + 0.8); delay > 1 || !beat.Classified() {
				t.Errorf("the beat at %.1f s came %.2f s after the next, labelled %v", seconds, delay, beat.Probability)
			}
		}})
		if count != 30 {
			t.Errorf("%d beats, want 30", count)
		}
	})
}

// loosePlug is a board that is out of reach for a while.
type loosePlug struct {
	*board.Board
	device.Port
	from, to time.Time
}

func (p *loosePlug) isOut() bool { return time.Now().After(p.from) && time.Now().Before(p.to) }

func (p *loosePlug) Connect(baud int) (_ device.Port, err error) {
	if p.isOut() {
		return nil, io.EOF
	}
	p.Port, err = p.Board.Connect(baud)
	return p, err
}

func (p *loosePlug) Read(dst []byte) (int, error) {
	if p.isOut() {
		return 0, io.EOF
	}
	return p.Port.Read(dst)
}

func TestAGapBreaksTheIntervalThatSpansItAndNoOther(t *testing.T) {
	for _, outage := range []time.Duration{300 * time.Millisecond, 4 * time.Second, 5 * time.Minute} {
		synctest.Test(t, func(t *testing.T) {
			from := time.Now().Add(20 * time.Second)
			var first, settled []signal.Beat
			session := acquire(t, Options{
				Connector: &loosePlug{Board: realTimeBoard(t, regular(40), ""), from: from, to: from.Add(outage)},
				Seconds:   60, OnBeat: collect(&first), OnSettled: collect(&settled),
			})
			samples := samplesOf(t, openRecord(t, session.Path()))
			if gap := float64(len(samples))/stockRate - 60; math.Abs(gap-outage.Seconds()) > 0.4 || session.Snapshot().Gaps != 1 {
				t.Errorf("%v: a gap of %.2f s", outage, gap)
			}
			for _, beats := range [][]signal.Beat{first, settled} {
				for i := 1; i < len(beats); i++ {
					if _, ok := signal.RR(beats, i); ok == slices.ContainsFunc(samples[beats[i-1].Sample:beats[i].Sample], signal.IsGap) {
						t.Errorf("%v: the beat at sample %d has AfterGap %v", outage, beats[i].Sample, !ok)
					}
				}
				if len(beats) < 73 || len(beats) > 75 {
					t.Errorf("%v: %d beats of 75", outage, len(beats))
				}
			}
		})
	}
}

func TestContactIsJudgedFromTheSignal(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, test := range []struct {
		name, protocol string
		value          func() float32
		want           Condition
	}{
		{"zeros", "protocentral-a", func() float32 { return 0 }, LeadsOff},
		{"the rail", "protocentral-e", func() float32 { return 1000 }, LeadsOff},
		{"exclamation marks", "text", signal.Gap, LeadsOff},
		{"noise", "protocentral-a", func() float32 { return float32(random.NormFloat64()) }, Unreadable},
	} {
		samples := regular(60)
		for i := 20 * stockRate; i < 40*stockRate; i++ {
			samples[i] = test.value()
		}
		synctest.Test(t, func(t *testing.T) {
			session := start(t, Options{Connector: realTimeBoard(t, samples, test.protocol), Seconds: 60})
			for _, want := range []Condition{Good, test.want, Good} {
				time.Sleep(17 * time.Second)
				if got := session.Snapshot(); got.Condition != want || (got.HeartRate > 0) != (want == Good) {
					t.Errorf("%s: %v at %.0f a minute, want %v", test.name, got.Condition, got.HeartRate, want)
				}
			}
			if err := session.Wait(); err != nil {
				t.Fatal(err)
			}
			beats := session.Snapshot().Beats
			if inside := signal.SearchBeats(beats, 38*stockRate) - signal.SearchBeats(beats, 22*stockRate); inside > 0 || len(beats) < 44 {
				t.Errorf("%s: %d beats, %d of them with the leads off", test.name, len(beats), inside)
			}
		})
	}
}

func TestAWrongRateIsWarnedOfAndNotedInTheRecording(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var notices []string
		simulated := newBoard(t, signal.NewChannel(regular(8), stockRate), board.Options{Protocol: "text", Rate: 250})
		session := acquire(t, Options{Connector: simulated, Seconds: 20, OnNotice: func(text string) { notices = append(notices, text) }})
		comments := openRecord(t, session.Path()).Comments
		if !strings.Contains(strings.Join(notices, "\n"), "rate of 250 Hz, but the rate is set to 125 Hz") || !strings.Contains(comments[1], "250.0 Hz") {
			t.Errorf("notices %q, comments %q", notices, comments)
		}
	})
}

func TestMarkersAreOnTheDiskAtOnce(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		session := start(t, Options{Connector: realTimeBoard(t, regular(8), "")})
		if session.Mark() == nil {
			t.Error("marked before there was a signal")
		}
		for range 2 {
			time.Sleep(3 * time.Second)
			if err := session.Mark(); err != nil {
				t.Error(err)
			}
		}
		notes, err := format.Reference(openRecord(t, session.Path()))
		if err != nil || len(notes) != 2 || notes[1].Text != "Marker 2" || notes[1].Sample/10 != 74 {
			t.Errorf("%+v, %v", notes, err)
		}
		session.Stop()
		if err := session.Wait(); err != nil {
			t.Error(err)
		}
	})
}

func TestAnOldRecordingOutlivesAFailedAttemptToReplaceIt(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		path := filepath.Join(t.TempDir(), "old.hea")
		if err := os.WriteFile(path, []byte("old"), 0o600); err != nil {
			t.Fatal(err)
		}
		options := Options{Connector: realTimeBoard(t, regular(8), ""), Path: path, FirstPatience: 5 * time.Second}
		if _, err := Start(t.Context(), options); !strings.Contains(err.Error(), "exists already") {
			t.Errorf("unasked: %v", err)
		}
		options.Overwrite, options.Settings.Protocol = true, "olimex"
		err := start(t, options).Wait()
		if _, ok := errors.AsType[*NoSignalError](err); !ok || !strings.Contains(err.Error(), "0A FA 09 00 02") {
			t.Errorf("with the wrong protocol: %v", err)
		}
		if content, _ := os.ReadFile(path); string(content) != "old" {
			t.Error("the old recording is gone")
		}
	})
}

func TestTheDisplayFiltersRemoveHumAndOffset(t *testing.T) {
	for _, test := range []struct{ rate, mains float64 }{{125, 50}, {125, 60}, {100, 60}, {500, 50}} {
		samples := make([]float32, int(10*test.rate))
		for i := range samples {
			turn := 2 * math.Pi * float64(i) / test.rate
			samples[i] = float32(80 + math.Sin(test.mains*turn) + 0.1*math.Sin(8*turn))
		}
		got, _ := Filter{Mains: test.mains, Baseline: true}.Read(signal.NewChannel(samples, test.rate), len(samples)/2, len(samples)/2)
		if peak := slices.Max(got); peak < 0.09 || peak > 0.11 {
			t.Errorf("%+v: peak of %.3f mV, want the 0.1 mV wave alone", test, peak)
		}
	}
}
