package tsne

import (
	"cmp"
	"math"
	"slices"
)

// perplexity is the effective number of neighbours that a point has.
const perplexity = 30.0

// link pulls two points together. A pair may have one each way.
type link struct {
	from, to int
	weight   float64
}

type neighbour struct {
	index    int
	distance float64 // squared
}

// affinities links each vector to its nearest ones. The weights add up to a half, as those of all unordered pairs do.
func affinities(vectors [][]float32) []link {
	count := min(3*int(perplexity), len(vectors)-1)
	links, neighbours := make([]link, 0, count*len(vectors)), make([]neighbour, 0, len(vectors))
	for i, vector := range vectors {
		neighbours = neighbours[:0]
		for j, other := range vectors {
			if j != i {
				neighbours = append(neighbours, neighbour{j, squaredDistance(vector, other)})
			}
		}
		slices.SortFunc(neighbours, func(a, b neighbour) int { return cmp.Compare(a.distance, b.distance) })
		for k, weight := range calibrate(neighbours[:count], max(float64(count)/3, 1)) {
			links = append(links, link{i, neighbours[k].index, weight / float64(2*len(vectors))})
		}
	}
	return links
}

func squaredDistance(a, b []float32) (sum float64) {
	for i, value := range a {
		difference := float64(value - b[i])
		sum += difference * difference
	}
	return sum
}

// calibrate returns Gaussian weights that add up to 1, with the width, found by
// bisection, that gives the wanted perplexity. The neighbours come nearest first.
func calibrate(neighbours []neighbour, wanted float64) []float64 {
	const rounds, logRange = 30, 20
	weights, nearest := make([]float64, len(neighbours)), neighbours[0].distance
	spread := cmp.Or(neighbours[len(neighbours)-1].distance-nearest, 1)
	low, high := -float64(logRange), float64(logRange)
	for range rounds {
		middle := (low + high) / 2
		precision, sum, energy := math.Exp(middle)/spread, 0.0, 0.0
		for k, n := range neighbours {
			exponent := precision * (n.distance - nearest)
			weights[k] = math.Exp(-exponent)
			sum, energy = sum+weights[k], energy+exponent*weights[k]
		}
		for k := range weights {
			weights[k] /= sum
		}
		if entropy := math.Log(sum) + energy/sum; entropy > math.Log(wanted) {
			low = middle
		} else {
			high = middle
		}
	}
	return weights
}
