// Package templates gathers beats of like shape, timing and label, so that a
// reviewer can judge thousands of them by looking at one.
package templates

import (
	"cmp"
	"context"
	"slices"

	"ecglens/signal"
	"ecglens/signal/dsp"
)

// DefaultCount is how many templates a reviewer is offered at first.
const DefaultCount = 12

const (
	// A beat's weight in the splitting is the model's doubt about it, plus these.
	baseWeight, ectopicWeight = 0.01, 0.02
	// leastGain stops the splitting of beats that are all alike.
	leastGain      = 1e-3
	settlingRounds = 3
	// verdictEmphasis is how much more timing and the model's verdict count in being typical than in being alike.
	verdictEmphasis = 3
)

// Template is a set of like beats.
type Template struct {
	// Members index the beats that were clustered, from the least typical to the most.
	Members []int
}

// Representative returns the index of the most typical beat.
func (t Template) Representative() int { return t.Members[len(t.Members)-1] }

// Cluster divides beats into at most count templates, or one a class if that is
// more. No template mixes classes, and the finest are where the model is least
// sure. They come in order of class, then largest first. The result depends on
// nothing but the arguments. Progress may be nil, and is called from several goroutines.
func Cluster(ctx context.Context, channel signal.Channel, beats []signal.Beat, count int, progress func(float64)) ([]Template, error) {
	described, err := describe(ctx, channel, beats, progress)
	if err != nil {
		return nil, err
	}
	s := space{features: described, weights: make([]float32, len(beats))}
	var byClass [signal.NumClasses][]int
	for i, beat := range beats {
		byClass[beat.Class] = append(byClass[beat.Class], i)
		s.weights[i] = baseWeight + 1 - beat.Confidence()
		if beat.Class != signal.N {
			s.weights[i] += ectopicWeight
		}
	}
	var clusters []cluster
	for _, members := range byClass {
		if len(members) > 0 {
			clusters = append(clusters, s.newCluster(members))
		}
	}
	for len(clusters) > 0 && len(clusters) < count {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		slices.SortStableFunc(clusters, func(a, b cluster) int { return cmp.Compare(b.gain, a.gain) })
		if clusters[0].gain < leastGain {
			break
		}
		first, second := s.halve(clusters[0])
		clusters = append(clusters[1:], first, second)
	}
	for range settlingRounds {
		clusters = s.settle(clusters, beats)
	}
	slices.SortStableFunc(clusters, func(a, b cluster) int {
		return cmp.Or(cmp.Compare(beats[a.members[0]].Class, beats[b.members[0]].Class), cmp.Compare(len(b.members), len(a.members)))
	})
	templates := make([]Template, len(clusters))
	for i, c := range clusters {
		templates[i] = s.rank(c.members)
	}
	return templates, nil
}

// rank orders a cluster's beats by their distance from its mean, farthest first.
func (s space) rank(members []int) Template {
	var middle centre
	for _, beat := range members {
		dsp.AddScaled(middle[:], 1/float32(len(members)), s.of(beat))
	}
	type ranked struct {
		distance float32
		beat     int
	}
	order := make([]ranked, len(members))
	for i, beat := range members {
		point := s.of(beat)
		order[i] = ranked{squaredDistance(point, middle[:]) + verdictEmphasis*squaredDistance(point[timingAt:], middle[timingAt:]), beat}
	}
	slices.SortFunc(order, func(a, b ranked) int {
		return cmp.Or(cmp.Compare(b.distance, a.distance), cmp.Compare(a.beat, b.beat))
	})
	template := Template{Members: make([]int, len(order))}
	for i, member := range order {
		template.Members[i] = member.beat
	}
	return template
}
