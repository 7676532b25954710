package review

import (
	"fmt"
	"math"
	"slices"

	"ecglens/app/study"
	"ecglens/app/words"
	"ecglens/signal"
	"ecglens/signal/dsp"
)

// Steps of the keyboard, in seconds.
const (
	cursorStep = 0.04
	beatStep   = 0.008
)

// targets returns the samples of the beats that an edit applies to: those in the stretch, or else the selected one.
func (v *view) targets() []int {
	snapshot := v.ws.Snapshot()
	if v.stretch.Len() > 0 {
		var samples []int
		for _, beat := range snapshot.Beats[signal.SearchBeats(snapshot.Beats, v.stretch.Start):signal.SearchBeats(snapshot.Beats, v.stretch.End)] {
			samples = append(samples, beat.Sample)
		}
		return samples
	}
	if i, ok := v.ws.Selected(); ok {
		return snapshot.Samples(i)
	}
	return nil
}

func (v *view) hasTargets() bool {
	_, selected := v.ws.Selected()
	return selected || v.stretch.Len() > 0
}

// editTargets applies an edit to the targets and says so. If they are out of sight it only shows them, so that nothing changes unseen.
func (v *view) editTargets(report string, edit func(samples []int)) {
	samples := v.targets()
	if sight := v.paper.InSight(); len(samples) == 0 {
		v.ws.Say("No beat is selected.")
	} else if samples[0] >= sight.End || samples[len(samples)-1] < sight.Start {
		v.paper.Centre(samples[0])
		v.ws.Say("This is the selection. Press the key again to change it.")
	} else {
		edit(samples)
		v.edited(fmt.Sprintf(report, words.Plural(len(samples), "beat")))
	}
}

func (v *view) edited(report string) {
	v.ws.Sync()
	v.ws.Say(report)
}

func (v *view) relabel(class signal.Class) {
	v.editTargets("%s labelled "+class.String()+".", func(samples []int) { v.ws.Study().Relabel(samples, class) })
}

func (v *view) insertBeat() {
	sample := peakNear(v.ws.Snapshot().Channel(), v.ws.Cursor())
	if err := v.ws.Study().Insert(sample, signal.N); err != nil {
		v.ws.Say("Cannot insert a beat: " + err.Error() + ".")
		return
	}
	v.edited("Beat inserted as N. A class letter changes that.")
	v.ws.SetCursor(sample)
}

// peakNear returns the sample close to a place that lies furthest from the baseline, since no hand is exact to a sample.
func peakNear(channel signal.Channel, sample int) int {
	const reachSeconds, contextSeconds = 0.06, 0.3
	reach, context := int(reachSeconds*channel.Rate()), int(contextSeconds*channel.Rate())
	window := make([]float32, 2*context+1)
	if err := channel.Read(window, sample-context); err != nil {
		return sample
	}
	baseline := dsp.Median(slices.DeleteFunc(slices.Clone(window), signal.IsGap))
	best, height := sample, 0.0
	for offset := -reach; offset <= reach; offset++ {
		if distance := math.Abs(float64(window[context+offset] - baseline)); distance > height {
			best, height = sample+offset, distance
		}
	}
	return best
}

func (v *view) moveBeat(from, to int) {
	if err := v.ws.Study().Move(from, to); err != nil {
		v.ws.Say("Cannot move the beat: " + err.Error() + ".")
		return
	}
	v.edited(fmt.Sprintf("Beat moved by %+.0f ms.", 1000*v.ws.Snapshot().Record.Seconds(to-from)))
	v.ws.SetCursor(to)
}

func (v *view) samplesIn(seconds float64, direction study.Direction) int {
	return int(direction) * max(1, int(math.Round(seconds*v.ws.Snapshot().Record.Rate)))
}

// nudgeBeat moves the selected beat, or both legs of the calipers while they are out.
func (v *view) nudgeBeat(direction study.Direction) {
	if v.calipers != nil {
		v.nudgeCalipers([2]int{int(direction), int(direction)})
	} else if _, ok := v.ws.Selected(); ok {
		v.moveBeat(v.place(), v.place()+v.samplesIn(beatStep, direction))
	}
}

// nudgeCursor moves the cursor, or one leg of the calipers while they are out.
func (v *view) nudgeCursor(direction study.Direction) {
	if v.calipers != nil {
		v.nudgeCalipers([2]int{0, int(direction)})
	} else {
		v.ws.SetCursor(v.ws.Cursor() + v.samplesIn(cursorStep, direction))
	}
}
