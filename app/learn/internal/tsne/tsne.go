// Package tsne places vectors on a plane so that near ones stay near, by t-SNE (van der Maaten and Hinton 2008).
//
// It departs from the paper in three ways. Only the 3 x perplexity nearest
// neighbours attract, as in van der Maaten 2014. The learning rate grows with
// the number of points, after Belkina et al. 2019. The start is seeded, so that
// the same input gives the same map. Repulsion is exact, and costs n² a step.
package tsne

import (
	"context"
	"math"
	"math/rand/v2"
)

const (
	steps, earlySteps = 500, 120
	// exaggeration strengthens attraction in the early steps, so that clusters form before they are spread out.
	exaggeration = 12
)

// Point is a place on the plane.
type Point struct{ X, Y float64 }

// Embed returns a point for each vector, and reports the fraction done to progress.
func Embed(ctx context.Context, vectors [][]float32, progress func(float64)) ([]Point, error) {
	points := make([]Point, len(vectors))
	if len(vectors) < 2 {
		return points, nil
	}
	links := affinities(vectors)
	random := rand.New(rand.NewPCG(1, 1))
	for i := range points {
		points[i] = Point{1e-4 * random.NormFloat64(), 1e-4 * random.NormFloat64()}
	}
	learningRate := max(float64(len(points))/exaggeration, 10)
	gradient, axes := make([]Point, len(points)), make([][2]descent, len(points))
	for step := range steps {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		attraction, momentum := 1.0, 0.8
		if step < earlySteps {
			attraction, momentum = exaggeration, 0.5
		}
		computeGradient(gradient, points, links, attraction)
		for i := range points {
			points[i].X += axes[i][0].move(gradient[i].X, learningRate, momentum)
			points[i].Y += axes[i][1].move(gradient[i].Y, learningRate, momentum)
		}
		progress(float64(step+1) / steps)
	}
	return points, nil
}

// descent is the state of one coordinate. Its gain grows while the gradient keeps its direction.
type descent struct{ velocity, gain float64 }

func (d *descent) move(gradient, learningRate, momentum float64) float64 {
	switch {
	case d.gain == 0:
		d.gain = 1
	case gradient*d.velocity < 0:
		d.gain += 0.2
	default:
		d.gain = math.Max(0.8*d.gain, 0.01)
	}
	d.velocity = momentum*d.velocity - learningRate*d.gain*gradient
	return d.velocity
}

// computeGradient fills dst with a quarter of the gradient of the Kullback-Leibler divergence.
func computeGradient(dst, points []Point, links []link, attraction float64) {
	clear(dst)
	total := 0.0
	for i, p := range points {
		var push Point
		for j, q := range points[:i] {
			dx, dy := p.X-q.X, p.Y-q.Y
			kernel := 1 / (1 + dx*dx + dy*dy)
			total += 2 * kernel
			dx, dy = kernel*kernel*dx, kernel*kernel*dy
			push.X, push.Y = push.X+dx, push.Y+dy
			dst[j].X, dst[j].Y = dst[j].X+dx, dst[j].Y+dy
		}
		dst[i].X, dst[i].Y = -push.X, -push.Y
	}
	for i := range dst {
		dst[i].X, dst[i].Y = dst[i].X/total, dst[i].Y/total
	}
	for _, l := range links {
		dx, dy := points[l.from].X-points[l.to].X, points[l.from].Y-points[l.to].Y
		pull := attraction * l.weight / (1 + dx*dx + dy*dy)
		dst[l.from].X, dst[l.from].Y = dst[l.from].X+pull*dx, dst[l.from].Y+pull*dy
		dst[l.to].X, dst[l.to].Y = dst[l.to].X-pull*dx, dst[l.to].Y-pull*dy
	}
}
