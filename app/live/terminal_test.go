//go:build unix

package live

import (
	"context"
	"flag"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"ecglens/app/analysis"
	"ecglens/device"
	"ecglens/device/board"
	"ecglens/device/wire"
	"ecglens/inference"
	"ecglens/inference/inferencetest"
	"ecglens/signal"
	"ecglens/signal/format"
	"ecglens/signal/signaltest"
)

var records = flag.String("records", "100,119,233", "the MIT-BIH records to play, as patterns such as 1??")

func openTerminal(t *testing.T) *board.Terminal {
	t.Helper()
	terminal, err := board.OpenTerminal()
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { terminal.Close() })
	return terminal
}

// throughTerminal records a whole channel as the stock firmware would send it, and checks every stored sample.
func throughTerminal(t *testing.T, channel signal.Channel, model *inference.Model) []signal.Beat {
	t.Helper()
	simulated, terminal := newBoard(t, channel, board.Options{Speed: board.Unpaced}), openTerminal(t)
	ctx, stop := context.WithCancel(t.Context())
	played := make(chan error)
	go func() { played <- terminal.Play(ctx, simulated) }()
	var beats []signal.Beat
	session := acquire(t, Options{
		Connector: device.Serial(terminal.Path()), Model: model,
		Seconds: float64(simulated.Length()) / stockRate, OnSettled: collect(&beats),
	})
	stop()
	sent, _ := simulated.Samples(0, simulated.Length())
	if err := <-played; err != nil || !slices.EqualFunc(samplesOf(t, openRecord(t, session.Path())), sent, sameCount) {
		t.Errorf("%s was not stored sample for sample (%v)", channel.Record.Name, err)
	}
	return beats
}

func sameCount(stored float32, sent wire.Sample) bool {
	return math.Abs(float64(stored)*wire.FilteredScale-sent.Value) < 1e-3
}

func TestMITBIHThroughAPseudoTerminalAgreesWithTheFile(t *testing.T) {
	model := inferencetest.Model(t, "")
	var agreeing, all int
	for _, record := range chosenRecords(t) {
		file, err := analysis.Run(t.Context(), record, analysis.Options{Model: model})
		if err != nil {
			t.Fatal(err)
		}
		same, either := agreement(file.Beats, record.Rate, throughTerminal(t, record.Channel(file.Lead), model))
		t.Logf("%s: %d of %d beats, %.2f %%", record.Name, same, either, 100*float64(same)/float64(either))
		agreeing, all = agreeing+same, all+either
	}
	t.Logf("in all: %d of %d beats, %.2f %%", agreeing, all, 100*float64(agreeing)/float64(all))
	if 100*agreeing < 98*all {
		t.Error("the labels agree on under 98 % of beats")
	}
}

func chosenRecords(t *testing.T) (chosen []*signal.Record) {
	for pattern := range strings.SplitSeq(*records, ",") {
		paths, _ := filepath.Glob(filepath.Join(signaltest.Data(t, "mitdb"), pattern+".hea"))
		if len(paths) == 0 {
			t.Fatalf("no record matches %s", pattern)
		}
		for _, path := range paths {
			chosen = append(chosen, openRecord(t, path))
		}
	}
	return chosen
}

func TestTheNormalBeatsOfRecord100ComeOutN(t *testing.T) {
	record := mitdb(t, "100")
	annotations, err := format.Reference(record)
	if err != nil {
		t.Fatal(err)
	}
	normal := slices.DeleteFunc(signal.AnnotatedBeats(annotations, record.Length), func(beat signal.Beat) bool { return beat.Class != signal.N })
	same, _ := agreement(normal, record.Rate, throughTerminal(t, record.Channel(0), inferencetest.Model(t, "")))
	t.Logf("%d of %d", same, len(normal))
	if same < len(normal)-2 {
		t.Errorf("%d of %d normal beats came out N", same, len(normal))
	}
}

// The port's name is a link, which goes before its terminal does, as a USB port's name goes with its board.
func TestFaultsOfARealPortDoOnlyLocalHarm(t *testing.T) {
	simulated := newBoard(t, signal.NewChannel(regular(40), stockRate), board.Options{})
	sent, _ := simulated.Samples(0, simulated.Length())
	sent[700].Value = -1526 // 0A FA
	var frames []byte
	for _, sample := range sent {
		frames = simulated.Protocol().NewEncoder().Encode(frames, sample)
	}
	const frame, half = 16, 2500
	path := filepath.Join(t.TempDir(), "ttyUSB0")
	plug := func() *board.Terminal {
		terminal := openTerminal(t)
		if err := os.Symlink(terminal.Path(), path); err != nil {
			t.Fatal(err)
		}
		return terminal
	}

	terminal := plug()
	session := start(t, Options{Connector: device.Serial(path), Seconds: 40, Patience: time.Minute})
	_, _ = terminal.Write(slices.Concat(frames[5:frame], frames[:1000*frame], []byte("\x0A\x0Bnoise\xFA"), frames[1000*frame:half*frame+7]))
	if err := terminal.Drain(t.Context()); err != nil || os.Remove(path) != nil || terminal.Close() != nil {
		t.Fatal("cannot unplug", err)
	}
	_, _ = plug().Write(slices.Concat(frames[9:frame], frames[half*frame:]))
	if err := session.Wait(); err != nil {
		t.Fatal(err)
	}

	stored := samplesOf(t, openRecord(t, session.Path()))
	if !signal.IsGap(stored[half]) || !slices.EqualFunc(slices.DeleteFunc(stored, signal.IsGap), sent, sameCount) {
		t.Error("the recording is not what was sent, with a gap in the middle")
	}
	if beats := session.Snapshot().Total; beats < 46 || beats > 51 {
		t.Errorf("%d beats of 50", beats)
	}
}

// agreement counts the beats that a file and a stock board's session have in the same place
// with the same label, and the beats that either has.
func agreement(file []signal.Beat, fileRate float64, live []signal.Beat) (same, either int) {
	either = len(file) + len(live)
	for _, beat := range file {
		at := int(float64(beat.Sample) * stockRate / fileRate)
		i := signal.NearestBeat(live, at)
		if i < 0 || float64(max(live[i].Sample-at, at-live[i].Sample)) > sameBeat*stockRate {
			continue
		}
		if live[i].Class == beat.Class {
			same++
		}
		either, live = either-1, live[i+1:]
	}
	return same, either
}
