package templates

import (
	"math"
	"math/rand/v2"
	"slices"

	"ecglens/signal"
	"ecglens/signal/dsp"
)

const (
	// fitBeats bounds the beats that a split is fitted on, so that a week costs little more than a day.
	fitBeats   = 4000
	attempts   = 4
	iterations = 12
)

// space is the described beats, each with a weight for how much its place matters.
type space struct {
	features
	weights []float32
}

// cluster is a set of beats with the best way found to halve it.
type cluster struct {
	members []int
	plane   plane
	gain    float64 // the weighted squared distance that halving would save
}

// plane separates two centres.
type plane struct {
	normal [dimensions]float32
	offset float32
}

func (p *plane) side(point []float32) int {
	if dsp.Dot(p.normal[:], point) > p.offset {
		return 1
	}
	return 0
}

type centre = [dimensions]float32

func between(a, b *centre) plane {
	var p plane
	for i := range p.normal {
		p.normal[i] = b[i] - a[i]
		p.offset += p.normal[i] * (a[i] + b[i]) / 2
	}
	return p
}

func squaredDistance(a, b []float32) float32 {
	return max(0, dsp.Dot(a, a)-2*dsp.Dot(a, b)+dsp.Dot(b, b))
}

// newCluster tries weighted 2-means from a few seeded starts and keeps the best.
func (s space) newCluster(members []int) cluster {
	best := cluster{members: members}
	random := rand.New(rand.NewPCG(uint64(len(members)), uint64(members[0])))
	sample := members
	if len(members) > fitBeats {
		sample = make([]int, fitBeats)
		for i := range sample {
			sample[i] = members[random.IntN(len(members))]
		}
	}
	for range attempts {
		first := s.draw(random, sample, func(int) float32 { return 1 })
		second := s.draw(random, sample, func(beat int) float32 { return squaredDistance(s.of(beat), s.of(first)) })
		plane, gain := s.twoMeans(sample, [2]centre{centre(s.of(first)), centre(s.of(second))})
		if gain *= float64(len(members)) / float64(len(sample)); gain > best.gain {
			best.plane, best.gain = plane, gain
		}
	}
	return best
}

// draw picks a beat with a chance in proportion to its weight times its odds.
func (s space) draw(random *rand.Rand, beats []int, odds func(beat int) float32) int {
	chosen, total := beats[0], float32(0)
	for _, beat := range beats {
		share := s.weights[beat] * odds(beat)
		if total += share; random.Float32()*total < share {
			chosen = beat
		}
	}
	return chosen
}

func (s space) twoMeans(beats []int, centres [2]centre) (divider plane, gain float64) {
	for range iterations {
		divider = between(&centres[0], &centres[1])
		var next [2]centre
		var mass [2]float32
		for _, beat := range beats {
			side := divider.side(s.of(beat))
			dsp.AddScaled(next[side][:], s.weights[beat], s.of(beat))
			mass[side] += s.weights[beat]
		}
		if mass[0] == 0 || mass[1] == 0 {
			return divider, 0
		}
		shiftAndScale(next[0][:], 0, 1/mass[0])
		shiftAndScale(next[1][:], 0, 1/mass[1])
		gain = float64(mass[0] * mass[1] / (mass[0] + mass[1]) * squaredDistance(next[0][:], next[1][:]))
		if next == centres {
			break
		}
		centres = next
	}
	return divider, gain
}

// halve splits a cluster that has a gain. Its plane had sampled beats on both sides, so neither half is empty.
func (s space) halve(c cluster) (cluster, cluster) {
	var halves [2][]int
	for _, beat := range c.members {
		side := c.plane.side(s.of(beat))
		halves[side] = append(halves[side], beat)
	}
	return s.newCluster(halves[0]), s.newCluster(halves[1])
}

// settle moves each beat to the nearest cluster of its class, which mends the borders that early halvings drew.
func (s space) settle(clusters []cluster, beats []signal.Beat) []cluster {
	centres := make([]centre, len(clusters))
	var ofClass [signal.NumClasses][]int
	for i, c := range clusters {
		var mass float32
		for _, beat := range c.members {
			dsp.AddScaled(centres[i][:], s.weights[beat], s.of(beat))
			mass += s.weights[beat]
		}
		shiftAndScale(centres[i][:], 0, 1/mass)
		class := beats[c.members[0]].Class
		ofClass[class] = append(ofClass[class], i)
	}
	settled := make([]cluster, len(clusters))
	for beat := range beats {
		candidates := ofClass[beats[beat].Class]
		nearest, least := candidates[0], float32(math.Inf(1))
		for _, i := range candidates {
			if distance := squaredDistance(s.of(beat), centres[i][:]); distance < least {
				nearest, least = i, distance
			}
		}
		settled[nearest].members = append(settled[nearest].members, beat)
	}
	return slices.DeleteFunc(settled, func(c cluster) bool { return len(c.members) == 0 })
}
