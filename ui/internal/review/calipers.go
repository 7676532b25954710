package review

import (
	"fmt"
	"math"
	"slices"

	"ecglens/app/palette"
	"ecglens/app/paper"
	"ecglens/signal"
	"ecglens/ui/internal/trace"
)

// grip is how near a caliper's leg or a label, in millimetres, the mouse takes hold of it.
const grip = 2.5

// calipers measure between two points of one lead.
type calipers struct {
	channel signal.Channel
	legs    [2]leg
}

type leg struct {
	sample int
	value  float64
}

// onTrace returns a leg whose tip touches the trace, or lies at 0 in a gap.
func onTrace(channel signal.Channel, sample int) leg {
	sample = max(0, min(sample, channel.Length()-1))
	var value [1]float32
	if err := channel.Read(value[:], sample); err != nil || signal.IsGap(value[0]) {
		return leg{sample: sample}
	}
	return leg{sample, float64(value[0])}
}

func (c *calipers) span() signal.Span {
	return signal.Span{Start: min(c.legs[0].sample, c.legs[1].sample), End: max(c.legs[0].sample, c.legs[1].sample)}
}

// reading states the interval, the rate that it implies if a heart could have it, and the difference in height.
func (c *calipers) reading() string {
	const shortestCycle, longestCycle = 0.15, 10 // seconds
	seconds := c.channel.Record.Seconds(c.span().Len())
	text := fmt.Sprintf("%.0f ms", 1000*seconds)
	if seconds > longestCycle {
		text = paper.Duration(seconds, 3)
	} else if seconds >= shortestCycle {
		text += fmt.Sprintf("   %.0f bpm", 60/seconds)
	}
	if c.channel.Record.Leads[c.channel.Lead].Calibrated() {
		text += fmt.Sprintf("   %.2f mV", math.Abs(c.legs[1].value-c.legs[0].value))
	}
	return text
}

func (c *calipers) draw(s *paper.Surface, line trace.Line, marching bool, scheme palette.Scheme) {
	span, sight := c.span(), line.Span()
	if step := span.Len(); marching && float64(step) > line.Rows[0].SamplesPerPixel*s.Millimetre() {
		for sample := span.Start + (sight.Start-span.Start)/step*step; sample < sight.End; sample += step {
			for y := line.Labels.Max.Y; y < line.Area.Max.Y && sight.Contains(sample); y += s.Px(8) {
				s.VLine(line.X(sample), y, min(y+s.Px(4), line.Area.Max.Y), scheme.Accent)
			}
		}
	}
	area := line.Columns(span)
	if area.Empty() {
		return
	}
	row := line.Rows[0]
	for _, other := range line.Rows {
		if other.Lead == c.channel.Lead {
			row = other
		}
	}
	for _, leg := range c.legs {
		drawRule(s, line, leg.sample, scheme.Accent)
		if y := int(row.Y(leg.value)); row.Lead == c.channel.Lead && y >= area.Min.Y && y < area.Max.Y {
			s.HLine(max(area.Min.X-s.Px(6), line.Area.Min.X), area.Max.X+s.Px(6), y, scheme.Accent)
		}
	}
	style, text := paper.TextStyle{Color: scheme.Paper, Size: 12, Bold: true, Align: paper.Centre}, c.reading()
	half := s.TextWidth(text, style)/2 + s.Px(4)
	x := min(max((area.Min.X+area.Max.X)/2, line.Area.Min.X+half), line.Area.Max.X-half)
	trace.Badge(s, text, x, row.Band.Max.Y-s.Px(12), style, scheme.Accent)
}

// drag moves the leg that it starts on, slides both from between them, and otherwise measures afresh.
func (c *calipers) drag(p *trace.Paper, from trace.Point) trace.Drag {
	held, before := -1, c.legs
	for i, leg := range c.legs {
		if p.Within(from, leg.sample, grip) {
			held = i
		}
	}
	if from.Row.Lead != c.channel.Lead || (held < 0 && !c.span().Contains(from.Sample)) {
		c.channel.Lead, c.legs[0], held = from.Row.Lead, leg{from.Sample, from.Row.Value(from.Y)}, 1
	}
	return func(to trace.Point, _ bool) {
		row := from.Row
		if to.Row.Lead == row.Lead {
			row = to.Row // another line of a page
		}
		if held >= 0 {
			c.legs[held] = leg{to.Sample, row.Value(to.Y)}
		} else {
			for i, old := range before {
				c.legs[i] = leg{old.sample + to.Sample - from.Sample, old.value + row.Value(to.Y) - from.Row.Value(from.Y)}
			}
		}
		p.Refresh()
	}
}

// toggleCalipers lays the calipers on the interval before the selected beat, or in the middle of the paper.
func (v *view) toggleCalipers() {
	defer v.update()
	if v.calipers != nil {
		v.calipers = nil
		return
	}
	snapshot, sight := v.ws.Snapshot(), v.paper.InSight()
	start := min(sight.Start+sight.Len()/2, snapshot.Record.Length/2+sight.Start)
	span := signal.Span{Start: start, End: start + sight.Len()/10}
	if i, ok := v.ws.Selected(); ok && i > 0 && sight.Contains(v.ws.Cursor()) {
		span = signal.Span{Start: snapshot.Beats[i-1].Sample, End: snapshot.Beats[i].Sample}
	}
	channel := snapshot.Channel()
	if !slices.Contains(v.paper.Leads, channel.Lead) {
		channel.Lead = v.paper.Leads[0]
	}
	v.calipers = &calipers{channel: channel, legs: [2]leg{onTrace(channel, span.Start), onTrace(channel, span.End)}}
	v.ws.Say("Drag to measure. The keys , and . move a leg, [ and ] slide both, M marches them out.")
}

func (v *view) toggleMarching() {
	if v.marching = !v.marching || v.calipers == nil; v.calipers == nil {
		v.toggleCalipers()
	}
	v.update()
}

// nudgeCalipers moves each leg by a number of quarter millimetres, and at least a sample.
func (v *view) nudgeCalipers(steps [2]int) {
	c := v.calipers
	step := max(1, int(c.channel.Rate()/v.paper.Speed/4))
	for i, count := range steps {
		if count != 0 {
			c.legs[i] = onTrace(c.channel, c.legs[i].sample+count*step)
		}
	}
	v.paper.Reveal(c.legs[1].sample)
	v.paper.Refresh()
}
