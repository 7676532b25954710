package diagnose

import (
	"ecglens/inference"
	"ecglens/inference/diagnosis/multilabel"
)

// Figure is one overall measure of an evaluation.
type Figure struct {
	Key   string // in JSON and in model cards
	Title string
	Value float64
}

// Figures lists the six measures of Ji et al. 2025, then the AUC.
func (e *Evaluation) Figures() []Figure {
	return []Figure{
		{"hamming_loss", "Hamming loss", e.HammingLoss},
		{"jaccard", "Jaccard index", e.Jaccard},
		{"accuracy", "Accuracy", e.Accuracy},
		{"macro_precision", "Macro precision", e.Precision},
		{"macro_recall", "Macro recall", e.Recall},
		{"macro_f1", "Macro F1", e.F1},
		{"macro_auc", "Macro AUC", e.AUC},
	}
}

// CardEvaluation returns the test result that a diagnosis model's card records,
// which has no ROC curves, and false if it records none.
func CardEvaluation(card inference.Card) (*Evaluation, bool) {
	if card.Test == nil || len(card.Test.Labels) == 0 {
		return nil, false
	}
	figure := card.Test.Figures
	evaluation := &Evaluation{Card: card, Description: card.Test.Description, Measures: multilabel.Measures{
		HammingLoss: figure["hamming_loss"], Jaccard: figure["jaccard"], Accuracy: figure["accuracy"],
		Precision: figure["macro_precision"], Recall: figure["macro_recall"], F1: figure["macro_f1"], AUC: figure["macro_auc"],
	}}
	for _, class := range card.Classes {
		matrix := multilabel.Matrix(card.Test.Labels[class])
		evaluation.Labels = append(evaluation.Labels, multilabel.Label{Matrix: matrix, AUC: figure["auc_"+class]})
		evaluation.Records = matrix.Positives() + matrix[0][0] + matrix[0][1]
	}
	return evaluation, true
}
