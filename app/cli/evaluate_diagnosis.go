package cli

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"ecglens/app/diagnose"
	"ecglens/inference"
	"ecglens/inference/diagnosis/multilabel"
)

// wantsDiagnosis reports whether evaluate was given a diagnosis model, or a 12-lead database and no model.
func wantsDiagnosis(command *cobra.Command, args []string, model string) bool {
	if !command.Flags().Changed("model") {
		return len(args) == 1 && diagnose.IsDatabase(args[0])
	}
	card, err := inference.FindCard(model)
	return err == nil && card.Task == inference.DiagnosisTask
}

// evaluateDiagnosis is the evaluate command for a 12-lead database.
func (f *evaluateFlags) evaluateDiagnosis(command *cobra.Command, args []string) error {
	if len(args) != 1 {
		return usagef("a 12-lead model is scored on one PTB-XL or CPSC2018 folder")
	}
	if f.atReference || f.assisted != 0 {
		return usagef("--at-reference and --assisted apply to beats, not to 12-lead diagnoses")
	}
	bar := newProgressBar(command.ErrOrStderr())
	options := diagnose.EvaluateOptions{
		Split: f.split, Progress: func(done, total int) { bar.show(float64(done)/float64(total), done, total) },
	}
	if command.Flags().Changed("model") {
		options.Model = f.model
	}
	evaluation, err := diagnose.Evaluate(command.Context(), args[0], options)
	bar.clear()
	if errors.Is(err, diagnose.ErrSplit) {
		return usagef("%w", err)
	} else if err != nil {
		return err
	}
	for _, reason := range evaluation.Skipped {
		fmt.Fprintln(command.ErrOrStderr(), "skipped:", reason)
	}
	if !f.json {
		return printDiagnosisScores(command.OutOrStdout(), evaluation)
	}
	for _, note := range evaluation.Notes {
		fmt.Fprintln(command.ErrOrStderr(), "note:", note)
	}
	return encodeDiagnosisScores(command.OutOrStdout(), evaluation)
}

func printDiagnosisScores(w io.Writer, evaluation *diagnose.Evaluation) error {
	fmt.Fprintf(w, "%s on %s: %d records\n\n", evaluation.Card.ID, evaluation.Description, evaluation.Records)
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', tabwriter.AlignRight)
	fmt.Fprintln(table, "\tTP\tFN\tFP\tTN\tPrecision\tRecall\tF1\tAUC\t")
	for i, label := range evaluation.Labels {
		m, auc := label.Matrix, "-"
		if label.ROC != nil {
			auc = fmt.Sprintf("%.3f", label.AUC)
		}
		fmt.Fprintf(table, "%s\t%d\t%d\t%d\t%d\t%.3f\t%.3f\t%.3f\t%s\t\n",
			evaluation.Card.Classes[i], m[1][1], m[1][0], m[0][1], m[0][0], m.Precision(), m.Recall(), m.F1(), auc)
	}
	fmt.Fprintln(table)
	for _, figure := range evaluation.Figures() {
		fmt.Fprintf(table, "%-16s %.4f\n", figure.Title, figure.Value)
	}
	fmt.Fprintln(table)
	for _, note := range evaluation.Notes {
		fmt.Fprintln(table, note)
	}
	return table.Flush()
}

// labelScores is one label in the output of evaluate --json.
type labelScores struct {
	Code      string             `json:"code"`
	Threshold float64            `json:"threshold"`
	Positives int                `json:"positives"`
	Precision float64            `json:"precision"`
	Recall    float64            `json:"recall"`
	F1        float64            `json:"f1"`
	AUC       *float64           `json:"auc"`
	ROC       []multilabel.Point `json:"roc"`
}

func encodeDiagnosisScores(w io.Writer, evaluation *diagnose.Evaluation) error {
	card := evaluation.Card
	labels, matrices := make([]labelScores, len(card.Classes)), make([]multilabel.Matrix, len(card.Classes))
	for i, label := range evaluation.Labels {
		m := label.Matrix
		matrices[i], labels[i] = m, labelScores{card.Classes[i], card.Thresholds[i], m.Positives(), m.Precision(), m.Recall(), m.F1(), nil, label.ROC}
		if label.ROC != nil {
			labels[i].AUC = &label.AUC
		}
	}
	fields := map[string]any{
		"model": card.ID, "description": evaluation.Description, "records": evaluation.Records, "skipped": len(evaluation.Skipped),
		"trained_on_these": evaluation.Trained, "notes": evaluation.Notes, "classes": card.Classes, "confusion": matrices, "labels": labels,
	}
	for _, figure := range evaluation.Figures() {
		fields[figure.Key] = figure.Value
	}
	return json.NewEncoder(w).Encode(fields)
}
