package shell

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"

	"ecglens/assets"
	"ecglens/ui/internal/parts"
	"ecglens/ui/internal/theme"
	"ecglens/ui/internal/workspace"
)

// Icon is the program's icon.
var Icon = fyne.NewStaticResource("icon.png", assets.Icon)

// showShortcuts lists the keys that work in the current view.
func (s *shell) showShortcuts() {
	view := s.ws.CurrentView()
	commands := slices.DeleteFunc(slices.Clone(s.ws.Commands()), func(c workspace.Command) bool {
		return c.Key.Name == "" || (c.View != "" && c.View != view.Name)
	})
	var lines []fyne.CanvasObject
	var heading *parts.Text // goes with the next line, so that it never ends a column
	add := func(key, what string) {
		name, text := parts.NewCaption(key), parts.NewText(what)
		name.Bold, text.Small, text.Shrink = true, true, true
		line := parts.Row(text, parts.Sized(92, 0, name), text)
		if heading != nil {
			line, heading = parts.Column(nil, heading, line), nil
		}
		lines = append(lines, line)
	}
	for _, group := range groupByMenu(commands) {
		heading = parts.NewHeading(group.name)
		for _, command := range group.commands {
			add(command.Key.String(), command.Label)
		}
	}
	heading = parts.NewHeading("Also")
	add("Alt", "Open the menus")
	add("Tab", "Next control")
	for _, gesture := range view.Gestures {
		add(gesture[0], gesture[1])
	}
	const columnCount = 4
	columns, perColumn := container.NewGridWithColumns(columnCount), (len(lines)+columnCount-1)/columnCount
	for column := range slices.Chunk(lines, perColumn) {
		columns.Add(parts.Column(nil, column...))
	}
	s.ws.ShowDialog(&parts.Dialog{
		Title: "Keys in the " + view.Name + " view", Content: container.NewVScroll(columns),
		Size: fyne.NewSize(1160, columns.MinSize().Height/theme.Zoom()+100),
	})
}

func (s *shell) showAbout() {
	icon := canvas.NewImageFromResource(Icon)
	icon.FillMode = canvas.ImageFillContain
	icon.SetMinSize(fyne.NewSquareSize(72))
	text := parts.NewParagraph("Views, classifies and reviews ECG recordings. Free software under the MIT licence.\n\n" +
		disclaimer + ". Its labels and findings can be wrong, and must not be the basis of a diagnosis or treatment.\n\n" +
		"Recordings stay on this computer. The network is used only when you ask for a download from PhysioNet.\n\n" +
		"The models learned from databases on PhysioNet, labelled by their authors and cardiologists; " +
		"Help > About the model credits them. " + assets.DemoCredit)
	s.ws.ShowDialog(&parts.Dialog{
		Title: Name + " " + s.version, Size: fyne.NewSize(600, 0),
		Content: container.NewBorder(nil, nil, container.NewVBox(icon, layout.NewSpacer()), nil, text),
	})
}
