package trace

import (
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"ecglens/app/paper"
	"ecglens/assets"
)

func TestTheGainFitsThePapersHeight(t *testing.T) {
	test.NewTempApp(t)
	p := NewPaper()
	p.Least = fyne.Size{}
	p.SetRecord(paper.NewPyramid(assets.Demo()))
	for height, want := range map[float32]float64{70: 5, 160: 10, 500: 20} {
		p.Resize(fyne.NewSize(1000, height))
		if p.FitGain(); p.Gain != want {
			t.Errorf("paper %g high has %g mm/mV, want %g", height, p.Gain, want)
		}
	}
}
