package tsne

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"testing"
)

const groups = 4

// clouds returns vectors in groups that take turns, each around an axis of its own.
func clouds(count int) [][]float32 {
	random, vectors := rand.New(rand.NewPCG(3, 4)), make([][]float32, count)
	for i := range vectors {
		vectors[i] = make([]float32, 32)
		for k := range vectors[i] {
			vectors[i][k] = float32(random.NormFloat64())
		}
		vectors[i][i%groups] += 9
	}
	return vectors
}

func ignore(float64) {}

func TestEachPointsNearestNeighbourIsOfItsGroup(t *testing.T) {
	for _, count := range []int{24, 200} {
		points, err := Embed(t.Context(), clouds(count), ignore)
		if err != nil {
			t.Fatal(err)
		}
		for i, p := range points {
			nearest, least := -1, math.Inf(1)
			for j, q := range points {
				if d := math.Hypot(p.X-q.X, p.Y-q.Y); j != i && d < least {
					nearest, least = j, d
				}
			}
			if nearest < 0 || nearest%groups != i%groups {
				t.Errorf("of %d points, %d lies next to %d", count, i, nearest)
			}
		}
	}
}

func TestTheGradientIsThatOfTheDivergence(t *testing.T) {
	vectors := clouds(12)
	links, points := affinities(vectors), make([]Point, len(vectors))
	for i, vector := range vectors {
		points[i] = Point{float64(vector[5]), float64(vector[6])}
	}
	kernel := func(a, b Point) float64 { return 1 / (1 + (a.X-b.X)*(a.X-b.X) + (a.Y-b.Y)*(a.Y-b.Y)) }
	crossEntropy := func(shift float64) (cost float64) {
		moved := append([]Point{{points[0].X + shift, points[0].Y}}, points[1:]...)
		total := -float64(len(moved))
		for _, a := range moved {
			for _, b := range moved {
				total += kernel(a, b)
			}
		}
		for _, l := range links {
			cost -= 2 * l.weight * math.Log(kernel(moved[l.from], moved[l.to])/total)
		}
		return cost
	}
	gradient := make([]Point, len(points))
	computeGradient(gradient, points, links, 1)
	if want := (crossEntropy(1e-5) - crossEntropy(-1e-5)) / 2e-5; math.Abs(4*gradient[0].X-want) > 1e-7 {
		t.Errorf("the gradient is %g, and by differences %g", 4*gradient[0].X, want)
	}
}

func TestIdenticalVectorsGetFinitePlaces(t *testing.T) {
	points, err := Embed(t.Context(), [][]float32{{1}, {1}, {1}, {1}, {1}}, ignore)
	if sum := points[0].X + points[4].Y; err != nil || math.IsNaN(sum) || math.IsInf(sum, 0) {
		t.Error(points, err)
	}
}

func TestCancelling(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	if _, err := Embed(ctx, clouds(20), func(float64) { cancel() }); !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
}

func BenchmarkThousandPoints(b *testing.B) {
	vectors := clouds(1000)
	for b.Loop() {
		if _, err := Embed(b.Context(), vectors, ignore); err != nil {
			b.Fatal(err)
		}
	}
}
