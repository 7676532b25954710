package live

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"ecglens/device"
	"ecglens/device/wire"
	"ecglens/ui/internal/parts"
)

const automatic = "Automatic"

// boardFields edit a device.Settings. An empty field shows the default that it stands for.
type boardFields struct {
	protocol                   *parts.Select
	baud, rate, scale, channel *parts.Entry
}

func newBoardFields(s device.Settings) *boardFields {
	f := &boardFields{
		baud: numberEntry(float64(s.Baud)), rate: numberEntry(s.Rate), scale: numberEntry(s.Scale), channel: parts.NewEntry(s.Channel),
	}
	f.baud.PlaceHolder, f.channel.PlaceHolder = automatic, "The ECG, or else the first"
	titles := []string{automatic}
	for _, protocol := range wire.Protocols() {
		titles = append(titles, protocol.Title)
	}
	f.protocol = parts.NewSelect(automatic, titles, func(int) { f.showDefaults() })
	f.protocol.Display(titles[1+slices.IndexFunc(wire.Protocols(), func(p wire.Protocol) bool { return p.Name == s.Protocol })])
	f.showDefaults()
	return f
}

func numberEntry(value float64) *parts.Entry {
	if value == 0 {
		return parts.NewEntry("")
	}
	return parts.NewEntry(strconv.FormatFloat(value, 'f', -1, 64))
}

func (f *boardFields) rows() []fyne.CanvasObject {
	pair := func(left fyne.CanvasObject, label string, right fyne.CanvasObject) fyne.CanvasObject {
		name := parts.NewText(label)
		name.Align = fyne.TextAlignTrailing
		return container.NewGridWithColumns(3, left, name, right)
	}
	return []fyne.CanvasObject{
		parts.NewText("Protocol"), f.protocol,
		parts.NewText("Baud rate"), pair(f.baud, "Channel (number or label)", f.channel),
		parts.NewText("Rate (Hz)"), pair(f.rate, "Scale (counts/mV)", f.scale),
	}
}

// chosen returns the protocol, or the zero value for automatic.
func (f *boardFields) chosen() wire.Protocol {
	if index := f.protocol.SelectedIndex(); index > 0 {
		return wire.Protocols()[index-1]
	}
	return wire.Protocol{}
}

func (f *boardFields) showDefaults() {
	rate, scale := "The protocol's", "The protocol's"
	if protocol := f.chosen(); protocol.Name != "" {
		rate, scale = fmt.Sprint(protocol.Rate), "Uncalibrated"
		if protocol.Scale != 0 {
			scale = fmt.Sprint(protocol.Scale)
		}
	}
	f.rate.SetPlaceHolder(rate)
	f.scale.SetPlaceHolder(scale)
}

func (f *boardFields) settings() (device.Settings, error) {
	baud, baudErr := number(f.baud, "baud rate")
	rate, rateErr := number(f.rate, "rate")
	scale, scaleErr := number(f.scale, "scale")
	s := device.Settings{Protocol: f.chosen().Name, Baud: int(baud), Rate: rate, Scale: scale, Channel: strings.TrimSpace(f.channel.Text)}
	return s, cmp.Or(baudErr, rateErr, scaleErr, s.Check())
}

func number(entry *parts.Entry, name string) (float64, error) {
	text := strings.TrimSpace(entry.Text)
	if text == "" {
		return 0, nil
	}
	value, err := strconv.ParseFloat(strings.ReplaceAll(text, ",", "."), 64)
	if err != nil {
		return 0, fmt.Errorf("the %s must be a number, or be left empty", name)
	}
	return value, nil
}
