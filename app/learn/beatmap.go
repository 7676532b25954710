package learn

import (
	"context"
	"fmt"
	"slices"

	"ecglens/app/learn/internal/tsne"
	"ecglens/inference"
	"ecglens/inference/recipe"
	"ecglens/signal"
)

// MapLimit is the most beats on a map. The cost of t-SNE grows with its square.
const MapLimit = 1000

const leastMapped = 10

// MapPoint is a beat's place on a map. The axes have no meaning; only nearness has.
type MapPoint struct {
	Sample int
	X, Y   float64
}

// MapBeats lays beats out by t-SNE of the model's features, so that those it sees as alike lie together.
// Of more than MapLimit it takes a sample that is spread over the record and keeps the rare classes whole.
func MapBeats(ctx context.Context, model *inference.Model, channel signal.Channel, beats []signal.Beat, progress func(float64)) ([]MapPoint, error) {
	const featureShare = 0.3 // of the progress
	if len(beats) < leastMapped {
		return nil, fmt.Errorf("a map needs at least %d beats, and there are %d", leastMapped, len(beats))
	}
	chosen := sampleByClass(beats, MapLimit)
	features, err := featuresOf(ctx, model, channel, beats, chosen, func(done float64) { progress(featureShare * done) })
	if err != nil {
		return nil, err
	}
	places, err := tsne.Embed(ctx, features, func(done float64) { progress(featureShare + (1-featureShare)*done) })
	if err != nil {
		return nil, err
	}
	points := make([]MapPoint, len(chosen))
	for i, index := range chosen {
		points[i] = MapPoint{Sample: beats[index].Sample, X: places[i].X, Y: places[i].Y}
	}
	return points, nil
}

// sampleByClass returns up to limit indices, in order. Each class gets an equal share, and passes on what it cannot use.
func sampleByClass(beats []signal.Beat, limit int) (chosen []int) {
	classes := indicesByClass(beats)
	slices.SortFunc(classes[:], func(a, b []int) int { return len(a) - len(b) })
	for i, members := range classes {
		count := min(len(members), (limit-len(chosen))/(len(classes)-i))
		for k := range count {
			chosen = append(chosen, members[k*len(members)/count])
		}
	}
	slices.Sort(chosen)
	return chosen
}

func indicesByClass(beats []signal.Beat) (classes [signal.NumClasses][]int) {
	for i, beat := range beats {
		classes[beat.Class] = append(classes[beat.Class], i)
	}
	return classes
}

// featuresOf asks for close beats in one call where the model would read the beats between them anyway.
func featuresOf(ctx context.Context, model *inference.Model, channel signal.Channel, beats []signal.Beat, chosen []int,
	progress func(float64),
) ([][]float32, error) {
	inputs, err := recipe.New(model.Card.Recipe)
	if err != nil {
		return nil, err
	}
	layout := inputs.Layout()
	features := make([][]float32, 0, len(chosen))
	for first := 0; first < len(chosen); {
		from, last := chosen[first], first
		for last+1 < len(chosen) && chosen[last+1]-chosen[last] <= 1+4*layout.Margin && chosen[last+1]-from < 2*layout.Batch {
			last++
		}
		rows, err := model.Features(ctx, channel, beats, from, chosen[last]+1)
		if err != nil {
			return nil, err
		}
		for _, index := range chosen[first : last+1] {
			features = append(features, slices.Clone(rows[index-from]))
		}
		first = last + 1
		progress(float64(first) / float64(len(chosen)))
	}
	return features, nil
}
