// Package zebra is the zebra optimisation algorithm of Trojovská, Dehghani and
// Trojovský (IEEE Access 10, 2022), a search that needs no gradient.
package zebra

import (
	"math/rand/v2"
	"slices"
)

// escapeStep is the paper's R, the relative size of a zebra's first zigzags.
const escapeStep = 0.01

// Herd searches the cube from -1 to 1. It serves one goroutine.
type Herd struct {
	zebras       [][]float64
	costs        []float64
	trial, guide []float64
	source       rand.PCG
	random       *rand.Rand
}

// NewHerd returns a herd of size zebras for a problem of so many dimensions.
func NewHerd(size, dimensions int) *Herd {
	herd := &Herd{costs: make([]float64, size), trial: make([]float64, dimensions), guide: make([]float64, dimensions)}
	for range size {
		herd.zebras = append(herd.zebras, make([]float64, dimensions))
	}
	herd.random = rand.New(&herd.source)
	return herd
}

// Minimise returns the best point found, which lasts until the next call. One
// zebra starts at the origin and the others at random. A seed always gives the same result.
func (h *Herd) Minimise(cost func(point []float64) float64, iterations int, seed uint64) []float64 {
	h.source.Seed(seed, 0)
	for i, zebra := range h.zebras {
		for d := range zebra {
			zebra[d] = float64(min(i, 1)) * (2*h.random.Float64() - 1)
		}
		h.costs[i] = cost(zebra)
	}
	for iteration := range iterations {
		// Foraging: every zebra moves towards the pioneer.
		copy(h.guide, h.pioneer())
		for i, zebra := range h.zebras {
			h.approach(zebra)
			h.keepIfBetter(i, cost)
		}
		// Defence: each flees a lion, or closes ranks round an attacked zebra.
		copy(h.guide, h.zebras[h.random.IntN(len(h.zebras))])
		for i, zebra := range h.zebras {
			if h.random.Float64() <= 0.5 {
				h.escape(zebra, 1-float64(iteration+1)/float64(iterations))
			} else {
				h.approach(zebra)
			}
			h.keepIfBetter(i, cost)
		}
	}
	return h.pioneer()
}

func (h *Herd) pioneer() []float64 {
	return h.zebras[max(slices.Index(h.costs, slices.Min(h.costs)), 0)]
}

func (h *Herd) approach(zebra []float64) {
	pull := float64(1 + h.random.IntN(2))
	for d, x := range zebra {
		h.trial[d] = x + h.random.Float64()*(h.guide[d]-pull*x)
	}
}

func (h *Herd) escape(zebra []float64, remaining float64) {
	for d, x := range zebra {
		h.trial[d] = x + escapeStep*(2*h.random.Float64()-1)*remaining*x
	}
}

func (h *Herd) keepIfBetter(i int, cost func([]float64) float64) {
	for d, x := range h.trial {
		h.trial[d] = min(max(x, -1), 1)
	}
	if found := cost(h.trial); found < h.costs[i] {
		h.costs[i] = found
		copy(h.zebras[i], h.trial)
	}
}
