package shell

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"

	"ecglens/app/settings"
	"ecglens/signal/rhythm"
	"ecglens/ui/internal/parts"
	"ecglens/ui/internal/workspace"
)

// limitFields describes the rhythm limits that the user can set.
var limitFields = []struct {
	name, unit  string
	least, most float64
	of          func(*rhythm.Limits) *float64
}{
	{"Pause from", "seconds", 1, 30, func(l *rhythm.Limits) *float64 { return &l.PauseSeconds }},
	{"Bradycardia below", "beats a minute", 20, 150, func(l *rhythm.Limits) *float64 { return &l.BradycardiaBPM }},
	{"Tachycardia above", "beats a minute", 60, 300, func(l *rhythm.Limits) *float64 { return &l.TachycardiaBPM }},
	{"Slow or fast for", "seconds or more", 1, 3600, func(l *rhythm.Limits) *float64 { return &l.SustainedSeconds }},
}

func (s *shell) showPreferences() {
	ws := s.ws
	modes := []string{settings.SystemTheme, settings.LightTheme, settings.DarkTheme}
	mode := parts.NewSelect("", []string{"As the system", "Light", "Dark"}, nil)
	mode.SetSelectedIndex(max(0, slices.Index(modes, settings.Theme.Get(ws.Settings))))
	clock := parts.NewCheck("Time of day, where the record has it", settings.ClockTime.Get(ws.Settings), nil)
	form := container.New(layout.NewFormLayout(), parts.NewText("Theme"), mode, parts.NewText("Times"), clock,
		parts.NewHeading("Rhythm limits"), parts.NewText(""))

	var entries []*parts.Entry
	for _, field := range limitFields {
		entry := parts.NewEntry("")
		entries = append(entries, entry)
		form.Add(parts.NewText(field.name))
		form.Add(container.NewHBox(parts.Sized(70, 0, entry), parts.NewCaption(field.unit)))
	}
	show := func(limits rhythm.Limits) {
		for i, field := range limitFields {
			entries[i].Replace(strconv.FormatFloat(*field.of(&limits), 'g', -1, 64))
		}
	}
	show(settings.Limits.Get(ws.Settings))

	dialog := &parts.Dialog{Title: "Preferences", Content: form, Action: "Save", Focus: mode, OnAction: func() error {
		limits, err := readLimits(entries)
		if err == nil {
			workspace.Remember(ws, settings.Limits, limits)
			workspace.Remember(ws, settings.ClockTime, clock.Checked)
			workspace.Remember(ws, settings.Theme, modes[mode.SelectedIndex()])
		}
		return err
	}}
	dialog.Extra = append(dialog.Extra, parts.NewButton("Default limits", nil, func() { show(rhythm.DefaultLimits()) }))
	ws.ShowDialog(dialog)
}

func readLimits(entries []*parts.Entry) (rhythm.Limits, error) {
	limits := rhythm.DefaultLimits()
	for i, field := range limitFields {
		value, err := strconv.ParseFloat(strings.ReplaceAll(strings.TrimSpace(entries[i].Text), ",", "."), 64)
		if err != nil || !(value >= field.least && value <= field.most) {
			return limits, fmt.Errorf("%q needs a number from %g to %g", field.name, field.least, field.most)
		}
		*field.of(&limits) = value
	}
	if limits.BradycardiaBPM >= limits.TachycardiaBPM {
		return limits, fmt.Errorf("the bradycardia limit must be below the tachycardia limit of %g", limits.TachycardiaBPM)
	}
	return limits, nil
}
