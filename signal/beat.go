package signal

import "sort"

// Beat is one heartbeat. Slices of beats are ordered by Sample.
type Beat struct {
	Sample int // position of the QRS complex's main peak
	// Probability is the model's estimate a class; all zero before classification.
	Probability [NumClasses]float32
	// AF is the model's probability that the beat lies in atrial fibrillation.
	// Models without a rhythm output leave it 0.
	AF    float32
	Class Class
	// AfterGap means a gap or an unreadable stretch lies between this beat and
	// the one before, so their distance is no RR interval.
	AfterGap bool
}

// Confidence is the model's probability for the beat's class.
func (b Beat) Confidence() float32 { return b.Probability[b.Class] }

// Classified reports whether a model has labelled the beat.
func (b Beat) Classified() bool { return b.Probability != [NumClasses]float32{} }

// RR returns the samples from beat i-1 to beat i, and false where that is no interval.
func RR(beats []Beat, i int) (int, bool) {
	if i <= 0 || i >= len(beats) || beats[i].AfterGap {
		return 0, false
	}
	return beats[i].Sample - beats[i-1].Sample, true
}

// SearchBeats returns the index of the first beat at or after sample, or len(beats).
func SearchBeats(beats []Beat, sample int) int {
	return sort.Search(len(beats), func(i int) bool { return beats[i].Sample >= sample })
}

// NearestBeat returns the index of the beat closest to sample, or -1 with no beats.
func NearestBeat(beats []Beat, sample int) int {
	i := SearchBeats(beats, sample)
	if i == len(beats) || (i > 0 && sample-beats[i-1].Sample <= beats[i].Sample-sample) {
		return i - 1
	}
	return i
}
