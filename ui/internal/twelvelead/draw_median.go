package twelvelead

import (
	"fmt"
	"image"
	"slices"

	"ecglens/app/palette"
	"ecglens/app/paper"
	"ecglens/signal/waves"
	"ecglens/ui/internal/theme"
)

// drawMedian lays every lead's median beat over the others, with the marks behind the intervals.
func (v *View) drawMedian(s *paper.Surface) {
	scheme := theme.Scheme()
	s.Fill(s.Bounds(), scheme.Paper)
	if v.waves == nil {
		return
	}
	caption, margin, line := paper.TextStyle{Color: scheme.Muted, Size: 12}, s.Px(6), s.Px(20)
	if !v.waves.QRS.Present() {
		s.Text("No median beat: no beat repeats", margin, line/2, caption)
		return
	}
	s.Text(fmt.Sprintf("Median of %d beats, lead %s in bold", v.waves.Averaged, v.rhythmLead()), margin, line/2, caption)
	lane := medianLane(v.waves, image.Rect(margin, 2*line, s.Bounds().Dx()-margin, s.Bounds().Dy()-line))
	markWaves(s, lane, v.waves)
	for _, samples := range v.waves.Median {
		s.Trace(lane, samples, 0, paper.Pen{Color: palette.Fade(scheme.Trace, 0.3), Width: 1})
	}
	s.Trace(lane, v.waves.Median[v.rhythmLead()], 0, paper.Pen{Color: scheme.Trace, Width: 1.6})

	const tickMS = 200
	caption.Align, caption.Size = paper.Centre, 11
	for ms := -tickMS; ; ms += tickMS {
		x := int(lane.X(float64(v.waves.QRS.Onset + ms*waves.Rate/1000)))
		if x > lane.Area.Max.X-line {
			break
		}
		s.VLine(x, lane.Area.Max.Y, lane.Area.Max.Y+s.Px(3), scheme.Muted)
		s.Text(fmt.Sprintf("%d ms", ms), x, lane.Area.Max.Y+line*6/10, caption)
	}
}

// medianLane fits the beat into area. Tall QRS complexes are cut off, so that P and T can be judged.
func medianLane(beat *waves.Result, area image.Rectangle) paper.Lane {
	const before, after, margin, shownShare = 0.28 * waves.Rate, 0.52 * waves.Rate, 0.05 * waves.Rate, 0.75
	from, to := beat.QRS.Onset-before, max(beat.QRS.Onset+after, beat.T.End+margin)
	if beat.P.Present() {
		from = min(from, beat.P.Onset-margin)
	}
	var low, high float32
	for _, samples := range beat.Median {
		if samples != nil {
			qrs := samples[beat.QRS.Onset:beat.QRS.End]
			low, high = min(low, slices.Min(qrs)), max(high, slices.Max(qrs))
		}
	}
	return paper.Lane{
		Area: area, Start: float64(from), SamplesPerPixel: float64(to-from) / float64(max(area.Dx(), 1)),
		Baseline: float64(area.Min.Y) + 0.55*float64(area.Dy()), PixelsPerUnit: float64(area.Dy()) / (shownShare * float64(high-low)),
	}
}

func markWaves(s *paper.Surface, lane paper.Lane, beat *waves.Result) {
	scheme, y := theme.Scheme(), lane.Area.Min.Y-s.Px(9)
	for i, wave := range []waves.Wave{beat.P, beat.QRS, beat.T} {
		name, style := []string{"P", "QRS", "T"}[i], paper.TextStyle{Color: scheme.Accent, Size: 12, Bold: true, Align: paper.Centre}
		if !wave.Present() {
			style.Color, style.Bold = scheme.Muted, false
			s.Text(name+" absent", lane.Area.Min.X+lane.Area.Dx()*(1+2*i)/7, y, style)
			continue
		}
		from, to := int(lane.X(float64(wave.Onset))), int(lane.X(float64(wave.End)))
		s.Fill(image.Rect(from, lane.Area.Min.Y, to, lane.Area.Max.Y), palette.Fade(scheme.Accent, 0.1))
		s.VLine(from, lane.Area.Min.Y, lane.Area.Max.Y, scheme.Accent)
		s.VLine(to, lane.Area.Min.Y, lane.Area.Max.Y, scheme.Accent)
		s.Text(name, (from+to)/2, y, style)
	}
}
