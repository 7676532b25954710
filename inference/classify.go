package inference

import (
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"ecglens/inference/ort"
	"ecglens/signal"
)

// Classify labels beats[from:to] in place, on every core. The other beats serve as context.
func (m *Model) Classify(ctx context.Context, channel signal.Channel, beats []signal.Beat, from, to int) error {
	return m.ClassifySpans(ctx, channel, beats, []signal.Span{{Start: from, End: to}})
}

// ClassifySpans is Classify for several ranges of beat indices, which must not overlap.
func (m *Model) ClassifySpans(ctx context.Context, channel signal.Channel, beats []signal.Beat, spans []signal.Span) error {
	// Batches read one another's beats as context, so the labels are copied in only when all have ended.
	var mutex sync.Mutex
	labelled := map[int][]signal.Beat{}
	err := m.eachBatch(ctx, channel, beats, spans, func(batch signal.Span, outputs []ort.Tensor, skip int) error {
		copies := slices.Clone(beats[batch.Start:batch.End])
		if err := m.label(copies, outputs, skip); err != nil {
			return err
		}
		mutex.Lock()
		defer mutex.Unlock()
		labelled[batch.Start] = copies
		return nil
	})
	for start, copies := range labelled {
		copy(beats[start:], copies)
	}
	return err
}

// Features returns the model's inner description of each of beats[from:to], or
// its class scores if it has no such output.
func (m *Model) Features(ctx context.Context, channel signal.Channel, beats []signal.Beat, from, to int) ([][]float32, error) {
	index := m.session.Output(featuresOutput)
	if index < 0 {
		index = m.scoresOutput()
	}
	features := make([][]float32, max(to-from, 0))
	spans := []signal.Span{{Start: from, End: to}}
	err := m.eachBatch(ctx, channel, beats, spans, func(batch signal.Span, outputs []ort.Tensor, skip int) error {
		for i := range batch.Len() {
			features[batch.Start-from+i] = row(outputs[index], skip+i)
		}
		return nil
	})
	return features, err
}

// eachBatch runs the model over the spans. The first skip rows of the outputs belong to the margin before the batch.
func (m *Model) eachBatch(ctx context.Context, channel signal.Channel, beats []signal.Beat, spans []signal.Span,
	use func(batch signal.Span, outputs []ort.Tensor, skip int) error,
) error {
	batches, err := m.batches(spans, len(beats))
	if err != nil || len(batches) == 0 {
		return err
	}
	fill, err := m.recipe.Bind(channel, beats)
	if err != nil {
		return err
	}
	var taken atomic.Int64
	group, ctx := errgroup.WithContext(ctx)
	for range min(runtime.GOMAXPROCS(0), len(batches)) {
		group.Go(func() error {
			var buffers [][]float32
			for next := int(taken.Add(1)) - 1; next < len(batches); next = int(taken.Add(1)) - 1 {
				batch := batches[next]
				first, end := max(batch.Start-m.layout.Margin, 0), min(batch.End+m.layout.Margin, len(beats))
				buffers = m.layout.Buffers(buffers, end-first)
				if err := errors.Join(ctx.Err(), fill(buffers, first, end)); err != nil {
					return err
				}
				outputs, err := m.run(buffers, end-first)
				if err == nil {
					err = use(batch, outputs, batch.Start-first)
				}
				if err != nil {
					return fmt.Errorf("model %s: %w", m.Card.ID, err)
				}
			}
			return nil
		})
	}
	return group.Wait()
}

func (m *Model) batches(spans []signal.Span, count int) ([]signal.Span, error) {
	var batches []signal.Span
	for _, span := range spans {
		if span.Start < 0 || span.End > count || span.Len() < 0 {
			return nil, fmt.Errorf("beats %d to %d are outside the %d there are", span.Start, span.End, count)
		}
		for start := span.Start; start < span.End; start += m.layout.Batch {
			batches = append(batches, signal.Span{Start: start, End: min(start+m.layout.Batch, span.End)})
		}
	}
	return batches, nil
}

func (m *Model) scoresOutput() int { return max(m.session.Output(probabilitiesOutput), 0) }

// label copies the outputs, from row skip on, into beats.
func (m *Model) label(beats []signal.Beat, outputs []ort.Tensor, skip int) error {
	scores, af := outputs[m.scoresOutput()], m.session.Output(afOutput)
	if width := len(row(scores, 0)); width != len(m.classes) {
		return fmt.Errorf("the ONNX file gives %d values a beat, but the card lists %d classes", width, len(m.classes))
	}
	for i := range beats {
		probabilities := row(scores, skip+i)
		if m.Card.Logits {
			softmax(probabilities)
		}
		beat := &beats[i]
		beat.Probability, beat.Class, beat.AF = [signal.NumClasses]float32{}, m.classes[0], 0
		var sum float32
		for column, class := range m.classes {
			beat.Probability[class] = probabilities[column]
			sum += max(probabilities[column], -probabilities[column])
			if probabilities[column] > beat.Probability[beat.Class] {
				beat.Class = class
			}
		}
		if !(sum > 0.99 && sum < 1.01) {
			return fmt.Errorf(`the outputs %v are no probabilities: if they are logits, add "logits": true to the card`, probabilities)
		}
		if af >= 0 {
			beat.AF = row(outputs[af], skip+i)[0]
		}
	}
	return nil
}

func row(tensor ort.Tensor, index int) []float32 {
	width := len(tensor.Data) / tensor.Shape[0]
	return tensor.Data[index*width:][:width:width]
}

func softmax(values []float32) {
	largest := slices.Max(values)
	var sum float32
	for i, value := range values {
		values[i] = float32(math.Exp(float64(value - largest)))
		sum += values[i]
	}
	for i := range values {
		values[i] /= sum
	}
}
