// Package exporting is File > Export, which writes the open recording, or a range of it, in another format.
package exporting

import (
	"context"
	"fmt"
	"math"
	"path/filepath"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/widget"

	"ecglens/app/export"
	"ecglens/app/paper"
	"ecglens/app/study"
	"ecglens/app/words"
	"ecglens/signal"
	"ecglens/ui/internal/parts"
	"ecglens/ui/internal/workspace"
)

// Install adds the command to the File menu.
func Install(ws *workspace.Workspace) {
	ws.AddCommand(workspace.Command{
		Menu: workspace.FileMenu, Label: "Export recording…", Order: 320, Key: workspace.Ctrl(fyne.KeyE), Enabled: ws.HasStudy,
		Run: func() { ws.ShowDialog(newForm(ws).dialog) },
	})
}

// form is the dialog and the choices made in it.
type form struct {
	ws       *workspace.Workspace
	snapshot *study.Snapshot
	clock    paper.Clock
	kind     export.Kind
	leads    []int

	dialog               *parts.Dialog
	kinds, lead          *parts.Select
	from, to             *parts.Entry
	annotations, patient *parts.Check
}

func newForm(ws *workspace.Workspace) *form {
	f := &form{ws: ws, snapshot: ws.Snapshot(), clock: ws.Clock(), from: parts.NewEntry(""), to: parts.NewEntry("")}
	f.from.PlaceHolder, f.to.PlaceHolder = "start", "end"
	count := len(f.snapshot.Annotations)
	f.annotations = parts.NewCheck("The recording's own annotations ("+words.Count(count)+")", count > 0, nil)
	parts.SetEnabled(f.annotations, count > 0)
	f.patient = parts.NewCheck("Patient details and header comments", false, nil)
	f.chooseKinds()
	f.chooseLeads()
	times := container.NewHBox(parts.Sized(130, 0, f.from), widget.NewLabel("to"), parts.Sized(130, 0, f.to),
		parts.NewTool("10 s at the selection", nil, f.selectAroundCursor))
	hint := fmt.Sprintf("The recording runs from %s to %s. Leave both empty for all of it.",
		f.clock.Format(0, 0), f.clock.Format(float64(f.snapshot.Record.Length), 0))
	f.dialog = &parts.Dialog{
		Title: "Export recording", Size: fyne.NewSize(600, 0), Action: "Export…", OnAction: f.askPath, Focus: f.kinds,
		Content: container.New(layout.NewFormLayout(),
			widget.NewLabel("Format"), f.kinds,
			widget.NewLabel("Leads"), f.lead,
			widget.NewLabel("Range"), times,
			widget.NewLabel(""), parts.NewCaption(hint),
			widget.NewLabel("Include"), f.annotations,
			widget.NewLabel(""), f.patient),
	}
	return f
}

func (f *form) chooseKinds() {
	kinds := export.Kinds()
	labels := make([]string, len(kinds))
	for i, kind := range kinds {
		labels[i] = fmt.Sprintf("%s (%s)", kind.Name, kind.Extension)
	}
	f.kind = kinds[0]
	f.kinds = parts.NewSelect(labels[0], labels, func(index int) {
		f.kind = kinds[index]
		parts.SetEnabled(f.patient, f.kind.HoldsPatient)
	})
	f.kinds.Display(labels[0])
}

func (f *form) chooseLeads() {
	labels := []string{"All leads"}
	for _, lead := range f.snapshot.Record.Leads {
		labels = append(labels, lead.Name)
	}
	f.lead = parts.NewSelect(labels[0], labels, func(index int) {
		if f.leads = nil; index > 0 {
			f.leads = []int{index - 1}
		}
	})
	f.lead.Display(labels[0])
}

func (f *form) selectAroundCursor() {
	record := f.snapshot.Record
	from := max(0, math.Round(record.Seconds(f.ws.Cursor()))-5) * record.Rate
	f.from.Replace(f.clock.Format(from, 3))
	if to := from + 10*record.Rate; to < float64(record.Length) {
		f.to.Replace(f.clock.Format(to, 3))
	} else {
		f.to.Replace("")
	}
}

func (f *form) span() (signal.Span, error) {
	record := f.snapshot.Record
	seconds := [2]float64{0, math.Inf(1)}
	for i, entry := range []*parts.Entry{f.from, f.to} {
		if strings.TrimSpace(entry.Text) == "" {
			continue
		}
		sample, err := f.clock.Parse(entry.Text)
		if err != nil {
			return signal.Span{}, err
		}
		seconds[i] = record.Seconds(sample)
	}
	return export.SpanOf(record, seconds[0], seconds[1])
}

func (f *form) askPath() error {
	span, err := f.span()
	if err != nil {
		return err
	}
	options := export.Options{Span: span, Leads: f.leads, Patient: f.patient.Checked}
	if f.annotations.Checked {
		options.Annotations = f.snapshot.Annotations
	}
	f.ws.SaveFile("Export recording", f.snapshot.Record.Name+"_export"+f.kind.Extension, func(path string) { f.write(path, options) })
	return nil
}

func (f *form) write(path string, options export.Options) {
	var files []string
	var failure error
	f.ws.GoForStudy("Exporting "+filepath.Base(path), func(ctx context.Context, progress func(float64)) error {
		options.Progress = progress
		files, failure = export.Write(ctx, path, f.snapshot.Record, options)
		return failure
	}, func(err error) {
		switch {
		case failure == nil && files != nil: // a late cancellation leaves finished files
			for i, file := range files {
				files[i] = filepath.Base(file)
			}
			f.ws.Say("Exported " + strings.Join(files, ", "))
		case workspace.Cancelled(err):
			f.ws.Warn("The export of " + filepath.Base(path) + " was stopped, and nothing was written.")
		default:
			f.ws.ShowError(err)
		}
	})
}
