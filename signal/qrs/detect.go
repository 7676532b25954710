package qrs

import (
	"context"

	"ecglens/signal"
)

// Detect finds every beat of a channel. Progress, if not nil, hears the share done.
func Detect(ctx context.Context, channel signal.Channel, progress func(float64)) ([]signal.Beat, error) {
	detector, err := New(channel.Rate())
	if err != nil {
		return nil, err
	}
	buffer := make([]float32, 1<<16)
	for start := 0; start < channel.Length(); start += len(buffer) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		block := buffer[:min(len(buffer), channel.Length()-start)]
		if err := channel.Read(block, start); err != nil {
			return nil, err
		}
		detector.feed(block)
		if progress != nil {
			progress(float64(start+len(block)) / float64(channel.Length()))
		}
	}
	return detector.Flush(), nil
}
