package twelvelead

import (
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"ecglens/ui/internal/parts"
	"ecglens/ui/internal/theme"
)

func (v *View) newFindingTable() *parts.Table {
	table := parts.NewTable(
		[]parts.TableColumn{{Title: "Finding", Width: 4}, {Title: "Prob.", Width: 1.05, Align: fyne.TextAlignTrailing}},
		func() int { return len(v.findings) }, v.findingRow)
	table.OnSelected = v.choose
	table.OnActivated = func(int) { v.choose(-1) }
	return table
}

// findingRow sets a positive finding in bold, so that colour is not its only mark.
func (v *View) findingRow(index int) []parts.Cell {
	finding, scheme := v.findings[index], theme.Scheme()
	ink := scheme.Muted
	if finding.Positive() {
		ink = scheme.Text
	}
	if finding.Positive() && finding.Abnormal() {
		ink = scheme.Warning
	}
	return []parts.Cell{
		{Text: finding.Title(), Color: ink, Bold: finding.Positive()},
		{Text: finding.Percent(), Color: ink, Bold: finding.Positive()},
	}
}

func (v *View) refreshFindings() {
	headline, reason, notes := "Reading the ECG…", "", []string{"Machine reading, not confirmed by a physician."}
	switch {
	case v.refusal != "":
		headline, reason, notes = "No diagnosis", v.refusal, nil
	case v.result != nil:
		headline, reason = v.result.Headline(), "Findings in bold reach their threshold. Select one to shade the leads and times that drove it."
		notes = append(notes, v.result.Notes...)
	}
	if v.selected != nil {
		reason, notes = v.selectionText(), slices.Concat(v.selected.Cautions(), notes)
	}
	v.headline.SetText(headline)
	v.reason.SetText(reason)
	v.notes.SetText(strings.Join(notes, " "))
	v.refusalLabel.SetText("No diagnosis. " + v.refusal)
	parts.SetVisible(v.refusalLabel, v.refusal != "")
	parts.SetVisible(v.table, v.refusal == "")
	v.table.Refresh()
}

func (v *View) selectionText() string {
	finding, verdict, evidence := v.selected, "positive from", "Finding what drove it…"
	if !finding.Positive() {
		verdict = "below its threshold of"
	}
	if v.explanation != nil {
		evidence = v.explanation.Sentence()
	}
	return fmt.Sprintf("%s (%s): %s, %s %.0f %%. %s", finding.Title(), finding.Code, finding.Percent(), verdict, 100*finding.Threshold, evidence)
}
