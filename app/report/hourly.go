package report

import (
	"fmt"

	"ecglens/app/report/figures"
	"ecglens/app/report/internal/pdf"
	"ecglens/app/words"
	"ecglens/signal"
	"ecglens/signal/rhythm"
)

const (
	tableRowHeight   = 3.9
	firstColumnWidth = 19.0
)

var hourlyTitles = []string{
	"From", "Minutes", "Beats", "Lowest", "Mean", "Highest", "S", "S runs", "V", "Couplets", "V runs", "Pauses", "AF min",
}

func (p *printer) hourlyTable() {
	summary := p.snapshot.Summary()
	cellFont := pdf.Font{Size: 7.5, Color: ink}
	titleFont := pdf.Font{Size: 7.5, Bold: true, Color: ink}
	labelled := figures.Labelled(p.snapshot)
	p.heading("Hour by hour", 4*tableRowHeight)
	p.tableRow(hourlyTitles, titleFont, false)
	for i, hour := range summary.Hours {
		if p.need(tableRowHeight) {
			p.tableRow(hourlyTitles, titleFont, false)
		}
		p.tableRow(hourCells(p.clock.Format(float64(hour.Start), 0), hour.Totals, labelled), cellFont, i%2 == 0)
	}
	p.tableRow(hourCells("All", summary.Totals, labelled), titleFont, false)
	p.paragraph("Minutes are those analysed. Rates are beats a minute; the lowest and highest are means of eight intervals.", smallFont)
	p.y += 4
}

func hourCells(from string, totals rhythm.Totals, labelled bool) []string {
	cell := func(known bool, text string) string {
		if !known {
			return "–"
		}
		return text
	}
	rate := func(bpm float64) string { return cell(bpm > 0, fmt.Sprintf("%.0f", bpm)) }
	ectopy := func(count int) string { return cell(labelled, words.Count(count)) }
	return []string{
		from, fmt.Sprintf("%.1f", totals.AnalysedSeconds/60), words.Count(totals.Beats),
		rate(totals.Lowest.BPM), rate(totals.MeanBPM), rate(totals.Highest.BPM),
		ectopy(totals.Counts[signal.S]), ectopy(totals.Events[signal.SupraventricularRun]),
		ectopy(totals.Counts[signal.V]), ectopy(totals.Events[signal.Couplet]), ectopy(totals.Events[signal.VentricularRun]),
		words.Count(totals.Events[signal.Pause]), fmt.Sprintf("%.1f", totals.AFSeconds/60),
	}
}

func (p *printer) tableRow(cells []string, font pdf.Font, shaded bool) {
	row := p.take(tableRowHeight)
	if shaded {
		p.doc.Fill(row, tint)
	}
	cell := pdf.Rect{X: row.X + 1, Y: row.Y + 0.15, Width: (row.Width - firstColumnWidth - 2) / float64(len(cells)-1)}
	p.write(cells[0], cell, font, pdf.Left)
	cell.X += firstColumnWidth
	for _, text := range cells[1:] {
		p.write(text, cell, font, pdf.Right)
		cell.X += cell.Width
	}
}
