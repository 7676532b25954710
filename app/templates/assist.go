package templates

import (
	"context"
	"slices"

	"ecglens/inference/score"
	"ecglens/signal"
)

// Assist simulates a reviewer who labels at most budget templates, each by the
// reference label of its representative beat, and returns the beats as that
// leaves them. The templates are made without the reference. One whose
// representative has no reference beat keeps the machine's label.
func Assist(ctx context.Context, channel signal.Channel, beats, reference []signal.Beat, budget int) ([]signal.Beat, error) {
	templates, err := Cluster(ctx, channel, beats, budget, nil)
	if err != nil {
		return nil, err
	}
	reviewed := slices.Clone(beats)
	reach := int(score.Tolerance * channel.Rate())
	for _, template := range templates[:min(len(templates), max(budget, 0))] {
		shown := beats[template.Representative()].Sample
		i := signal.NearestBeat(reference, shown)
		if i < 0 || max(reference[i].Sample-shown, shown-reference[i].Sample) > reach {
			continue
		}
		for _, member := range template.Members {
			reviewed[member].Class = reference[i].Class
		}
	}
	return reviewed, nil
}
