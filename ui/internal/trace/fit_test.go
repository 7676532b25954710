package trace

import (
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"ecglens/app/paper"
	"ecglens/signal/synth"
)

func TestLeadsReturnToTheirPlacesAfterAResize(t *testing.T) {
	test.NewTempApp(t)
	made, err := synth.Make(synth.Options{Rhythm: "bigeminy", Seconds: 20, Seed: 1})
	if err != nil {
		t.Fatal(err)
	}
	p := NewPaper()
	p.SetRecord(paper.NewPyramid(made.Record))
	centres := func(height int) [2]float64 {
		p.Resize(fyne.NewSize(1000, float32(height)))
		p.generate(1000, height)
		return [2]float64{p.fits[0].centre, p.fits[1].centre}
	}
	before := centres(400)
	if squeezed := centres(190); squeezed == before {
		t.Fatal("low paper must push the leads together")
	}
	if after := centres(400); after != before {
		t.Errorf("the leads' centres went from %v to %v mV", before, after)
	}
}
