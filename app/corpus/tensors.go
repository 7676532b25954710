package corpus

import (
	"context"
	"errors"
	"path/filepath"
	"slices"

	"ecglens/inference/dataset"
	"ecglens/inference/protocol"
	"ecglens/inference/recipe"
	"ecglens/inference/score"
	"ecglens/signal"
	"ecglens/signal/quality"
)

// The values of a "labels" tensor beyond the classes.
const (
	labelExtra    = signal.NumClasses     // a detection that is no beat
	labelUnscored = signal.NumClasses + 1 // a detection in ventricular flutter
)

// The values of a "rhythm" tensor.
const (
	rhythmOther uint8 = iota
	rhythmFibrillation
	rhythmFlutter
)

// TensorOptions say which beats of a record become tensors.
type TensorOptions struct {
	Recipe recipe.Recipe
	Lead   string
	// Detect takes the detector's beats in place of the reference positions.
	Detect bool
}

// WriteTensors writes, in folder, NAME.INPUT.npy for each input of the recipe and
// NAME.labels.npy, NAME.samples.npy and NAME.rhythm.npy, all with a row a beat.
// Under a protocol it leaves out unused beats and adds NAME.parts.npy.
func (r *Record) WriteTensors(ctx context.Context, folder string, options TensorOptions) error {
	lead, err := r.ChooseLead(ctx, options.Lead)
	if err != nil {
		return err
	}
	beats, label := r.Positions(), func(i int) uint8 { return uint8(r.Beats[i].Class) }
	if options.Detect {
		if beats, label, err = r.detect(ctx, lead); err != nil {
			return err
		}
	}
	prefix, spans := filepath.Join(folder, r.Name), []signal.Span{{End: len(beats)}}
	if r.Parts != nil {
		spans = protocol.Spans(r.Parts, protocol.Training, protocol.Validation, protocol.Test)
		err = dataset.WriteColumn(prefix, "parts", spans, func(i int) uint8 { return uint8(r.Parts[i]) })
	}
	rhythmAt := r.rhythms()
	return errors.Join(err,
		dataset.WriteInputs(ctx, prefix, options.Recipe, r.Channel(lead), beats, spans),
		dataset.WriteColumn(prefix, "labels", spans, label),
		dataset.WriteColumn(prefix, "samples", spans, func(i int) int64 { return int64(beats[i].Sample) }),
		dataset.WriteColumn(prefix, "rhythm", spans, func(i int) uint8 { return rhythmAt(beats[i].Sample) }),
	)
}

// detect finds the beats and gives each the label of its reference beat.
func (r *Record) detect(ctx context.Context, lead int) ([]signal.Beat, func(int) uint8, error) {
	scan, err := quality.Scan(ctx, r.Channel(lead), nil)
	if err != nil {
		return nil, nil, err
	}
	labels := slices.Repeat([]uint8{labelUnscored}, len(scan.Beats))
	for _, pair := range score.Match(r.Beats, scan.Beats, r.Rate, score.SkippedSpans(r.Annotations, r.Length)) {
		switch {
		case pair.Reference == score.None:
			labels[pair.Found] = labelExtra
		case pair.Found != score.None:
			labels[pair.Found] = uint8(r.Beats[pair.Reference].Class)
		}
	}
	return scan.Beats, func(i int) uint8 { return labels[i] }, nil
}

func (r *Record) rhythms() func(sample int) uint8 {
	fibrillation := score.RhythmSpans(r.Annotations, r.Length, score.Fibrillation)
	flutter := score.RhythmSpans(r.Annotations, r.Length, score.Flutter)
	return func(sample int) uint8 {
		holds := func(span signal.Span) bool { return span.Contains(sample) }
		switch {
		case slices.ContainsFunc(fibrillation, holds):
			return rhythmFibrillation
		case slices.ContainsFunc(flutter, holds):
			return rhythmFlutter
		}
		return rhythmOther
	}
}
