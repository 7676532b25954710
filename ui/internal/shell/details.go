package shell

import (
	"cmp"
	"fmt"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/widget"

	"ecglens/app/paper"
	"ecglens/app/words"
	"ecglens/inference"
	"ecglens/signal"
	"ecglens/ui/internal/parts"
)

// showFacts opens a dialog of names and values, leaving out those that are empty.
func (s *shell) showFacts(title string, facts [][2]string) {
	form := container.New(layout.NewFormLayout())
	for _, fact := range facts {
		if value := strings.TrimSpace(fact[1]); value != "" {
			form.Add(widget.NewLabelWithStyle(fact[0], fyne.TextAlignTrailing, fyne.TextStyle{Bold: true}))
			form.Add(parts.NewParagraph(value))
		}
	}
	s.ws.ShowDialog(&parts.Dialog{Title: title, Content: container.NewVScroll(form), Size: fyne.NewSize(700, 480)})
}

func (s *shell) showDetails() {
	snapshot := s.ws.Snapshot()
	record, patient := snapshot.Record, snapshot.Record.Patient
	var leads []string
	for _, lead := range record.Leads {
		leads = append(leads, fmt.Sprintf("%s (%s)", lead.Name, cmp.Or(lead.Unit, "uncalibrated")))
	}
	reference := "none"
	if len(snapshot.Reference) > 0 {
		reference = words.Plural(len(snapshot.Reference), "beat")
	}
	s.showFacts(record.Name, [][2]string{
		{"File", record.Path}, {"Format", record.Format}, {"Start", startOf(record)},
		{"Length", fmt.Sprintf("%s, %s at %.6g Hz", paper.Duration(record.Seconds(record.Length), 0), words.Plural(record.Length, "sample"), record.Rate)},
		{"Leads", strings.Join(leads, ", ")}, {"Reference labels", reference},
		{"Patient", patient.Name}, {"Patient ID", patient.ID}, {"Sex", patient.Sex}, {"Born", patient.Birth}, {"Age", patient.Age},
		{"Comments", strings.Join(record.Comments, "\n")}, {"Warnings", strings.Join(record.Warnings, "\n")},
		{"Edits saved in", s.ws.Study().SaveStatus().Path},
	})
}

func startOf(record *signal.Record) string {
	switch {
	case record.Start.IsZero():
		return ""
	case record.Start.Year() == 0:
		return record.Start.Format(time.TimeOnly)
	}
	return record.Start.Format(time.DateTime)
}

func (s *shell) showModelCard() {
	card, err := inference.FindCard(s.ws.ModelName())
	if err != nil {
		s.ws.ShowError(err)
		return
	}
	var sources []string
	for _, set := range card.TrainedOn {
		sources = append(sources, strings.TrimSuffix(set.Database+": "+set.Credit, ": "))
	}
	s.showFacts(cmp.Or(card.Title, card.ID), [][2]string{
		{"Model", card.ID}, {"Method", card.Summary}, {"Classes", strings.Join(card.Classes, ", ")},
		{"Trained on", strings.Join(sources, "\n")}, {"Protocol", card.Protocol}, {"Limits", strings.Join(card.Limits, "\n")},
	})
}
