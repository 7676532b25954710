package templates

import (
	"context"
	"math"
	"runtime"

	"golang.org/x/sync/errgroup"

	"ecglens/signal"
	"ecglens/signal/dsp"
)

// A beat is described at shapeRate by these groups of numbers, in this order.
const (
	qrsPoints    = 18 // from -88 ms, every 12 ms
	tPoints      = 6  // from 140 ms, every 40 ms
	pPoints      = 12 // from -264 ms, every 16 ms
	shapePoints  = qrsPoints + tPoints + pPoints
	sizeAt       = shapePoints
	timingAt     = sizeAt + 1
	timingPoints = 5
	verdictAt    = timingAt + timingPoints
	dimensions   = verdictAt + signal.NumClasses + 1 // the last is AF; 48 suits the vector kernels

	shapeRate    = 125.0 // Hz
	chunkSeconds = 120.0 // of signal read at once
	marginPoints = 250   // around a chunk, for the filters to settle
)

// How much each group counts in the distance between beats, where a QRS complex
// has length 1. Chosen on DS1 and svdb, labelled by models that had not seen them.
const (
	tWeight       = 1.0
	pWeight       = 0.8
	sizeWeight    = 1.0
	verdictWeight = 1.0
	afWeight      = 0.5
)

// features holds dimensions numbers a beat.
type features []float32

func (f features) of(beat int) []float32 { return f[beat*dimensions : (beat+1)*dimensions] }

// describe measures every beat. Nothing in it depends on the signal's unit or polarity.
func describe(ctx context.Context, channel signal.Channel, beats []signal.Beat, progress func(float64)) (features, error) {
	described := make(features, len(beats)*dimensions)
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	for first := 0; first < len(beats); {
		end := max(first+1, signal.SearchBeats(beats, beats[first].Sample+int(chunkSeconds*channel.Rate())))
		chunk, rows := beats[first:end], described[first*dimensions:end*dimensions]
		group.Go(func() error {
			if err := ctx.Err(); err != nil {
				return err
			}
			if progress != nil {
				progress(float64(chunk[0].Sample) / float64(channel.Length()))
			}
			return describeShapes(rows, channel, chunk)
		})
		first = end
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	describeTiming(described, beats)
	describeVerdicts(described, beats)
	return described, nil
}

// describeVerdicts fills in what the model made of each beat.
func describeVerdicts(described features, beats []signal.Beat) {
	for i, beat := range beats {
		row := described.of(i)
		for class, probability := range beat.Probability {
			// The root spreads out small doubts, which is where the model's mistakes gather.
			row[verdictAt+class] = verdictWeight * float32(math.Sqrt(float64(probability)))
		}
		row[dimensions-1] = afWeight * beat.AF
	}
}

// describeShapes fills in the shapes of neighbouring beats, each against its own size.
func describeShapes(rows features, channel signal.Channel, beats []signal.Beat) error {
	toPoints := shapeRate / channel.Rate()
	start := int(float64(beats[0].Sample)*toPoints) - marginPoints
	wave := make([]float32, int(float64(beats[len(beats)-1].Sample)*toPoints)+marginPoints-start)
	if err := dsp.ReadResampled(wave, channel, start, shapeRate); err != nil {
		return err
	}
	dsp.FillGaps(wave)
	dsp.ZeroPhase(wave, dsp.HighPass(0.7, shapeRate))
	dsp.ZeroPhase(wave, dsp.LowPass(28, shapeRate))

	sizes := make([]float32, len(beats))
	for i, beat := range beats {
		peak, row := float64(beat.Sample)*toPoints-float64(start), rows.of(i)
		qrs, t, p := row[:qrsPoints], row[qrsPoints:qrsPoints+tPoints], row[qrsPoints+tPoints:shapePoints]
		sampleEvery(qrs, wave, peak, -88, 12)
		sampleEvery(t, wave, peak, 140, 40)
		sampleEvery(p, wave, peak, -264, 16)
		level := mean(qrs)
		shiftAndScale(qrs, level, 1)
		sizes[i] = max(float32(math.Sqrt(float64(dsp.Dot(qrs, qrs)))), 1e-12)
		shiftAndScale(qrs, 0, 1/sizes[i])
		shiftAndScale(t, mean(t), tWeight/sizes[i])
		removeTrend(p)
		shiftAndScale(p, 0, pWeight/sizes[i])
		limitLength(t, tWeight)
		limitLength(p, pWeight/3)
		row[sizeAt] = sizes[i]
	}
	usual := dsp.Median(sizes)
	for i := range beats {
		rows.of(i)[sizeAt] = sizeWeight * logRatio(rows.of(i)[sizeAt], usual)
	}
	return nil
}

// sampleEvery interpolates wave at fromMS, fromMS+stepMS and so on after the point peak.
func sampleEvery(dst, wave []float32, peak, fromMS, stepMS float64) {
	for i := range dst {
		position := peak + (fromMS+float64(i)*stepMS)*shapeRate/1000
		whole := int(position)
		dst[i] = wave[whole] + float32(position-float64(whole))*(wave[whole+1]-wave[whole])
	}
}

func mean(values []float32) float32 {
	var sum float32
	for _, value := range values {
		sum += value
	}
	return sum / float32(len(values))
}

func shiftAndScale(values []float32, level, scale float32) {
	for i := range values {
		values[i] = (values[i] - level) * scale
	}
}

// removeTrend subtracts the least-squares line, which is mostly the T wave before.
func removeTrend(values []float32) {
	level, middle := mean(values), float32(len(values)-1)/2
	var moment, spread float32
	for i, value := range values {
		moment += (float32(i) - middle) * value
		spread += (float32(i) - middle) * (float32(i) - middle)
	}
	for i := range values {
		values[i] -= level + (float32(i)-middle)*moment/spread
	}
}

// limitLength keeps an artefact beside a beat from outweighing the beat.
func limitLength(values []float32, limit float32) {
	if length := float32(math.Sqrt(float64(dsp.Dot(values, values)))); length > limit {
		shiftAndScale(values, 0, limit/length)
	}
}

// logRatio is limited to a factor of about two either way.
func logRatio(a, b float32) float32 { return min(max(float32(math.Log(float64(a/b))), -0.8), 0.8) }
