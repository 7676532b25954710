// Package theme gives Fyne's widgets the program's colours and its dense spacing.
package theme

import (
	"image/color"

	"fyne.io/fyne/v2"
	fynetheme "fyne.io/fyne/v2/theme"

	"ecglens/app/palette"
	"ecglens/app/settings"
)

const (
	textSize = 13
	// presentationZoom is as large as still fits every view on a 1280 x 720 projector.
	presentationZoom = 1.4
)

// ColorNamePanel is the background of toolbars and side panels.
const ColorNamePanel = fynetheme.ColorNameHeaderBackground

// ColorNameMuted is the colour of secondary text.
const ColorNameMuted = fynetheme.ColorNamePlaceHolder

var sizes = map[fyne.ThemeSizeName]float32{
	fynetheme.SizeNameText:            textSize,
	fynetheme.SizeNameCaptionText:     11,
	fynetheme.SizeNameSubHeadingText:  15,
	fynetheme.SizeNameHeadingText:     19,
	fynetheme.SizeNamePadding:         3,
	fynetheme.SizeNameInnerPadding:    6,
	fynetheme.SizeNameLineSpacing:     3,
	fynetheme.SizeNameInlineIcon:      16,
	fynetheme.SizeNameInputRadius:     3,
	fynetheme.SizeNameSelectionRadius: 2,
	fynetheme.SizeNameScrollBar:       10,
}

// Theme is a fyne.Theme.
type Theme struct {
	Mode         string // a value of settings.Theme
	Presentation bool   // large type
}

// Scheme returns the colours in use. Ask at each redraw, since the user can change them.
func Scheme() palette.Scheme {
	if color.GrayModel.Convert(fynetheme.Color(fynetheme.ColorNameBackground)).(color.Gray).Y < 128 {
		return palette.Dark()
	}
	return palette.Light()
}

// Zoom returns how much larger than usual everything is drawn: 1 except in presentation mode.
func Zoom() float32 {
	if current, ok := fyne.CurrentApp().Settings().Theme().(Theme); ok {
		return current.zoom()
	}
	return 1
}

func (t Theme) zoom() float32 {
	if t.Presentation {
		return presentationZoom
	}
	return 1
}

// Color implements fyne.Theme.
func (t Theme) Color(name fyne.ThemeColorName, variant fyne.ThemeVariant) color.Color {
	scheme := palette.Light()
	if t.Mode == settings.DarkTheme || (t.Mode != settings.LightTheme && variant == fynetheme.VariantDark) {
		scheme, variant = palette.Dark(), fynetheme.VariantDark
	} else {
		variant = fynetheme.VariantLight
	}
	switch name {
	case fynetheme.ColorNameBackground, fynetheme.ColorNameOverlayBackground, fynetheme.ColorNameForegroundOnPrimary:
		return scheme.Background
	case ColorNamePanel, fynetheme.ColorNameMenuBackground, fynetheme.ColorNameDisabledButton:
		return scheme.Panel
	case fynetheme.ColorNameButton, fynetheme.ColorNameInputBackground:
		return palette.Mix(scheme.Panel, scheme.Rule, 0.3)
	case fynetheme.ColorNameSeparator, fynetheme.ColorNameInputBorder:
		return scheme.Rule
	case fynetheme.ColorNameForeground:
		return legibleInMenus(scheme.Text)
	case ColorNameMuted:
		return scheme.Muted
	case fynetheme.ColorNameDisabled:
		return palette.Mix(scheme.Muted, scheme.Background, 0.2)
	case fynetheme.ColorNamePrimary, fynetheme.ColorNameHyperlink:
		return scheme.Accent
	case fynetheme.ColorNameFocus:
		return palette.Fade(scheme.Accent, 0.3)
	case fynetheme.ColorNameSelection:
		return palette.Fade(scheme.Accent, 0.2)
	case fynetheme.ColorNameWarning:
		return scheme.Warning
	}
	return fynetheme.DefaultTheme().Color(name, variant)
}

// legibleInMenus returns c very nearly opaque. Fyne 2.7 draws a menu's shortcuts with the low byte of
// 0.95 times the text's 16-bit opacity: 20 % for a fully opaque colour, and 70 % for this one.
func legibleInMenus(c color.NRGBA) color.Color {
	const opacity = 65400
	r, g, b, _ := c.RGBA()
	return color.RGBA64{R: uint16(r), G: uint16(g), B: uint16(b), A: opacity}
}

// Size implements fyne.Theme.
func (t Theme) Size(name fyne.ThemeSizeName) float32 {
	if size, ok := sizes[name]; ok {
		return size * t.zoom()
	}
	return fynetheme.DefaultTheme().Size(name)
}

// Font implements fyne.Theme.
func (Theme) Font(style fyne.TextStyle) fyne.Resource { return fynetheme.DefaultTheme().Font(style) }

// Icon implements fyne.Theme.
func (Theme) Icon(name fyne.ThemeIconName) fyne.Resource { return fynetheme.DefaultTheme().Icon(name) }
