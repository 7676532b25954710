package rhythm

import (
	"math"
	"sort"

	"ecglens/signal"
)

const secondsPerHour = 3600

// hours returns the empty rows of the hourly table.
func (in Input) hours() []Hour {
	var hours []Hour
	endSeconds := float64(secondsPerHour - in.Start.Minute()*60 - in.Start.Second())
	for start := 0; start < in.Length; endSeconds += secondsPerHour {
		end := int(min(math.Ceil(endSeconds*in.Rate), float64(in.Length)))
		hours = append(hours, Hour{
			Span:   signal.Span{Start: start, End: end},
			Totals: Totals{Events: map[signal.EventKind]int{}},
		})
		start = end
	}
	return hours
}

// hourAt returns the row nearest to sample.
func (s *Summary) hourAt(sample int) *Hour {
	return &s.Hours[sort.Search(len(s.Hours)-1, func(i int) bool { return s.Hours[i].End > sample })]
}

// overlap returns the samples that merged spans share with window.
func overlap(spans []signal.Span, window signal.Span) (samples int) {
	first := sort.Search(len(spans), func(i int) bool { return spans[i].End > window.Start })
	for _, span := range spans[first:] {
		if span.Start >= window.End {
			break
		}
		samples += span.Overlap(window)
	}
	return samples
}
