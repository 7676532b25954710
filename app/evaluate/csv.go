package evaluate

import (
	"encoding/csv"
	"io"
	"math"
	"strconv"

	"ecglens/signal"
	"ecglens/signal/format/text"
)

// WriteCSV writes the results as one table, with a row a model and reference class. Measures are fractions.
func WriteCSV(w io.Writer, results []*Result) error {
	rows := [][]string{{
		"model", "method", "reference", "as_N", "as_S", "as_V", "as_F", "as_Q", "missed", "extra",
		"se", "ppv", "f1", "accuracy", "macro_f1", "caution",
	}}
	for _, result := range results {
		c := result.Confusion
		for _, class := range signal.Classes() {
			row := []string{text.Guard(result.Model.ID), text.Guard(result.Method()), class.String()}
			for _, count := range append(c.Counts[class][:], c.Missed[class], c.Extra[class]) {
				row = append(row, strconv.Itoa(count))
			}
			for _, measure := range []float64{c.Sensitivity(class), c.Predictivity(class), c.F1(class), c.Accuracy(), c.MacroF1(result.Classes()...)} {
				cell := ""
				if !math.IsNaN(measure) {
					cell = strconv.FormatFloat(measure, 'f', 4, 64)
				}
				row = append(row, cell)
			}
			rows = append(rows, append(row, text.Guard(result.Caution())))
		}
	}
	return csv.NewWriter(w).WriteAll(rows)
}
