package learn

import (
	"image"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	fynetheme "fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"ecglens/app/learn"
	"ecglens/app/picture"
	"ecglens/ui/internal/chartview"
	"ecglens/ui/internal/images"
	"ecglens/ui/internal/parts"
)

// pair shows two beats: their waveforms over each other, and their images side by side.
type pair struct {
	*fyne.Container
	kind    picture.Kind
	kinds   *parts.Select
	reading *widget.Label
	overlay *chartview.Chart
	sides   [2]side
	// onKind hears that another kind of image was chosen. It may be nil.
	onKind func()

	probe    image.Point // the keyboard's pointer on the right-hand image, in steps from its middle
	hovered  int         // the side under the mouse
	instants []float64   // what the mouse points at there, in ms
}

type side struct {
	name            string
	portrait        *learn.Portrait
	message         string // stands in for a missing portrait
	title, measures *parts.Text
	image           *images.View
}

// newPair takes the words for its two sides in the legend.
func newPair(left, right string) *pair {
	p := &pair{kind: picture.Recurrence, reading: parts.NewParagraph("")}
	var titles []string
	for _, kind := range picture.Kinds() {
		titles = append(titles, kind.Title())
	}
	p.kinds = parts.NewSelect(picture.GASF.Title(), titles, func(i int) { p.setKind(picture.Kinds()[i]) })
	p.kinds.Display(p.kind.Title())
	p.overlay = chartview.New(p.plotOverlay)
	columns := container.NewGridWithColumns(3, container.NewPadded(p.overlay))
	for i := range p.sides {
		s := &p.sides[i]
		s.title, s.measures, s.image = shrinking(parts.NewHeading("")), shrinking(parts.NewCaption("")), images.NewView()
		s.title.Align, s.measures.Align = fyne.TextAlignCenter, fyne.TextAlignCenter
		s.image.Least.Height = 80
		s.image.OnHover = func(instants []float64) { p.mark(i, instants) }
		columns.Add(parts.Column(s.image, s.title, s.measures, s.image))
	}
	p.sides[0].name, p.sides[1].name = left, right
	p.sides[1].title.Color = fynetheme.ColorNamePrimary
	p.reading.SizeName = fynetheme.SizeNameCaptionText
	header := container.NewBorder(nil, nil, container.NewPadded(container.NewCenter(p.kinds)), nil, p.reading)
	p.Container = parts.Column(columns, widget.NewSeparator(), header, columns)
	return p
}

// set shows a portrait on one side, or the message if it is nil.
func (p *pair) set(index int, portrait *learn.Portrait, message string) {
	p.sides[index].portrait, p.sides[index].message = portrait, parts.Sentence(message)
	p.refresh()
}

// showPortraits shows a beat beside a normal one, or else why they could not be made.
func (p *pair) showPortraits(portraits [2]*learn.Portrait, err error) {
	for i := range p.sides {
		p.sides[i].portrait, p.sides[i].message = portraits[i], ""
		if err != nil {
			p.sides[i].portrait, p.sides[i].message = nil, parts.Sentence(err.Error())
		}
	}
	p.refresh()
}

// portrayStrip pictures a strip's normal beat and its own. It runs in the background.
func portrayStrip(strip *learn.Strip, kinds ...picture.Kind) (portraits [2]*learn.Portrait, err error) {
	if portraits[0], err = strip.Normal.Portray(strip.NormalTitle, kinds...); err == nil {
		portraits[1], err = strip.Portray("The marked beat", kinds...)
	}
	return portraits, err
}

func (p *pair) setKind(kind picture.Kind) {
	p.kind = kind
	p.kinds.Display(kind.Title())
	if p.refresh(); p.onKind != nil {
		p.onKind()
	}
}

// setCaptioned shows or hides the images' settings and colour legends.
func (p *pair) setCaptioned(captioned bool) {
	for _, s := range p.sides {
		if s.image.Captioned != captioned {
			s.image.Captioned = captioned
			s.image.Refresh()
		}
	}
}

func (p *pair) nextKind() {
	kinds := picture.Kinds()
	p.setKind(kinds[(slices.Index(kinds, p.kind)+1)%len(kinds)])
}

func (p *pair) refresh() {
	for _, s := range p.sides {
		if s.portrait == nil {
			s.title.SetText("")
			s.measures.SetText("")
			s.image.SetMessage(s.message)
			continue
		}
		s.title.SetText(s.portrait.Title)
		s.measures.SetText(s.portrait.Measures.String())
		shown := s.portrait.Pictures[p.kind]
		if s.image.SetPicture(shown); shown != nil && shown.Reading != p.reading.Text {
			p.reading.SetText(shown.Reading)
		}
	}
	p.instants = nil
	p.overlay.Refresh()
}

func (p *pair) mark(side int, instants []float64) {
	if !slices.Equal(instants, p.instants) {
		p.hovered, p.instants = side, instants
		p.overlay.Refresh()
	}
}
