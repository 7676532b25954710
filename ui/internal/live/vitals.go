package live

import (
	"fmt"
	"image"
	"image/color"

	"fyne.io/fyne/v2"

	"ecglens/app/live"
	"ecglens/app/palette"
	"ecglens/app/paper"
	"ecglens/app/words"
	"ecglens/device"
	"ecglens/signal"
	"ecglens/ui/internal/theme"
	"ecglens/ui/internal/trace"
)

// vitals is the panel beside the trace: heart rate, signal quality, class counts and the link's settings.
type vitals struct {
	trace.Sheet
	now *live.Snapshot
}

func newVitals(now *live.Snapshot) *vitals {
	v := &vitals{now: now}
	v.Least = fyne.NewSize(232, 208)
	v.Init(v, v.draw)
	return v
}

func (v *vitals) draw(s *paper.Surface) {
	scheme, now := theme.Scheme(), v.now
	s.Fill(s.Bounds(), scheme.Panel)
	if now.Record == nil {
		return
	}
	left, right, y := s.Px(12), s.Bounds().Dx()-s.Px(12), 0
	down := func(units float64) int { y += s.Px(units); return y }
	plain, muted := paper.TextStyle{Color: scheme.Text, Size: 13}, paper.TextStyle{Color: scheme.Muted, Size: 11}

	rate := "– –"
	if now.HeartRate > 0 && now.Link.State == device.Streaming {
		rate = fmt.Sprintf("%.0f", now.HeartRate)
	}
	end := s.Text(rate, left, down(36), paper.TextStyle{Color: scheme.Text, Size: 52, Bold: true})
	s.Text("beats a minute", end+s.Px(8), y+s.Px(14), muted)

	state, ink := signalState(now, scheme)
	s.Fill(image.Rect(left, down(40)-s.Px(5), left+s.Px(10), y+s.Px(5)), ink)
	s.Text(state, left+s.Px(17), y, paper.TextStyle{Color: ink, Size: 13, Bold: true})
	s.HLine(left, right, down(18), scheme.Rule)

	for _, class := range signal.Classes() {
		s.Text(class.String(), left, down(20), paper.TextStyle{Color: scheme.Class(class), Size: 14, Bold: true})
		s.Text(class.Description(), left+s.Px(20), y, plain)
		s.Text(words.Count(now.Counts[class]), right, y, paper.TextStyle{Color: scheme.Text, Size: 13, Bold: true, Align: paper.Right})
	}
	s.HLine(left, right, down(18), scheme.Rule)
	for _, line := range linkLines(now) {
		if down(17)+s.Px(muted.Size/2) < s.Bounds().Dy() {
			s.Text(line, left, y, muted)
		}
	}
}

func signalState(now *live.Snapshot, scheme palette.Scheme) (string, color.NRGBA) {
	switch {
	case now.Link.State == device.Silent || now.Link.State == device.Unplugged:
		return now.Link.State.String(), scheme.Warning
	case now.Condition == live.Good:
		return now.Condition.String(), scheme.Accent
	case now.Condition == live.Waiting:
		return now.Condition.String(), scheme.Muted
	}
	return now.Condition.String(), scheme.Warning
}

func linkLines(now *live.Snapshot) []string {
	stream := now.Stream
	rate, scale := fmt.Sprintf("%g Hz", stream.Rate), "Uncalibrated"
	if now.Link.MeasuredRate > 0 {
		rate += fmt.Sprintf(", measured %.1f Hz", now.Link.MeasuredRate)
	}
	if stream.Scale != 0 {
		scale = fmt.Sprintf("%g counts/mV", stream.Scale)
	}
	lines := []string{stream.Port, fmt.Sprintf("%s, %d baud", stream.Name, stream.Baud), rate, scale}
	if now.Gaps > 0 {
		lines = append(lines, words.Plural(now.Gaps, "gap"))
	}
	return lines
}
