// Package reporting holds the Report dialog and the export of reviewed beats.
package reporting

import (
	"cmp"
	"context"
	"errors"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	fynetheme "fyne.io/fyne/v2/theme"

	"ecglens/app/report"
	"ecglens/app/report/figures"
	"ecglens/app/settings"
	"ecglens/app/study"
	"ecglens/ui/internal/parts"
	"ecglens/ui/internal/workspace"
)

var (
	paperSetting     = settings.Key[report.Paper]{Name: "report_paper", Default: report.A4}
	anonymousSetting = settings.Key[bool]{Name: "report_anonymous"}
)

// Install adds the Report button and the export commands to a workspace.
func Install(ws *workspace.Workspace) {
	ws.AddCommand(workspace.Command{
		Menu: workspace.FileMenu, Label: "Report…", Order: 300, Key: workspace.Ctrl(fyne.KeyP),
		Button: "Report", Icon: fynetheme.DocumentPrintIcon(), Enabled: ws.HasStudy, Run: func() { newForm(ws).show() },
	})
	addExports(ws)
}

// form is the Report dialog: the sign-off, and how to print.
type form struct {
	ws                   *workspace.Workspace
	study                *study.Study
	reviewer, conclusion *parts.Entry
	paper                *parts.Select
	anonymous            *parts.Check
}

func newForm(ws *workspace.Workspace) *form {
	signOff := ws.Snapshot().SignOff
	f := &form{ws: ws, study: ws.Study(), reviewer: parts.NewEntry(signOff.Reviewer), conclusion: parts.NewEntry("")}
	f.reviewer.PlaceHolder = "Your name marks the report as reviewed"
	f.conclusion.MultiLine, f.conclusion.Wrapping = true, fyne.TextWrapWord
	f.conclusion.SetMinRowsVisible(7)
	f.conclusion.SetText(signOff.Conclusion)

	papers := []report.Paper{report.A4, report.Letter}
	f.paper = parts.NewSelect("Letter", []string{string(papers[0]), string(papers[1])}, func(i int) { workspace.Remember(ws, paperSetting, papers[i]) })
	f.paper.Display(string(f.options().Paper))
	f.anonymous = parts.NewCheck("Leave out names", f.options().Anonymous, func(on bool) { workspace.Remember(ws, anonymousSetting, on) })
	return f
}

func (f *form) options() report.Options {
	paper, _ := report.ParsePaper(string(paperSetting.Get(f.ws.Settings)))
	return report.Options{Paper: cmp.Or(paper, report.A4), Anonymous: anonymousSetting.Get(f.ws.Settings)}
}

func (f *form) show() {
	headline, detail := figures.ReviewStatus(f.ws.Snapshot(), f.reviewer.Text)
	fields := container.New(layout.NewFormLayout(),
		parts.NewText("Reviewer"), f.reviewer,
		parts.NewText("Conclusion"), f.conclusion,
		parts.NewText("Paper"), container.NewHBox(f.paper, f.anonymous))
	f.ws.ShowDialog(&parts.Dialog{
		Title: "Report", Size: fyne.NewSize(620, 0), Focus: f.reviewer,
		Content: container.NewVBox(parts.NewParagraph(headline+". "+detail), fields),
		Action:  "Save PDF…", OnAction: f.print,
		OnClosed: f.keepSignOff, // even on Escape: what was typed is not lost, and can be undone
	})
}

func (f *form) keepSignOff() {
	f.study.SetSignOff(study.SignOff{Reviewer: f.reviewer.Text, Conclusion: f.conclusion.Text})
}

func (f *form) print() error {
	f.keepSignOff()
	snapshot, options := f.study.Snapshot(), f.options()
	if snapshot.Stage != study.Analysed && !report.IsSheet(snapshot.Record) {
		return errors.New("the analysis has not finished: wait for it, or start it again with F5")
	}
	name := snapshot.Record.Name + "-report.pdf"
	if options.Anonymous {
		name = "ecg-report.pdf"
	}
	f.ws.SaveFile("Save the report", name, func(path string) {
		var warnings []string
		f.ws.GoForStudy("Printing the report", func(ctx context.Context, _ func(float64)) (err error) {
			warnings, err = report.Write(ctx, path, snapshot, options)
			return err
		}, func(err error) {
			if f.ws.ShowError(err); err != nil {
				return
			}
			f.ws.Say("Saved " + path)
			if len(warnings) > 0 {
				f.ws.ShowMessage("The report is saved, with warnings", strings.Join(warnings, "\n\n"))
			}
		})
	})
	return nil
}
