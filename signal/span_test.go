package signal

import (
	"slices"
	"testing"
)

func TestMergeSpans(t *testing.T) {
	spans := []Span{{20, 30}, {0, 10}, {2, 4}, {10, 12}, {15, 15}}
	if got := MergeSpans(spans, 0); !slices.Equal(got, []Span{{0, 12}, {20, 30}}) {
		t.Errorf("without slack: %v", got)
	}
	if got := MergeSpans(spans, 8); !slices.Equal(got, []Span{{0, 30}}) {
		t.Errorf("with slack: %v", got)
	}
}

func TestSubtractSpans(t *testing.T) {
	got := SubtractSpans([]Span{{0, 10}, {20, 30}, {40, 50}}, []Span{{2, 4}, {8, 22}, {35, 60}})
	if !slices.Equal(got, []Span{{0, 2}, {4, 8}, {22, 30}}) {
		t.Errorf("got %v", got)
	}
}
