package report

import (
	"fmt"

	"gonum.org/v1/plot"

	"ecglens/app/chart"
	"ecglens/app/chart/trend"
	"ecglens/app/palette"
	"ecglens/app/report/figures"
	"ecglens/app/report/internal/pdf"
)

// overview is the first page: who, what was found, and the conclusion.
func (p *printer) overview() {
	p.write("ECG report", p.take(11), titleFont, pdf.Left)
	p.statusBanner()
	p.sideBySide(p.patient(), p.recording(), 19)
	p.sideBySide(figures.Rate(p.snapshot, p.clock), figures.Beats(p.snapshot), 33)
	p.sideBySide(figures.Events(p.snapshot, p.clock), figures.Variability(p.snapshot), 28)
	for _, warning := range p.fileWarnings() {
		p.paragraph(warning, bodyFont)
		p.y += 2
	}
	p.conclusion()
}

func (p *printer) statusBanner() {
	const padding = 2.2
	headline, detail := p.reviewStatus()
	lines := p.doc.Wrap(detail, bodyFont, p.width()-3*padding)
	area := p.take(2*padding + float64(1+len(lines))*bodyFont.LineHeight())
	stripe := palette.Light().Warning
	if p.snapshot.SignOff.Reviewer != "" {
		stripe = palette.Light().Accent
	}
	p.doc.Fill(area, tint)
	p.doc.Fill(pdf.Rect{X: area.X, Y: area.Y, Width: 1.2, Height: area.Height}, stripe)
	area.X, area.Y = area.X+2*padding, area.Y+padding
	p.write(p.doc.Shorten(headline, boldFont, p.width()-3*padding), area, boldFont, pdf.Left)
	for _, line := range lines {
		area.Y += bodyFont.LineHeight()
		p.write(line, area, bodyFont, pdf.Left)
	}
	p.y += 5
}

func (p *printer) conclusion() {
	p.heading("Conclusion", 2*bodyFont.LineHeight())
	if text := p.snapshot.SignOff.Conclusion; text != "" {
		p.paragraph(p.written(text), bodyFont)
	} else {
		p.paragraph("None has been written.", labelFont)
	}
	area := p.take(16)
	area.X, area.Y, area.Width = area.Right()-70, area.Y+10, 70
	p.doc.Stroke(rule, pdf.Point{X: area.X, Y: area.Y}, pdf.Point{X: area.Right(), Y: area.Y})
	p.write("Signature and date", area, smallFont, pdf.Left)
}

func (p *printer) trends() {
	const timeHeight, intervalHeight = 39, 47 // so that a day's hourly table fits below, on Letter too
	if len(p.snapshot.Beats) < 2 {
		return
	}
	trends, style := trend.New(p.snapshot, p.clock), chart.Light()
	style.TextSize = 7.5
	p.heading("Trends", 2*timeHeight+intervalHeight)
	for _, build := range []func(chart.Style) *plot.Plot{trends.HeartRate, trends.Ectopy} {
		area := p.take(timeHeight)
		area.Y, area.Height = area.Y+1, area.Height-3
		p.doc.Chart(build(style), area)
	}
	area := p.take(intervalHeight)
	area.Y, area.Width, area.Height = area.Y+1, (area.Width-gutter)/2, area.Height-4
	p.doc.Chart(trends.Histogram(style), area)
	area.X += area.Width + gutter
	p.doc.Chart(trends.Poincare(style), area)
}

func (p *printer) notes() {
	if len(p.snapshot.Notes) == 0 {
		return
	}
	p.heading("Reviewer's notes", bodyFont.LineHeight())
	for _, note := range p.snapshot.Notes {
		p.paragraph(fmt.Sprintf("%s   %s", p.clock.Format(float64(note.Sample), 0), p.written(note.Text)), bodyFont)
	}
	p.y += 4
}
