package workspace

import (
	"runtime"
	"unicode"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"ecglens/ui/internal/parts"
)

// The menus, in their order. A command may name another, which then comes before Help.
const (
	FileMenu = "File"
	EditMenu = "Edit"
	GoMenu   = "Go"
	ViewMenu = "View"
	HelpMenu = "Help"
)

// Command is something the user can do. One description gives its menu item,
// its key, its line in the shortcut sheet and any toolbar button.
type Command struct {
	Menu, Label string
	// Submenu, if set, gathers the commands of a menu that name the same one.
	Submenu string
	// Order places the item, and a line divides each hundred from the next. In File: opening 100, devices 200,
	// saving 300, the record 800, quitting 900.
	Order int
	Key   Key
	// View, if set, is the view that the command belongs to. Its key works only
	// there, and choosing it from the menu brings the view to the front.
	View string
	// Button, if set, is the label of a toolbar button, which shows Icon too.
	Button string
	Icon   fyne.Resource
	// Enabled and Checked may be nil. They are asked after every Change, so keep them quick.
	Enabled, Checked func() bool
	Run              func()
}

// IsEnabled reports whether the command can run now.
func (c Command) IsEnabled() bool { return c.Enabled == nil || c.Enabled() }

// Key is a keyboard shortcut. The zero value is none.
type Key struct {
	Name     fyne.KeyName
	Modifier fyne.KeyModifier
}

// Plain returns a key pressed alone. It works unless the focused widget uses it.
func Plain(name fyne.KeyName) Key { return Key{Name: name} }

// Shift returns a key pressed with Shift.
func Shift(name fyne.KeyName) Key { return Key{name, fyne.KeyModifierShift} }

// Ctrl returns a key pressed with Control, or with Command on macOS.
func Ctrl(name fyne.KeyName) Key { return Key{name, fyne.KeyModifierShortcutDefault} }

// CtrlShift is Ctrl with Shift too.
func CtrlShift(name fyne.KeyName) Key {
	return Key{name, fyne.KeyModifierShortcutDefault | fyne.KeyModifierShift}
}

// IsPlain reports whether the key needs no modifier but Shift.
func (k Key) IsPlain() bool { return k.Modifier&^fyne.KeyModifierShift == 0 }

// String writes the key as a user reads it.
func (k Key) String() string {
	text := string(k.Name)
	if name, ok := map[fyne.KeyName]string{fyne.KeyPageUp: "Page Up", fyne.KeyPageDown: "Page Down", fyne.KeyReturn: "Enter"}[k.Name]; ok {
		text = name
	}
	if k.Modifier&fyne.KeyModifierShift != 0 {
		text = "Shift+" + text
	}
	switch {
	case k.IsPlain():
		return text
	case runtime.GOOS == "darwin":
		return "Cmd+" + text
	}
	return "Ctrl+" + text
}

// AddCommand adds commands. Call it before the window is shown.
func (w *Workspace) AddCommand(commands ...Command) { w.commands = append(w.commands, commands...) }

// Commands returns every command, in the order added.
func (w *Workspace) Commands() []Command { return w.commands }

// Run runs a command in its view, unless it is disabled or a dialog is open.
func (w *Workspace) Run(command Command) {
	if !command.IsEnabled() || w.Window.Canvas().Overlays().Top() != nil {
		return
	}
	if w.ShowView(command.View); w.message != "" {
		w.Say("")
	}
	command.Run()
}

func (w *Workspace) typedKey(event *fyne.KeyEvent) {
	if dialog := parts.TopDialog(w.Window.Canvas()); dialog != nil {
		dialog.TypedKey(event)
		return
	}
	// A printable key comes again as a character. Acting then suits every keyboard
	// layout, and keeps the letter out of a field that the command opens.
	if len(event.Name) == 1 {
		return
	}
	if parts.Held(fyne.KeyModifierShift) {
		w.press(Shift(event.Name))
	} else {
		w.press(Plain(event.Name))
	}
}

func (w *Workspace) typedRune(character rune) {
	if character == '=' {
		character = '+' // they share a key on many keyboards
	}
	key := Plain(fyne.KeyName(unicode.ToUpper(character)))
	// A capital may be Caps Lock's doing, so ask for Shift itself where the driver can tell.
	if _, canTell := fyne.CurrentApp().Driver().(desktop.Driver); canTell {
		if unicode.IsLetter(character) && parts.Held(fyne.KeyModifierShift) {
			key = Shift(key.Name)
		}
	} else if unicode.IsUpper(character) {
		key = Shift(key.Name)
	}
	w.press(key)
}

func (w *Workspace) press(key Key) {
	for _, command := range w.commands {
		if key.Name != "" && command.Key == key && (command.View == "" || w.Showing(command.View)) && command.IsEnabled() {
			w.Run(command)
			return
		}
	}
}
