package report

import (
	"context"
	"fmt"
	"math"

	"ecglens/app/palette"
	"ecglens/app/report/internal/pdf"
	"ecglens/app/study"
	"ecglens/signal"
)

const (
	stripSeconds   = 7
	leadInSeconds  = 2    // shown before an event too long for its strip
	labelRowHeight = 5.0  // mm above the paper for the beats' letters
	mostReach      = 40.0 // mm that a trace may reach from its baseline before it is cut
)

const stripsCaption = "Unfiltered. Print at 100 % to keep the scale. Underlined labels are the reviewer's, numbers are intervals in ms, and grey is unreadable."

// lane is a lead's row in a strip.
type lane struct {
	excerpt
	name             string
	baseline, height float64 // mm from its top, on the bold lines
}

func (p *printer) strips(ctx context.Context) error {
	for i, shown := range p.examples() {
		if err := ctx.Err(); err != nil {
			return err
		}
		span := p.stripSpan(shown.span)
		lanes, height, err := p.readLanes(span)
		if err != nil {
			return err
		}
		whole := boldFont.LineHeight() + labelRowHeight + height
		if i == 0 {
			p.heading("Example strips", whole+3*smallFont.LineHeight())
			p.paragraph(stripsCaption, smallFont)
			p.y += 2
		}
		p.need(whole)
		caption := p.take(boldFont.LineHeight())
		p.write(p.doc.Shorten(shown.title, boldFont, caption.Width-62), caption, boldFont, pdf.Left)
		p.write("from "+p.clock.Format(float64(span.Start), 1)+" · 25 mm/s · 10 mm/mV", caption, smallFont, pdf.Right)
		p.beatLabels(p.take(labelRowHeight), span)
		p.drawLanes(p.take(height), lanes, span)
		p.y += 4
	}
	return nil
}

// stripSpan centres what must be shown, and keeps the strip inside the record.
func (p *printer) stripSpan(shown signal.Span) signal.Span {
	record := p.snapshot.Record
	length := min(int(stripSeconds*record.Rate), record.Length)
	start := shown.Start - max((length-shown.Len())/2, 0)
	if shown.Len() > length-int(record.Rate/2) {
		start = shown.Start - int(leadInSeconds*record.Rate)
	}
	start = max(0, min(start, record.Length-length))
	return signal.Span{Start: start, End: start + length}
}

// readLanes reads the analysed lead and one other ECG lead, each with room for its swing.
func (p *printer) readLanes(span signal.Span) (lanes []lane, height float64, err error) {
	record, shown := p.snapshot.Record, []int{p.snapshot.Lead}
	for i, lead := range record.Leads {
		if len(shown) < 2 && i != p.snapshot.Lead && !lead.NotECG {
			shown = append(shown, i)
		}
	}
	boxes := func(mm, least float64) float64 { return 5 * math.Ceil(min(max(mm+0.5, least), mostReach)/5) }
	for _, lead := range shown {
		e, err := readExcerpt(record, lead, span)
		if err != nil {
			return nil, 0, err
		}
		row := lane{excerpt: e, name: record.Leads[lead].Name, baseline: boxes(e.above, 15)}
		row.height = row.baseline + boxes(e.below, 5)
		if !e.calibrated {
			row.name += " (uncalibrated, height not to scale)"
		} else if max(e.above, e.below) > mostReach {
			row.name += " (cut at 4 mV)"
		}
		lanes, height = append(lanes, row), height+row.height
	}
	return lanes, height, nil
}

func (p *printer) stripX(sample int, span signal.Span) float64 {
	return margin + pulseWidth + p.snapshot.Record.Seconds(sample-span.Start)*mmPerSecond
}

func (p *printer) drawLanes(area pdf.Rect, lanes []lane, span signal.Span) {
	area.Width = pulseWidth + stripSeconds*mmPerSecond
	for _, unreadable := range p.snapshot.Unreadable {
		if unreadable.Overlap(span) > 0 {
			left, right := p.stripX(max(unreadable.Start, span.Start), span), p.stripX(min(unreadable.End, span.End), span)
			p.doc.Fill(pdf.Rect{X: left, Y: area.Y, Width: right - left, Height: area.Height}, palette.Mix(tint, muted, 0.12))
		}
	}
	grid(p.doc, area)
	for _, row := range lanes {
		area.Height = row.height
		if row.calibrated {
			pulse(p.doc, pdf.Point{X: area.X, Y: area.Y + row.baseline})
		}
		p.doc.Clipped(area, func() { row.draw(p.doc, pdf.Point{X: area.X + pulseWidth, Y: area.Y + row.baseline}) })
		font := pdf.Font{Size: 7.5, Bold: true, Color: ink}
		p.write(p.doc.Shorten(row.name, font, area.Width/2), pdf.Rect{X: area.X + 0.8, Y: area.Y + 0.5}, font, pdf.Left)
		area.Y += row.height
	}
}

func (p *printer) beatLabels(area pdf.Rect, span signal.Span) {
	const roomForInterval = 8.5 // mm
	beats, baseline := p.snapshot.Beats, area.Bottom()-1.3
	for i := signal.SearchBeats(beats, span.Start); i < len(beats) && beats[i].Sample < span.End; i++ {
		x, font := p.stripX(beats[i].Sample, span), pdf.Font{Size: 8, Bold: true, Color: palette.Class(beats[i].Class)}
		if p.snapshot.HasLabel(i) {
			p.doc.Text(beats[i].Class.String(), pdf.Point{X: x, Y: baseline}, font, pdf.Centre)
		}
		if p.snapshot.Origins[i] != study.ByMachine {
			p.doc.Stroke(pdf.Pen{Color: font.Color, Width: 0.25}, pdf.Point{X: x - 1.2, Y: baseline + 0.6}, pdf.Point{X: x + 1.2, Y: baseline + 0.6})
		}
		if interval, ok := signal.RR(beats, i); ok && beats[i-1].Sample >= span.Start {
			if seconds := p.snapshot.Record.Seconds(interval); seconds*mmPerSecond >= roomForInterval {
				p.doc.Text(fmt.Sprintf("%.0f", 1000*seconds), pdf.Point{X: x - seconds*mmPerSecond/2, Y: baseline}, pdf.Font{Size: 6.5, Color: muted}, pdf.Centre)
			}
		}
	}
}
