package cli

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"ecglens/app/diagnose"
	"ecglens/inference/diagnosis"
	"ecglens/signal/waves"
)

func init() { register(newDiagnoseCommand) }

type diagnoseFlags struct {
	readFlags
	models []string
	json   bool
}

func newDiagnoseCommand() *cobra.Command {
	var f diagnoseFlags
	command := &cobra.Command{
		Use:   "diagnose FILE...",
		Short: "Give the findings and intervals of 12-lead records",
		Long: "Gives each record's findings with their probabilities, and its intervals. A record that lacks\n" +
			"standard leads gets no diagnosis, and does not stop the others. This is not a certified medical device.",
		Example: `  ecglens diagnose ptbxl/records100/00000/00008_lr.hea
  ecglens diagnose cpsc2018/*.hea --model lead12-rhythm --json`,
		Args: cobra.MinimumNArgs(1),
		RunE: f.run,
	}
	command.Flags().StringArrayVar(&f.models, "model", nil, "a diagnosis model's `ID` or file; may be repeated (default: both built-in models)")
	command.Flags().BoolVar(&f.json, "json", false, "print a line of JSON a file")
	f.add(command)
	return command
}

func (f *diagnoseFlags) run(command *cobra.Command, paths []string) error {
	models, err := diagnose.Models(f.models...)
	if err != nil {
		return err
	}
	if f.lead != "" {
		fmt.Fprintln(command.ErrOrStderr(), "warning: --lead has no effect here: a diagnosis reads all twelve leads")
	}
	write := printDiagnosis
	if f.json {
		write = encodeDiagnosis
	}
	failed := 0
	for _, path := range paths {
		result, err := f.diagnose(command, path, models)
		_, wrongUsage := errors.AsType[usageError](err)
		if err != nil && (len(paths) == 1 || wrongUsage || command.Context().Err() != nil) {
			return err
		}
		if err != nil {
			failed++
			fmt.Fprintln(command.ErrOrStderr(), "ecglens:", err)
		} else if err := write(command.OutOrStdout(), path, result); err != nil {
			return err
		}
	}
	if failed > 0 {
		return fmt.Errorf("%d of %d files got no diagnosis", failed, len(paths))
	}
	return nil
}

func (f *diagnoseFlags) diagnose(command *cobra.Command, path string, models []*diagnosis.Model) (*diagnose.Result, error) {
	record, err := f.open(command, path)
	if err != nil {
		return nil, err
	}
	defer record.Close()
	result, err := diagnose.Run(command.Context(), record, models)
	if fault, ok := errors.AsType[*diagnosis.LeadError](err); ok && fault.Fault == diagnosis.Uncalibrated {
		err = fmt.Errorf("%w: give the unit with --unit", err)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: no diagnosis: %w", path, err)
	}
	return result, nil
}

func printDiagnosis(w io.Writer, path string, result *diagnose.Result) error {
	var measurements []string
	for _, measurement := range diagnose.Measurements(result.Waves.Intervals) {
		measurements = append(measurements, measurement.Name+" "+measurement.Value)
	}
	fmt.Fprintf(w, "%s: %s\n  %s\n", path, result.Headline(), strings.Join(measurements, ", "))
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	for _, finding := range result.Ranked() {
		verdict := ""
		if finding.Positive() {
			verdict = "positive"
		}
		fmt.Fprintf(table, "  %s\t%s\t%s\t%5s\t(threshold %.0f %%)\n", verdict, finding.Code, finding.Title(), finding.Percent(), 100*finding.Threshold)
	}
	for _, note := range result.Notes {
		fmt.Fprintln(table, " ", note)
	}
	return table.Flush()
}

// diagnosisLine is the output of diagnose --json. What is absent is null.
type diagnosisLine struct {
	File      string                   `json:"file"`
	Findings  []findingField           `json:"findings"`
	Intervals map[string]waves.Reading `json:"intervals_ms"`
	HeartRate waves.Reading            `json:"rate_bpm"`
	Axis      waves.Reading            `json:"axis_degrees"`
	Notes     []string                 `json:"notes,omitempty"`
}

type findingField struct {
	Code        string  `json:"code"`
	Probability float64 `json:"probability"`
	Positive    bool    `json:"positive"`
	Title       string  `json:"title"`
	Threshold   float64 `json:"threshold"`
	Model       string  `json:"model"`
}

func encodeDiagnosis(w io.Writer, path string, result *diagnose.Result) error {
	measured := result.Waves.Intervals
	line := diagnosisLine{
		File: path, HeartRate: measured.HeartRate, Axis: measured.Axis, Notes: result.Notes,
		Intervals: map[string]waves.Reading{
			"pr": measured.PR, "qrs": measured.QRS, "qt": measured.QT,
			"qtc_bazett": measured.QTcBazett, "qtc_fridericia": measured.QTcFridericia,
		},
	}
	for _, f := range result.Findings {
		line.Findings = append(line.Findings, findingField{f.Code, f.Probability, f.Positive(), f.Title(), f.Threshold, f.Model.Card.ID})
	}
	return json.NewEncoder(w).Encode(line)
}
