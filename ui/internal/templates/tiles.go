package templates

import (
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"math"
	"slices"

	"ecglens/app/palette"
	"ecglens/app/paper"
	"ecglens/app/templates"
	"ecglens/app/words"
	"ecglens/signal"
	"ecglens/ui/internal/theme"
)

const (
	// overlaid is how many of a template's beats are superimposed, spread from its least typical to its most.
	overlaid = 48
	// mostOverlays bounds the pictures in memory.
	mostOverlays = 100
)

// overlayKey identifies a picture of superimposed beats, which relabelling leaves as it is.
type overlayKey struct {
	count, first, last int
	size               image.Point
	scheme             palette.Scheme
}

// drawCard draws a template: its label and count, its beats superimposed, and its timing.
func (v *View) drawCard(surface *paper.Surface, area image.Rectangle, index int) {
	scheme, group := theme.Scheme(), v.groups[index]
	surface.Fill(area, scheme.Panel)
	plot := image.Rect(area.Min.X, area.Min.Y+surface.Px(26), area.Max.X, area.Max.Y-surface.Px(20))
	if plot.Dx() > 0 && plot.Dy() > 0 && area.Dy() > surface.Px(46) {
		draw.Draw(surface.Image, plot, v.overlay(group, plot.Size(), surface.Scale), image.Point{}, draw.Src)
		v.waves.draw(surface, plot, group.Representative(), paper.Pen{Color: labelColor(group), Width: 1.8})
		v.drawScale(surface, plot)
	}
	left, right := area.Min.X+surface.Px(7), area.Max.X-surface.Px(7)
	top, bottom := area.Min.Y+surface.Px(13), area.Max.Y-surface.Px(10)
	x := surface.Text(labelLetter(group), left, top, paper.TextStyle{Color: labelColor(group), Size: 17, Bold: true})
	surface.Text(words.Plural(len(group.Samples), "beat"), x+surface.Px(8), top, paper.TextStyle{Color: scheme.Text, Size: 13, Bold: true})
	small := paper.TextStyle{Color: scheme.Muted, Size: 11}
	surface.Text(v.timing(group.Representative()), left, bottom, small)
	small.Align = paper.Right
	surface.Text(group.Name, right, top, small)
	if group.Reviewed {
		small.Color, small.Bold = scheme.Accent, true
		surface.Text("Reviewed", right, bottom, small)
	} else if group.Labelled {
		surface.Text(fmt.Sprintf("%.0f %% sure", math.Min(100*group.Confidence, 99)), right, bottom, small)
	}
}

func (v *View) overlay(group templates.Group, size image.Point, scale float64) *image.RGBA {
	scheme, count := theme.Scheme(), len(group.Samples)
	key := overlayKey{count, group.Samples[0], group.Representative(), size, scheme}
	if picture, ok := v.overlays[key]; ok {
		return picture
	}
	if len(v.overlays) >= mostOverlays {
		clear(v.overlays)
	}
	var surface paper.Surface
	surface.Resize(size.X, size.Y, scale)
	surface.Fill(surface.Bounds(), scheme.Background)
	shown := min(count, overlaid)
	pen := paper.Pen{Color: palette.Fade(scheme.Trace, max(0.16, 0.6/math.Sqrt(float64(shown)))), Width: 1}
	for i := range shown {
		v.waves.draw(&surface, surface.Bounds(), group.Samples[i*count/shown], pen)
	}
	v.overlays[key] = surface.Image
	return surface.Image
}

// drawScale marks 200 ms, and 1 mV or the largest half or tenth of it that fits, in a corner.
func (v *View) drawScale(surface *paper.Surface, plot image.Rectangle) {
	scheme, lane := theme.Scheme(), v.waves.lane(plot)
	x, y := plot.Max.X-surface.Px(6), plot.Min.Y+surface.Px(5)
	surface.HLine(x-int(0.2*v.waves.channel.Rate()/lane.SamplesPerPixel), x, y, scheme.Muted)
	text := "200 ms"
	sizes := []float64{1, 0.5, 0.1}
	fits := slices.IndexFunc(sizes, func(millivolts float64) bool { return millivolts*lane.PixelsPerUnit < float64(plot.Dy())/2 })
	if fits >= 0 && v.snapshot.Record.Leads[v.snapshot.Lead].Calibrated() {
		surface.VLine(x, y, y+int(sizes[fits]*lane.PixelsPerUnit), scheme.Muted)
		text = fmt.Sprintf("200 ms, %g mV", sizes[fits])
	}
	surface.Text(text, x-surface.Px(4), y+surface.Px(8), paper.TextStyle{Color: scheme.Muted, Size: 9, Align: paper.Right})
}

// drawMember draws one beat of the open template over that template's most typical.
func (v *View) drawMember(surface *paper.Surface, area image.Rectangle, index int) {
	scheme, group := theme.Scheme(), v.groups[v.cards.cursor]
	sample := group.Samples[index]
	surface.Fill(area, scheme.Background)
	plot := image.Rect(area.Min.X, area.Min.Y+surface.Px(6), area.Max.X, area.Max.Y-surface.Px(14))
	v.waves.draw(surface, plot, group.Representative(), paper.Pen{Color: palette.Fade(labelColor(group), 0.4), Width: 2.2})
	v.waves.draw(surface, plot, sample, paper.Pen{Color: scheme.Trace, Width: 1.2})
	left, bottom := area.Min.X+surface.Px(5), area.Max.Y-surface.Px(9)
	surface.Text(labelLetter(group), left, area.Min.Y+surface.Px(10), paper.TextStyle{Color: labelColor(group), Size: 12, Bold: true})
	small := paper.TextStyle{Color: scheme.Muted, Size: 10}
	surface.Text(v.ws.Clock().Format(float64(sample), 0), left, bottom, small)
	if i, ok := v.snapshot.BeatAt(sample); ok {
		if interval, ok := signal.RR(v.snapshot.Beats, i); ok {
			small.Align = paper.Right
			surface.Text(fmt.Sprintf("%.0f ms", 1000*v.snapshot.Record.Seconds(interval)), area.Max.X-surface.Px(5), bottom, small)
		}
	}
}

// timing words the interval before a beat against the usual one around it.
func (v *View) timing(sample int) string {
	const neighbours, noteworthy = 8, 0.1
	i, _ := v.snapshot.BeatAt(sample)
	interval, ok := signal.RR(v.snapshot.Beats, i)
	if !ok {
		return "No interval"
	}
	var around []int
	for j := i - neighbours; j <= i+neighbours; j++ {
		if other, ok := signal.RR(v.snapshot.Beats, j); ok {
			around = append(around, other)
		}
	}
	slices.Sort(around)
	text := fmt.Sprintf("RR %.0f ms", 1000*v.snapshot.Record.Seconds(interval))
	switch change := float64(interval)/float64(around[len(around)/2]) - 1; {
	case change < -noteworthy:
		return fmt.Sprintf("%s, %.0f %% early", text, -100*change)
	case change > noteworthy:
		return fmt.Sprintf("%s, %.0f %% late", text, 100*change)
	}
	return text
}

func labelLetter(group templates.Group) string {
	if !group.Labelled {
		return "?"
	}
	return group.Class.String()
}

func labelColor(group templates.Group) color.NRGBA {
	if !group.Labelled {
		return theme.Scheme().Muted
	}
	return theme.Scheme().Class(group.Class)
}
