// Package report prints a study as a vector PDF: a Holter report, the standard
// sheet of a 12-lead ECG, or both for a long 12-lead record.
package report

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"ecglens/app/diagnose"
	"ecglens/app/paper"
	"ecglens/app/report/internal/pdf"
	"ecglens/app/study"
	"ecglens/signal"
	"ecglens/signal/format/atomicfile"
)

// restingSeconds is the longest 12-lead record that gets its sheet alone.
const restingSeconds = 60

// Paper is a page size.
type Paper string

// The page sizes.
const (
	A4     Paper = "A4"
	Letter Paper = "Letter"
)

// ParsePaper reads a page size in any case.
func ParsePaper(name string) (Paper, error) {
	for _, size := range []Paper{A4, Letter} {
		if strings.EqualFold(name, string(size)) {
			return size, nil
		}
	}
	return "", fmt.Errorf("%q is no paper size: use A4 or Letter", name)
}

// portrait returns the page's size in millimetres.
func (p Paper) portrait() pdf.Point {
	if p == Letter {
		return pdf.Point{X: 215.9, Y: 279.4}
	}
	return pdf.Point{X: 210, Y: 297}
}

// Options say how to print. The zero value is A4, with names.
type Options struct {
	Paper Paper
	// Anonymous leaves out the patient's name, id and birth date, the reviewer's
	// name, and the file's name and comments, which often hold them.
	Anonymous bool
	// FontFolders are searched for characters beyond Latin, Greek and Cyrillic; nil for the system's.
	FontFolders []string
}

// printer lays out one report.
type printer struct {
	flow
	snapshot *study.Snapshot
	options  Options
	clock    paper.Clock
	warnings []string
}

// Write prints an analysed snapshot to path, atomically. The warnings name what did not print as it should.
func Write(ctx context.Context, path string, snapshot *study.Snapshot, options Options) (warnings []string, err error) {
	if snapshot.Stage != study.Analysed && !IsSheet(snapshot.Record) {
		return nil, errors.New("the analysis has not finished, so there is nothing to report yet")
	}
	if err := snapshot.CheckOutput(path); err != nil {
		return nil, err
	}
	if options.FontFolders == nil {
		options.FontFolders = pdf.SystemFontFolders()
	}
	p := &printer{snapshot: snapshot, options: options, clock: paper.Clock{Record: snapshot.Record, Wall: true}}
	p.doc = pdf.New(p.title(), options.FontFolders)
	if err := p.pages(ctx); err != nil {
		return nil, err
	}
	p.doc.EachPage(p.footer)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if err := atomicfile.Write(path, p.doc.Write); err != nil {
		return nil, err
	}
	return append(p.warnings, p.doc.Warnings()...), nil
}

// IsSheet reports whether a record's report is the 12-lead sheet alone, which needs no beat analysis.
func IsSheet(record *signal.Record) bool {
	return record.Seconds(record.Length) <= restingSeconds && diagnose.Suits(record)
}

func (p *printer) pages(ctx context.Context) error {
	record := p.snapshot.Record
	if diagnose.Suits(record) {
		if err := p.sheet(ctx, IsSheet(record)); err != nil || IsSheet(record) {
			return err
		}
	}
	p.startPage(p.options.Paper.portrait())
	p.overview()
	p.trends()
	p.hourlyTable()
	p.notes()
	return p.strips(ctx)
}

func (p *printer) title() string {
	if p.options.Anonymous || p.snapshot.Record.Name == "" {
		return "ECG report"
	}
	return "ECG report: " + p.snapshot.Record.Name
}

func (p *printer) footer(page, pages int, size pdf.Point) {
	baseline, width := size.Y-footerHeight+6, size.X-2*margin
	p.doc.Stroke(rule, pdf.Point{X: margin, Y: baseline - 3.5}, pdf.Point{X: size.X - margin, Y: baseline - 3.5})
	who := p.title()
	if name := p.snapshot.Record.Patient.Name; name != "" && !p.options.Anonymous {
		who = name + " · " + who
	}
	p.doc.Text(p.doc.Shorten(who, smallFont, width*0.3), pdf.Point{X: margin, Y: baseline}, smallFont, pdf.Left)
	p.doc.Text("ECG Lens is not a certified medical device.", pdf.Point{X: size.X / 2, Y: baseline}, smallFont, pdf.Centre)
	p.doc.Text(fmt.Sprintf("Printed %s · Page %d of %d", time.Now().Format("2006-01-02 15:04"), page, pages),
		pdf.Point{X: size.X - margin, Y: baseline}, smallFont, pdf.Right)
}
