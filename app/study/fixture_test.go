package study

import (
	"math/rand/v2"
	"path/filepath"
	"strings"
	"testing"

	"ecglens/app/analysis"
	"ecglens/signal"
)

// Fixtures run at 100 Hz with a beat a second: beat i lies at sample at(i).
const fixtureRate = 100

func at(beat int) int { return 50 + fixtureRate*beat }

// fixtureRecord holds seeded noise, since only its identity matters. With a folder it claims to be a file there.
func fixtureRecord(folder string, seed uint64) *signal.Record {
	random := rand.NewPCG(seed, 0)
	samples := make([]float32, 120*fixtureRate)
	for i := range samples {
		samples[i] = float32(random.Uint64()%200) / 100
	}
	record := signal.NewChannel(samples, fixtureRate).Record
	if folder != "" {
		record.Path = filepath.Join(folder, "a.hea")
	}
	return record
}

// machineResult has a beat for each class letter, shifted by some samples. A '.' is a missed beat.
func machineResult(letters string, shift int) analysis.Result {
	result := analysis.Result{Model: "test"}
	for i, letter := range letters {
		if class, err := signal.ParseClass(string(letter)); err == nil {
			beat := signal.Beat{Sample: at(i) + shift, Class: class}
			beat.Probability[class] = 0.9
			result.Beats = append(result.Beats, beat)
		}
	}
	return result
}

func unsaved(letters string) *Study {
	s := New(fixtureRecord("", 1), nil, Options{NoSidecar: true})
	s.SetAnalysis(machineResult(letters, 0))
	return s
}

// wantLabels compares the beats' letters, in lower case where they are the reviewer's.
func wantLabels(t *testing.T, s *Study, want string) {
	t.Helper()
	var got strings.Builder
	snapshot := s.Snapshot()
	for i, beat := range snapshot.Beats {
		if snapshot.Origins[i] == ByMachine {
			got.WriteString(beat.Class.String())
		} else {
			got.WriteString(strings.ToLower(beat.Class.String()))
		}
	}
	if got.String() != want {
		t.Fatalf("labels %s, want %s", got.String(), want)
	}
}

func eventsOf(s *Study, kind signal.EventKind) []signal.Event {
	var events []signal.Event
	for _, event := range s.Snapshot().Events {
		if event.Kind == kind {
			events = append(events, event)
		}
	}
	return events
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
