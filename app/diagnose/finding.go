package diagnose

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"ecglens/inference/diagnosis"
)

var titles = map[string]string{
	"NORM":   "Normal ECG",
	"MI":     "Myocardial infarction",
	"STTC":   "ST or T wave change",
	"CD":     "Conduction disturbance",
	"HYP":    "Hypertrophy",
	"Normal": "Normal ECG, rhythm model",
	"AF":     "Atrial fibrillation",
	"I-AVB":  "First-degree AV block",
	"LBBB":   "Left bundle branch block",
	"RBBB":   "Right bundle branch block",
	"PAC":    "Premature atrial beats",
	"PVC":    "Premature ventricular beats",
	"STD":    "ST depression",
	"STE":    "ST elevation",
}

// Title names a code in plain words. A code of a user's own model stands for itself.
func Title(code string) string { return cmp.Or(titles[code], code) }

// Finding is a model's answer for one class.
type Finding struct {
	Code string
	diagnosis.Score
	Threshold float64
	Model     *diagnosis.Model
	class     int
}

// Title names the finding in plain words.
func (f Finding) Title() string { return Title(f.Code) }

// Positive reports whether the probability reaches the threshold.
func (f Finding) Positive() bool { return f.Probability >= f.Threshold }

// Abnormal is false for the two classes that stand for a normal ECG.
func (f Finding) Abnormal() bool { return f.Code != "NORM" && f.Code != "Normal" }

// Percent gives the probability, without ever claiming certainty.
func (f Finding) Percent() string {
	switch {
	case f.Probability < 0.005:
		return "<1 %"
	case f.Probability >= 0.995:
		return ">99 %"
	}
	return fmt.Sprintf("%.0f %%", 100*f.Probability)
}

// Ranked returns the findings for display: the positive ones first, abnormal
// before normal, and otherwise by falling probability.
func (r *Result) Ranked() []Finding {
	group := func(f Finding) int {
		switch {
		case !f.Positive():
			return 2
		case !f.Abnormal():
			return 1
		}
		return 0
	}
	ranked := slices.Clone(r.Findings)
	slices.SortStableFunc(ranked, func(a, b Finding) int {
		return cmp.Or(cmp.Compare(group(a), group(b)), cmp.Compare(b.Probability, a.Probability))
	})
	return ranked
}

// Positives returns the positive findings in the order of Ranked.
func (r *Result) Positives() []Finding {
	return slices.DeleteFunc(r.Ranked(), func(f Finding) bool { return !f.Positive() })
}

// likely is the probability below which a positive finding is called only possible.
const likely = 0.7

// Wording is a positive finding's title, with "(possible)" after an abnormality that is not likely.
func (f Finding) Wording() string {
	if f.Abnormal() && f.Probability < likely {
		return f.Title() + " (possible)"
	}
	return f.Title()
}

// Headline sums the findings up in a line. It says "Normal ECG" only when nothing abnormal is positive.
func (r *Result) Headline() string {
	positives := r.Positives()
	if len(positives) == 0 {
		return "No finding reaches its threshold"
	}
	var abnormal []string
	for _, finding := range positives {
		if finding.Abnormal() {
			abnormal = append(abnormal, finding.Wording())
		}
	}
	return cmp.Or(strings.Join(abnormal, "; "), Title("NORM"))
}

// Cautions returns those of the model's limits that name the finding's code.
func (f Finding) Cautions() []string {
	return slices.DeleteFunc(slices.Clone(f.Model.Card.Limits), func(limit string) bool {
		return !slices.Contains(strings.Fields(limit), f.Code)
	})
}
