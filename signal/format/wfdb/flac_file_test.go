package wfdb

import (
	"bytes"
	"testing"

	"github.com/mewkiz/flac"
	"github.com/mewkiz/flac/frame"
	"github.com/mewkiz/flac/meta"

	"ecglens/signal/format/internal/formattest"
)

const flacBlockSize, flacBlocks = 16, 5

// flacStream encodes the samples 0, 1, 2 and so on.
func flacStream(tb testing.TB) string {
	var out bytes.Buffer
	encoder, err := flac.NewEncoder(&out, &meta.StreamInfo{
		BlockSizeMin: flacBlockSize, BlockSizeMax: flacBlockSize, SampleRate: 96000, NChannels: 1, BitsPerSample: 16,
	})
	for block := 0; block < flacBlocks && err == nil; block++ {
		samples := make([]int32, flacBlockSize)
		for i := range samples {
			samples[i] = int32(block*flacBlockSize + i)
		}
		err = encoder.WriteFrame(&frame.Frame{
			Header:    frame.Header{HasFixedBlockSize: true, BlockSize: flacBlockSize, SampleRate: 96000, BitsPerSample: 16},
			Subframes: []*frame.Subframe{{SubHeader: frame.SubHeader{Pred: frame.PredVerbatim}, Samples: samples, NSamples: flacBlockSize}},
		})
	}
	if err != nil {
		tb.Fatal(err)
	}
	return out.String()
}

func TestATruncatedFLACStreamOpensToItsLastWholeBlock(t *testing.T) {
	stream := flacStream(t)
	record := mustOpen(t, files("r 1 100 80\nr.dat 516 1\n", "r.dat", stream[:len(stream)-3]))
	formattest.Warned(t, record, "64 of the 80")
	got := make([]float32, 2)
	for _, start := range []int{47, 3, 62} {
		if err := record.Read(got, 0, start); err != nil || got[0] != float32(start) || got[1] != float32(start+1) {
			t.Errorf("from %d: got %v, %v", start, got, err)
		}
	}
}
