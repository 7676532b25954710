package diagnose

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"ecglens/inference/diagnosis/database"
)

// ErrSplit means that a split is not one of a 12-lead database.
var ErrSplit = errors.New("a 12-lead database's splits are paper, all, and fold1 to fold10")

// everyFold stands for the whole database.
const everyFold = 0

// choose returns the entries to score, and describes them.
func (e *Evaluation) choose(source *database.Database, split string) ([]database.Entry, error) {
	for _, class := range e.Card.Classes {
		if !slices.Contains(source.Labels, class) {
			return nil, fmt.Errorf("%s has no label %s, so it cannot score model %s", source.Title, class, e.Card.ID)
		}
	}
	var trainedFolds []int
	for _, set := range e.Card.TrainedOn {
		if set.Database == source.Name {
			trainedFolds = append(trainedFolds, set.Folds...)
		}
	}
	outside := source.Name == database.CPSC && trainedFolds == nil
	fold, err := parseSplit(split, outside)
	if err != nil {
		return nil, err
	}
	e.Description = fmt.Sprintf("%s, fold %d", source.Title, fold)
	if fold == everyFold {
		e.Description = source.Title + ", all folds"
	}
	if outside && fold == everyFold {
		e.Description = source.Title + " as an outside test"
	}
	// The public benchmark leaves out records that have no diagnostic statement.
	superclasses := slices.Equal(e.Card.Classes, database.Superclasses())
	if superclasses {
		e.Description += ", records with a superclass"
	}
	entries := slices.DeleteFunc(source.Entries, func(entry database.Entry) bool {
		return (fold != everyFold && entry.Fold != fold) || (superclasses && !entry.Has(e.Card.Classes...))
	})
	e.Trained = slices.ContainsFunc(entries, func(entry database.Entry) bool { return slices.Contains(trainedFolds, entry.Fold) })
	switch {
	case e.Trained:
		e.Notes = append(e.Notes, "The model was trained on records among these, so the figures flatter it.")
	case fold == database.ValidationFold && trainedFolds != nil:
		e.Notes = append(e.Notes, "The model's thresholds were chosen on this fold.")
	case outside:
		e.Notes = append(e.Notes, "This is not the CPSC protocol of Ji et al. 2025, who train on CPSC2018: this model learned from none of it.")
	}
	e.Notes = append(e.Notes, "Labels: "+source.Credit+".")
	return entries, nil
}

func parseSplit(split string, outside bool) (int, error) {
	byDefault := split == "" || split == "paper"
	switch {
	case split == "all" || (byDefault && outside):
		return everyFold, nil
	case byDefault:
		return database.TestFold, nil
	}
	number, named := strings.CutPrefix(split, "fold")
	fold, err := strconv.Atoi(number)
	if !named || err != nil || fold < 1 || fold > database.TestFold {
		return 0, fmt.Errorf("no split is named %q: %w", split, ErrSplit)
	}
	return fold, nil
}
