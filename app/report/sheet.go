package report

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"ecglens/app/diagnose"
	"ecglens/app/report/figures"
	"ecglens/app/report/internal/pdf"
	"ecglens/signal"
	"ecglens/signal/leads"
	"ecglens/signal/waves"
)

const (
	sheetRowHeight = 30.0 // mm
	// mostFindingRows is how many findings get a row each; any more run on below them.
	mostFindingRows = 7
)

// reading is what the machine made of a 12-lead record.
type reading struct {
	start     int
	intervals waves.Intervals
	findings  []figures.Row
	notes     []string
}

// sheet is the standard page of a 12-lead ECG: details and findings above, 3 x 4 with a rhythm strip below.
func (p *printer) sheet(ctx context.Context, alone bool) error {
	read, err := p.diagnose(ctx)
	if err != nil {
		return err
	}
	sheet, err := diagnose.ReadSheet(p.snapshot.Record, read.start, true)
	if err != nil {
		return err
	}
	size := p.options.Paper.portrait()
	p.startPage(pdf.Point{X: size.Y, Y: size.X})
	paperArea := pdf.Rect{Width: pulseWidth + diagnose.SheetSeconds*mmPerSecond, Height: 4*sheetRowHeight + 5}
	paperArea.X, paperArea.Y = (p.size.X-paperArea.Width)/2, p.size.Y-footerHeight-smallFont.LineHeight()-paperArea.Height
	complete := p.sheetHeading(read, pdf.Rect{X: paperArea.X, Y: margin - 3, Width: paperArea.Width, Height: paperArea.Y - margin + 2})
	p.sheetTraces(sheet, paperArea)
	if alone && (!complete || len(p.snapshot.Notes) > 0) {
		p.startPage(size)
		p.notes()
		p.conclusion()
	}
	return nil
}

// diagnose measures the record and runs the diagnosis models. Where they give no answer, the sheet says why.
func (p *printer) diagnose(ctx context.Context) (reading, error) {
	record := p.snapshot.Record
	models, err := diagnose.Models()
	var result *diagnose.Result
	if err == nil {
		result, err = diagnose.Run(ctx, record, models)
	}
	if ctx.Err() != nil {
		return reading{}, ctx.Err()
	} else if err != nil {
		read := reading{notes: []string{"No diagnosis: " + err.Error() + "."}}
		p.warnings = append(p.warnings, read.notes...)
		measured, err := waves.Measure(ctx, record, signal.Span{End: min(record.Length, int(diagnose.SheetSeconds*record.Rate))})
		if err == nil {
			read.intervals = measured.Intervals
		}
		return read, err
	}
	read := reading{start: result.Span.Start, intervals: result.Waves.Intervals}
	for _, finding := range result.Positives() {
		if len(read.findings) < mostFindingRows {
			read.findings = append(read.findings, figures.Row{Label: finding.Percent(), Value: finding.Wording()})
		} else {
			read.notes = append(read.notes, finding.Wording()+", "+finding.Percent()+".")
		}
	}
	if len(read.findings) == 0 {
		read.notes = []string{result.Headline()}
	}
	var ids []string
	for _, model := range models {
		ids = append(ids, model.Card.ID)
	}
	read.notes = slices.Concat(read.notes, []string{"Models: " + strings.Join(ids, ", ") + "."}, result.Notes)
	return read, nil
}

// sheetHeading fills the area above the traces, and reports whether the whole conclusion fitted.
func (p *printer) sheetHeading(read reading, area pdf.Rect) (complete bool) {
	// column draws a section in the next share of the width, and returns what is left below it.
	x := area.X
	column := func(share float64, section figures.Section, labelWidth float64) pdf.Rect {
		rest := pdf.Rect{X: x, Y: area.Y, Width: share * (area.Width - 3*gutter)}
		p.headingIn(rest, section.Title)
		rest.Y += headingHeight
		for i, row := range section.Rows {
			section.Rows[i].Value = p.doc.Shorten(row.Value, bodyFont, 1.7*(rest.Width-labelWidth))
		}
		rest.Y = p.rows(section.Rows, rest, labelWidth)
		rest.Height, x = area.Bottom()-rest.Y, rest.Right()+gutter
		return rest
	}
	details := p.patient()
	details.Title = "12-lead ECG"
	details.Rows = slices.DeleteFunc(details.Rows, func(row figures.Row) bool { return row.Label == commentsLabel })
	details.Rows = append(details.Rows, filled([2]string{"File", p.fileName()}, [2]string{"Start", p.startTime()})...)
	column(0.25, details, 11)

	measurements := figures.Section{Title: "Measurements"}
	for _, measurement := range diagnose.Measurements(read.intervals) {
		measurements.Rows = append(measurements.Rows, figures.Row{Label: measurement.Name, Value: measurement.Value})
	}
	column(0.18, measurements, 25)

	rest := column(0.29, figures.Section{Title: "The machine's findings", Rows: read.findings}, 13)
	p.fit(strings.Join(append(read.notes, p.fileWarnings()...), " "), rest, smallFont)

	headline, _ := p.reviewStatus()
	rest = column(0.28, figures.Section{Title: "Conclusion"}, 0)
	p.write(p.doc.Shorten(headline, boldFont, rest.Width), rest, boldFont, pdf.Left)
	rest.Y, rest.Height = rest.Y+boldFont.LineHeight(), rest.Height-boldFont.LineHeight()
	return p.fit(cmp.Or(p.written(p.snapshot.SignOff.Conclusion), "None has been written."), rest, bodyFont)
}

func (p *printer) sheetTraces(sheet *diagnose.Sheet, area pdf.Rect) {
	grid(p.doc, area)
	caption, gain := "25 mm/s, 10 mm/mV", float32(mmPerMillivolt)
	if !sheet.Calibrated {
		caption, gain = "25 mm/s, uncalibrated: heights are not to scale", uncalibratedGain(slices.Concat(sheet.Leads[:]...))
	}
	label := pdf.Font{Size: 8.5, Bold: true, Color: ink}
	for _, cell := range diagnose.ThreeByFour.Cells(leads.II) {
		origin := pdf.Point{X: area.X + pulseWidth + cell.From*mmPerSecond, Y: area.Y + 20 + float64(cell.Row)*sheetRowHeight}
		if cell.From > 0 {
			p.doc.Stroke(tracePen, pdf.Point{X: origin.X, Y: origin.Y - 5}, pdf.Point{X: origin.X, Y: origin.Y - 2})
			p.doc.Stroke(tracePen, pdf.Point{X: origin.X, Y: origin.Y + 2}, pdf.Point{X: origin.X, Y: origin.Y + 5})
		} else if sheet.Calibrated {
			pulse(p.doc, pdf.Point{X: area.X, Y: origin.Y})
		}
		p.doc.Text(cell.Lead.String(), pdf.Point{X: origin.X + 1, Y: origin.Y - 11}, label, pdf.Left)
		trace := excerpt{heights: slices.Clone(sheet.Samples(cell)), rate: sheet.Rate}
		for i := range trace.heights {
			trace.heights[i] *= gain
		}
		p.doc.Clipped(area, func() { trace.draw(p.doc, origin) })
	}
	area.Y = area.Bottom() + 0.3
	p.write(fmt.Sprintf("%s. From %s, sampled at %.6g Hz, baseline filter %g Hz. Print at 100 %% to keep the scale.",
		caption, p.clock.Format(float64(sheet.Start), 0), sheet.Rate, diagnose.BaselineHz), area, smallFont, pdf.Left)
}
