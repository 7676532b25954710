package evaluate

import (
	"encoding/json"
	"fmt"
	"io"
	"math"
	"text/tabwriter"

	"ecglens/inference/score"
	"ecglens/signal"
)

// fraction is a measure that JSON shows as null where there was nothing to divide by.
type fraction float64

func (f fraction) MarshalJSON() ([]byte, error) {
	if math.IsNaN(float64(f)) {
		return []byte("null"), nil
	}
	return json.Marshal(float64(f))
}

// Percent shows a fraction in per cent with two decimals, or a dash for NaN.
func Percent(value float64) string {
	if math.IsNaN(value) {
		return "-"
	}
	return fmt.Sprintf("%.2f", 100*value)
}

// MarshalJSON gives the keys of `ecglens evaluate --json`.
func (r *Result) MarshalJSON() ([]byte, error) {
	document := r.document(r.Totals)
	records := make([]map[string]any, len(r.Records))
	for i, record := range r.Records {
		records[i] = r.document(record.Totals)
		records[i]["name"], records[i]["lead"] = record.Name, record.Lead
	}
	document["model"], document["method"], document["at_reference"] = r.Model.ID, r.Method(), r.AtReference
	document["classes"], document["trained_on"], document["records"] = r.shownClasses(), r.TrainedOn(), records
	return json.Marshal(document)
}

// shownClasses is the model's classes under its own protocol, and otherwise all five, since any may be in the reference.
func (r *Result) shownClasses() []signal.Class {
	if r.Split == PaperSplit {
		return r.Classes()
	}
	return signal.Classes()
}

func (r *Result) document(t Totals) map[string]any {
	c := t.Confusion
	var confusion [][]int
	var missed, extra []int
	perClass := map[string]any{}
	for _, class := range r.shownClasses() {
		var row []int
		for _, column := range r.shownClasses() {
			row = append(row, c.Counts[class][column])
		}
		confusion, missed, extra = append(confusion, row), append(missed, c.Missed[class]), append(extra, c.Extra[class])
		perClass[class.String()] = map[string]any{
			"beats": c.Reference(class),
			"se":    fraction(c.Sensitivity(class)), "ppv": fraction(c.Predictivity(class)), "f1": fraction(c.F1(class)),
		}
	}
	qrsSe, qrsPPV := c.Detection()
	return map[string]any{
		"confusion": confusion, "missed": missed, "extra": extra, "per_class": perClass,
		"accuracy":                  fraction(c.Accuracy()),
		"one_against_rest_accuracy": fraction(c.OneAgainstRestAccuracy(r.Classes()...)),
		"macro_f1":                  fraction(c.MacroF1(r.Classes()...)),
		"calibration_error":         fraction(t.Calibration.ExpectedError()),
		"qrs":                       map[string]fraction{"se": fraction(qrsSe), "ppv": fraction(qrsPPV)},
		"af": map[string]fraction{
			"se": fraction(t.AF.Sensitivity()), "ppv": fraction(t.AF.Predictivity()),
			"reference_s": fraction(t.AF.Reference), "found_s": fraction(t.AF.Found),
		},
	}
}

// WriteTable writes the confusion matrix and the measures as aligned text.
func (r *Result) WriteTable(w io.Writer) error {
	c := r.Confusion
	fmt.Fprintf(w, "%s, %s; records: %d\nRows are the reference, columns the model. Measures are in per cent.\n\n",
		r.Model.ID, r.Method(), len(r.Records))
	if err := writeMatrix(w, c, r.shownClasses()); err != nil {
		return err
	}
	fmt.Fprintf(w, "\nAccuracy %s   macro F1 %s   calibration error %s\n",
		Percent(c.Accuracy()), Percent(c.MacroF1(r.Classes()...)), Percent(r.Calibration.ExpectedError()))
	if se, ppv := c.Detection(); !r.AtReference {
		fmt.Fprintf(w, "QRS detection: Se %s   +P %s\n", Percent(se), Percent(ppv))
	}
	if r.AF.Reference > 0 || r.AF.Found > 0 {
		fmt.Fprintf(w, "AF, by duration: Se %s   +P %s\n", Percent(r.AF.Sensitivity()), Percent(r.AF.Predictivity()))
	}
	return nil
}

func writeMatrix(w io.Writer, c score.Confusion, classes []signal.Class) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', tabwriter.AlignRight)
	line := func(title string, cell func(signal.Class) any, rest ...any) {
		fmt.Fprint(table, title, "\t")
		for _, class := range classes {
			fmt.Fprint(table, cell(class), "\t")
		}
		for _, value := range rest {
			fmt.Fprint(table, value, "\t")
		}
		fmt.Fprintln(table)
	}
	line("", func(class signal.Class) any { return class }, "missed", "Se", "+P", "F1")
	for _, row := range classes {
		line(row.String(), func(column signal.Class) any { return c.Counts[row][column] },
			c.Missed[row], Percent(c.Sensitivity(row)), Percent(c.Predictivity(row)), Percent(c.F1(row)))
	}
	line("extra", func(class signal.Class) any { return c.Extra[class] })
	return table.Flush()
}
