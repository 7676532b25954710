package shell

import (
	"fmt"
	"path/filepath"
	"runtime"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"ecglens/app/settings"
	"ecglens/ui/internal/workspace"
)

const (
	recentFilesOrder = 110
	// nativeMenus would take a plain key even from a text field, so they only name it.
	nativeMenus = runtime.GOOS == "darwin"
)

// menuGroup is the commands of one menu, in order.
type menuGroup struct {
	name     string
	commands []workspace.Command
}

func groupByMenu(commands []workspace.Command) []menuGroup {
	names := []string{workspace.FileMenu, workspace.EditMenu, workspace.GoMenu, workspace.ViewMenu, workspace.HelpMenu}
	byName := map[string][]workspace.Command{}
	for _, command := range slices.SortedStableFunc(slices.Values(commands), func(a, b workspace.Command) int { return a.Order - b.Order }) {
		if command.Menu != "" && !slices.Contains(names, command.Menu) {
			names = slices.Insert(names, len(names)-1, command.Menu)
		}
		byName[command.Menu] = append(byName[command.Menu], command)
	}
	var groups []menuGroup
	for _, name := range names {
		if len(byName[name]) > 0 {
			groups = append(groups, menuGroup{name, byName[name]})
		}
	}
	return groups
}

// installMenus keeps the menu bar in step with the commands. Rebuilding it
// closes an open menu, so that happens only when an item would look different.
func installMenus(ws *workspace.Workspace) {
	var shown string
	update := func() {
		commands := append(recentFileCommands(ws), ws.Commands()...)
		var state []byte
		for _, command := range commands {
			state = fmt.Append(state, command.Label, command.IsEnabled(), command.Checked != nil && command.Checked())
		}
		if string(state) == shown {
			return
		}
		shown = string(state)
		var menus []*fyne.Menu
		for _, group := range groupByMenu(commands) {
			menus = append(menus, buildMenu(ws, group))
		}
		ws.Window.SetMainMenu(fyne.NewMainMenu(menus...))
	}
	update()
	ws.On(everyChange, ws.Coalesce(update))
}

func recentFileCommands(ws *workspace.Workspace) (commands []workspace.Command) {
	for _, path := range settings.RecentFiles.Get(ws.Settings) {
		commands = append(commands, workspace.Command{
			Menu: workspace.FileMenu, Submenu: "Open recent", Order: recentFilesOrder,
			Label: filepath.Join(filepath.Base(filepath.Dir(path)), filepath.Base(path)),
			Run:   func() { ws.OpenPath(path) },
		})
	}
	return commands
}

func buildMenu(ws *workspace.Workspace, group menuGroup) *fyne.Menu {
	menu, submenus := fyne.NewMenu(group.name), map[string]*fyne.Menu{}
	for i, command := range group.commands {
		if i > 0 && command.Order/100 != group.commands[i-1].Order/100 {
			menu.Items = append(menu.Items, fyne.NewMenuItemSeparator())
		}
		parent := menu
		if command.Submenu != "" {
			if submenus[command.Submenu] == nil {
				submenus[command.Submenu] = fyne.NewMenu("")
				menu.Items = append(menu.Items, &fyne.MenuItem{Label: command.Submenu, ChildMenu: submenus[command.Submenu]})
			}
			parent = submenus[command.Submenu]
		}
		parent.Items = append(parent.Items, buildItem(ws, command))
	}
	return menu
}

func buildItem(ws *workspace.Workspace, command workspace.Command) *fyne.MenuItem {
	item := &fyne.MenuItem{
		Label: command.Label, IsQuit: command.Label == quitLabel,
		Disabled: !command.IsEnabled(), Checked: command.Checked != nil && command.Checked(),
		Action: func() { ws.Run(command) },
	}
	switch key := command.Key; {
	case key.Name == "":
	case key == workspace.Ctrl(fyne.KeyZ):
		shareWithFields(ws, item, &fyne.ShortcutUndo{})
	case key == workspace.Ctrl(fyne.KeyY):
		shareWithFields(ws, item, &fyne.ShortcutRedo{})
	case key.IsPlain() && nativeMenus:
		item.Label += "  (" + key.String() + ")"
	default:
		item.Shortcut = &desktop.CustomShortcut{KeyName: key.Name, Modifier: key.Modifier}
	}
	return item
}

// shareWithFields gives an item a shortcut that a focused text field takes first.
func shareWithFields(ws *workspace.Workspace, item *fyne.MenuItem, shortcut fyne.Shortcut) {
	run := item.Action
	item.Shortcut, item.Action = shortcut, func() {
		if field, ok := ws.Window.Canvas().Focused().(fyne.Shortcutable); ok {
			field.TypedShortcut(shortcut)
		} else {
			run()
		}
	}
}
