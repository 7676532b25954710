// Package multilabel scores answers in which a record may bear several labels at once.
package multilabel

import (
	"cmp"
	"slices"
)

// Case is one record: for each label, the reference and the model's probability.
type Case struct {
	Truth       []bool
	Probability []float64
}

// Matrix is one label's confusion matrix, [[TN, FP], [FN, TP]]: a row the reference, a column the answer.
type Matrix [2][2]int

// Positives is the number of records that bear the label.
func (m Matrix) Positives() int { return m[1][0] + m[1][1] }

// Precision is the share of positive answers that are right.
func (m Matrix) Precision() float64 { return ratio(m[1][1], m[1][1]+m[0][1]) }

// Recall is the share of the label's records that were found.
func (m Matrix) Recall() float64 { return ratio(m[1][1], m.Positives()) }

// Specificity is the share of the other records that were left alone.
func (m Matrix) Specificity() float64 { return ratio(m[0][0], m[0][0]+m[0][1]) }

// F1 is the harmonic mean of precision and recall.
func (m Matrix) F1() float64 { return ratio(2*m[1][1], 2*m[1][1]+m[0][1]+m[1][0]) }

func ratio(part, whole int) float64 {
	if whole == 0 {
		return 0
	}
	return float64(part) / float64(whole)
}

// Point is a point of an ROC curve: the false and the true positive rate.
type Point [2]float64

// Label is the result for one label.
type Label struct {
	Matrix Matrix
	// ROC runs from (0, 0) to (1, 1). It is nil, and AUC is 0, unless some records bear the label and some do not.
	ROC []Point
	AUC float64
}

// Measures are the six measures of Ji et al. 2025 and the AUC, all as fractions.
type Measures struct {
	HammingLoss float64 // wrong answers over all answers
	Jaccard     float64 // intersection over union of a record's two label sets, averaged over records
	Accuracy    float64 // records with every label right
	// These are macro averages, over the labels that some record bears.
	Precision, Recall, F1, AUC float64
	Labels                     []Label
}

// Measure scores the cases. A label is positive from its threshold up.
func Measure(cases []Case, thresholds []float64) Measures {
	measures := Measures{Labels: make([]Label, len(thresholds))}
	var wrongAnswers, exact int
	for _, c := range cases {
		var matrix Matrix
		for label, threshold := range thresholds {
			row, column := index(c.Truth[label]), index(c.Probability[label] >= threshold)
			matrix[row][column]++
			measures.Labels[label].Matrix[row][column]++
		}
		wrong, overlap := matrix[0][1]+matrix[1][0], 1.0 // two empty sets agree
		if wrong > 0 {
			overlap = ratio(matrix[1][1], matrix[1][1]+wrong)
		}
		wrongAnswers, exact = wrongAnswers+wrong, exact+index(wrong == 0)
		measures.Jaccard += overlap / float64(len(cases))
	}
	measures.HammingLoss, measures.Accuracy = ratio(wrongAnswers, len(cases)*len(thresholds)), ratio(exact, len(cases))
	for i := range measures.Labels {
		measures.Labels[i].trace(cases, i)
	}
	borne := func(l Label) bool { return l.Matrix.Positives() > 0 }
	measures.Precision = measures.macro(borne, func(l Label) float64 { return l.Matrix.Precision() })
	measures.Recall = measures.macro(borne, func(l Label) float64 { return l.Matrix.Recall() })
	measures.F1 = measures.macro(borne, func(l Label) float64 { return l.Matrix.F1() })
	measures.AUC = measures.macro(func(l Label) bool { return l.ROC != nil }, func(l Label) float64 { return l.AUC })
	return measures
}

func index(yes bool) int {
	if yes {
		return 1
	}
	return 0
}

func (m Measures) macro(counts func(Label) bool, value func(Label) float64) float64 {
	var sum, count float64
	for _, label := range m.Labels {
		if counts(label) {
			sum, count = sum+value(label), count+1
		}
	}
	return sum / max(count, 1)
}

// trace sets the curve, keeping only its corners, and the area below it.
func (l *Label) trace(cases []Case, label int) {
	positives := l.Matrix.Positives()
	if positives == 0 || positives == len(cases) {
		return
	}
	cases = slices.SortedFunc(slices.Values(cases), func(a, b Case) int {
		return cmp.Compare(b.Probability[label], a.Probability[label])
	})
	l.ROC = []Point{{0, 0}}
	hits := 0
	for i, c := range cases {
		hits += index(c.Truth[label])
		if i+1 < len(cases) && cases[i+1].Probability[label] == c.Probability[label] {
			continue
		}
		next, last := Point{ratio(i+1-hits, len(cases)-positives), ratio(hits, positives)}, len(l.ROC)-1
		l.AUC += (next[0] - l.ROC[last][0]) * (next[1] + l.ROC[last][1]) / 2
		if last > 0 && (l.ROC[last-1][0] == next[0] || l.ROC[last-1][1] == next[1]) {
			l.ROC = l.ROC[:last]
		}
		l.ROC = append(l.ROC, next)
	}
}
