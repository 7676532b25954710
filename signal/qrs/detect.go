package qrs

import (
	"context"
	"runtime"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"ecglens/signal"
)

// A record is cut into chunks at fixed times, so its beats do not depend on the number of cores.
const (
	chunkSeconds = 1200
	// Each chunk's detector starts early, to learn the beats, and runs on past the end.
	leadInSeconds  = 40
	leadOutSeconds = 3
	readSize       = 1 << 16
)

// Detection is a beat with the detector's evidence for it.
type Detection struct {
	Sample int
	// Confidence is the probability that this is a beat.
	Confidence float32
	// Likeness is the highest correlation with any of the 32 beats before.
	Likeness float32
	// Height is the QRS complex's size from peak to peak below 37 Hz, in the signal's unit.
	Height   float32
	AfterGap bool
}

// Beats returns detections as beats without labels.
func Beats(detections []Detection) []signal.Beat {
	if len(detections) == 0 {
		return nil
	}
	beats := make([]signal.Beat, len(detections))
	for i, d := range detections {
		beats[i] = signal.Beat{Sample: d.Sample, AfterGap: d.AfterGap}
	}
	return beats
}

// Detect finds every beat of a channel, on all cores. Progress, if not nil, hears the
// share done, from one goroutine at a time. It judges no stretch unreadable: quality.Scan does.
func Detect(ctx context.Context, channel signal.Channel, progress func(float64)) ([]signal.Beat, error) {
	detections, err := Survey(ctx, channel, progress)
	return Beats(detections), err
}

// Survey is Detect with the evidence for each beat.
func Survey(ctx context.Context, channel signal.Channel, progress func(float64)) ([]Detection, error) {
	if err := CheckRate(channel.Rate()); err != nil {
		return nil, err
	}
	networks, err := trained()
	if err != nil {
		return nil, err
	}
	size := int(chunkSeconds * channel.Rate())
	chunks := make([][]Detection, max((channel.Length()+size/2)/size, 1))
	var mutex sync.Mutex
	done := 0
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i := range chunks {
		span := signal.Span{Start: i * size, End: (i + 1) * size}
		if i == len(chunks)-1 {
			span.End = channel.Length()
		}
		group.Go(func() (err error) {
			if chunks[i], err = surveyChunk(ctx, networks, channel, span); err == nil && progress != nil {
				mutex.Lock()
				defer mutex.Unlock()
				done++
				progress(float64(done) / float64(len(chunks)))
			}
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	return join(chunks, int(refractory*channel.Rate()/workRate)), nil
}

// surveyChunk returns the beats in span, and any just after it, which the next chunk might place just before it.
func surveyChunk(ctx context.Context, networks *networks, channel signal.Channel, span signal.Span) ([]Detection, error) {
	rate := channel.Rate()
	start := max(span.Start-int(leadInSeconds*rate), 0)
	end := min(span.End+int(leadOutSeconds*rate), channel.Length())
	detector := startAt(networks, rate, start)
	buffer := make([]float32, min(readSize, end-start))
	for ; start < end; start += len(buffer) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		block := buffer[:min(len(buffer), end-start)]
		if err := channel.Read(block, start); err != nil {
			return nil, err
		}
		detector.feed(block)
	}
	detector.finish()
	beyond := span.End + int(refractory*rate/workRate)
	return slices.DeleteFunc(detector.found, func(d Detection) bool { return d.Sample < span.Start || d.Sample >= beyond }), nil
}

// join concatenates chunks, keeping the first of two beats within distance samples at a seam.
func join(chunks [][]Detection, distance int) []Detection {
	count := 0
	for _, chunk := range chunks {
		count += len(chunk)
	}
	all := make([]Detection, 0, count)
	for _, chunk := range chunks {
		for len(all) > 0 && len(chunk) > 0 && chunk[0].Sample < all[len(all)-1].Sample+distance {
			chunk = chunk[1:]
		}
		all = append(all, chunk...)
	}
	return all
}
