package shell

import (
	"path/filepath"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"ecglens/inference"
	"ecglens/ui/internal/parts"
	"ecglens/ui/internal/workspace"
)

const ownModelOption = "Your own model…"

func newToolbar(ws *workspace.Workspace) fyne.CanvasObject {
	buttons := container.NewHBox()
	commands := slices.Clone(ws.Commands())
	slices.SortStableFunc(commands, func(a, b workspace.Command) int { return a.Order - b.Order })
	for _, command := range commands {
		if command.Button == "" {
			continue
		}
		button := parts.NewTool(command.Button, command.Icon, func() { ws.Run(command) })
		update := func() {
			parts.SetEnabled(button, command.IsEnabled())
			// Large type leaves room for the icons only.
			label := command.Button
			if ws.Presentation() && command.Icon != nil {
				label = ""
			}
			if button.Text != label {
				button.SetText(label)
			}
		}
		update()
		ws.On(everyChange, update)
		buttons.Add(button)
	}
	tabs := parts.Row(nil)
	for _, view := range ws.Views() {
		tab := parts.NewTab(view.Name, func() { ws.ShowView(view.Name) })
		ws.On(workspace.ViewChanged, func() { tab.SetActive(ws.Showing(view.Name)) })
		tabs.Add(tab)
	}
	model := container.NewHBox(parts.NewCaption("Model"), newModelChooser(ws))
	return parts.NewBar(parts.Row(tabs, container.NewPadded(buttons), widget.NewSeparator(), tabs, container.NewPadded(model)))
}

func newModelChooser(ws *workspace.Workspace) fyne.CanvasObject {
	var sources []string // of each option but the last
	for _, card := range inference.BuiltinFor(inference.BeatTask) {
		sources = append(sources, card.ID)
	}
	var chooser *parts.Select
	update := func() {
		if !slices.Contains(sources, ws.ModelName()) {
			sources = append(sources, ws.ModelName())
		}
		chooser.Options = nil
		for _, source := range sources {
			label := filepath.Base(source)
			if slices.Contains(chooser.Options, label) {
				label = source
			}
			chooser.Options = append(chooser.Options, label)
		}
		chooser.Options = append(chooser.Options, ownModelOption)
		chooser.Display(chooser.Options[slices.Index(sources, ws.ModelName())])
	}
	chooser = parts.NewSelect("recurrence-vit", nil, func(index int) {
		if index < len(sources) {
			ws.SetModel(sources[index])
			return
		}
		update()
		chooseOwnModel(ws)
	})
	update()
	ws.On(workspace.ModelChanged, update)
	return chooser
}

func chooseOwnModel(ws *workspace.Workspace) {
	ws.ChooseFile("Choose an ONNX file with its card (.json) beside it", []string{".onnx", ".json"}, ws.SetModel)
}
