package templates

import (
	"context"
	"errors"
	"slices"
	"testing"

	"ecglens/app/analysis"
	"ecglens/app/study"
	"ecglens/app/study/studytest"
	"ecglens/signal"
)

func allNormal(signal.Beat) signal.Class { return signal.N }

func mustCluster(tb testing.TB, record *signal.Record, beats []signal.Beat, count int) []Template {
	tb.Helper()
	made, err := Cluster(tb.Context(), record.Channel(0), beats, count, nil)
	if err != nil {
		tb.Fatal(err)
	}
	return made
}

func TestShapeAndTimingAloneSetEctopicBeatsApart(t *testing.T) {
	for _, rhythm := range []string{"pvc", "pac"} {
		record, truth := studytest.Synthetic(t, rhythm, 300)
		machine := studytest.Labelled(truth.Beats, allNormal)
		reviewed, err := Assist(t.Context(), record.Channel(0), machine, truth.Beats, 6)
		if err != nil {
			t.Fatal(err)
		}
		ectopic, wrong := 0, 0
		for i, beat := range truth.Beats {
			if beat.Class != signal.N {
				ectopic++
			}
			if reviewed[i].Class != beat.Class {
				wrong++
			}
		}
		if ectopic < 20 || wrong > 1 || slices.ContainsFunc(machine, func(b signal.Beat) bool { return b.Class != signal.N }) {
			t.Errorf("%s: %d wrong after review, with %d ectopic beats", rhythm, wrong, ectopic)
		}
	}
}

func TestTheSimulatedReviewerKeepsToTheBudget(t *testing.T) {
	record, truth := studytest.Synthetic(t, "pvc", 120)
	reference := studytest.Labelled(truth.Beats, func(signal.Beat) signal.Class { return signal.Q })
	reviewed, err := Assist(t.Context(), record.Channel(0), truth.Beats, reference, 1)
	changed := map[signal.Class]bool{}
	for i, beat := range reviewed {
		if beat.Class == signal.Q {
			changed[truth.Beats[i].Class] = true
		}
	}
	if err != nil || len(changed) != 1 {
		t.Errorf("one look relabelled the classes %v (error %v)", changed, err)
	}
}

func TestEveryBeatIsInOneTemplateAndAnOddOneComesFirst(t *testing.T) {
	record, truth := studytest.Synthetic(t, "sinus", 60)
	samples := make([]float32, record.Length)
	if err := record.Read(samples, 0, 0); err != nil {
		t.Fatal(err)
	}
	const odd = 20
	for i := -20; i < 20; i++ {
		samples[truth.Beats[odd].Sample+i] *= -1
	}
	signal.FillGap(samples[:truth.Beats[0].Sample-30])
	record = signal.NewChannel(samples, record.Rate).Record
	if first := mustCluster(t, record, truth.Beats, 1)[0].Members[0]; first != odd {
		t.Errorf("beat %d is the least typical, want %d", first, odd)
	}
	var members []int
	for _, template := range mustCluster(t, record, truth.Beats, DefaultCount) {
		members = append(members, template.Members...)
	}
	if slices.Sort(members); len(members) != len(truth.Beats) || len(slices.Compact(members)) != len(truth.Beats) {
		t.Errorf("members %v of %d beats", members, len(truth.Beats))
	}
}

func TestAwkwardInput(t *testing.T) {
	flat := signal.NewChannel(make([]float32, 1000), 100)
	signal.FillGap(flat.Record.Source.(signal.Memory)[0][500:])
	for _, beats := range [][]signal.Beat{nil, {{Sample: 0}}, {{Sample: 0}, {Sample: 999, AfterGap: true}}} {
		if made := mustCluster(t, flat.Record, beats, DefaultCount); len(made) != min(len(beats), 1) {
			t.Errorf("%d templates of %d flat beats", len(made), len(beats))
		}
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Cluster(cancelled, flat, []signal.Beat{{}}, 1, nil); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelling gave %v", err)
	}
}

func TestGroupsFollowEdits(t *testing.T) {
	record, truth := studytest.Synthetic(t, "sinus", 60)
	s, made, all := studytest.Open(record, truth), mustCluster(t, record, truth.Beats, 1), len(truth.Beats)
	want := func(sizes ...int) []Group {
		t.Helper()
		groups := Groups(made, s.Snapshot())
		if !slices.EqualFunc(groups, sizes, func(group Group, size int) bool { return len(group.Samples) == size }) {
			t.Fatalf("groups %+v, want sizes %v", groups, sizes)
		}
		return groups
	}
	s.Relabel(s.Snapshot().Samples(3, 4), signal.V)
	if part := want(all-2, 2)[1]; part.Name != "1b" || part.Class != signal.V || !part.Reviewed {
		t.Errorf("pulled out %+v", part)
	}
	s.Undo()
	s.Delete(s.Snapshot().Samples(9))
	if err := s.Insert(truth.Beats[5].Sample+100, signal.S); err != nil {
		t.Fatal(err)
	}
	want(all-1, 1)
	made = PullOut(made, s.Snapshot(), s.Snapshot().Samples(0, 1, 2))
	want(all-4, 3, 1)
}

// dayOfBeats has 100,000 beats, in five minutes of signal that repeat.
func dayOfBeats(b *testing.B) (*signal.Record, []signal.Beat) {
	const count = 100_000
	record, truth := studytest.Synthetic(b, "pvc", 300)
	loop := make(looped, record.Length)
	if err := record.Read(loop, 0, 0); err != nil {
		b.Fatal(err)
	}
	beats := make([]signal.Beat, count)
	for i := range beats {
		beats[i] = truth.Beats[i%len(truth.Beats)]
		beats[i].Sample += i / len(truth.Beats) * len(loop)
	}
	return &signal.Record{Rate: record.Rate, Length: beats[count-1].Sample + 100, Leads: record.Leads[:1], Source: loop}, beats
}

type looped []float32

func (l looped) ReadLead(dst []float32, _, start int) error {
	for done := 0; done < len(dst); {
		done += copy(dst[done:], l[(start+done)%len(l):])
	}
	return nil
}

func BenchmarkCluster100k(b *testing.B) {
	record, beats := dayOfBeats(b)
	for b.Loop() {
		mustCluster(b, record, beats, DefaultCount)
	}
}

// BenchmarkRelabelTemplate100k is all that a key press waits for, at its worst:
// the template holds every normal beat. The sidecar is written meanwhile.
func BenchmarkRelabelTemplate100k(b *testing.B) {
	record, beats := dayOfBeats(b)
	s := study.New(record, nil, study.Options{DataDir: b.TempDir()})
	defer s.Close()
	s.SetAnalysis(analysis.Result{Model: "test", Beats: beats})
	made := mustCluster(b, record, beats, 1)
	groups := Groups(made, s.Snapshot())
	for b.Loop() {
		s.Relabel(groups[0].Samples, (groups[0].Class+1)%signal.V)
		groups = Groups(made, s.Snapshot())
		s.Snapshot().Summary()
	}
	b.ReportMetric(float64(len(groups[0].Samples)), "beats/template")
}
