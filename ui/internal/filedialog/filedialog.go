// Package filedialog asks for a file or a folder. Unlike Fyne's own dialogs it
// works by keyboard, takes a typed path, and never opens or truncates anything.
package filedialog

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	fynetheme "fyne.io/fyne/v2/theme"

	"ecglens/ui/internal/parts"
)

// Mode says what a dialog asks for.
type Mode int

// The modes.
const (
	Open   Mode = iota // a file to read
	Save               // a file to write; replacing one needs a second yes
	Folder             // an existing folder
)

// Request describes a dialog.
type Request struct {
	Mode   Mode
	Title  string
	Folder string // where to start
	Name   string // the name to suggest; its extension is added to a name typed without one
	// Extensions, with their dots, are those listed at first; nil for all.
	Extensions []string
	// Check may refuse a path, with the reason. It may be nil.
	Check  func(path string) error
	Chosen func(path string)
}

type browser struct {
	Request
	canvas  fyne.Canvas
	dialog  *parts.Dialog
	place   *parts.Text
	name    *parts.Entry
	table   *parts.Table
	entries []entry
	showAll bool
}

// Show opens a dialog on canvas.
func Show(canvas fyne.Canvas, request Request) {
	b := &browser{Request: request, canvas: canvas, place: parts.NewText(""), name: parts.NewEntry(request.Name)}
	b.place.Shrink = true
	b.table = parts.NewTable(columns, func() int { return len(b.entries) }, func(i int) []parts.Cell { return b.entries[i].cells() })
	b.table.Placeholder = "Nothing to list in this folder"
	b.table.OnSelected = func(i int) { b.name.Replace(b.entries[i].name) }
	b.table.OnActivated = func(int) { b.dialog.Confirm() }
	b.name.OnKey = b.table.Navigate
	b.name.SetPlaceHolder("A name or a whole path; Up and Down pick from the list")

	up := parts.NewTool("Up", fynetheme.MoveUpIcon(), func() { b.browse(filepath.Dir(b.Folder)) })
	home := parts.NewTool("Home", fynetheme.HomeIcon(), func() { b.browse(resolve("", "~")) })
	b.dialog = &parts.Dialog{
		Title: request.Title, Size: fyne.NewSize(680, 500), Focus: b.name,
		Action: [...]string{Open: "Open", Save: "Save", Folder: "Choose"}[request.Mode], OnAction: b.confirm,
		Content: container.NewBorder(parts.NewBar(parts.Row(b.place, up, home, b.place)),
			parts.Row(b.name, parts.NewText("Name "), b.name), nil, nil, b.table),
	}
	if len(request.Extensions) > 0 {
		b.dialog.Extra = append(b.dialog.Extra, parts.NewCheck("List all files", false, func(all bool) {
			b.showAll = all
			b.browse(b.Folder)
		}))
	}
	b.dialog.Show(canvas)
	b.browse(startFolder(request.Folder))
	if request.Name != "" {
		b.name.TypedShortcut(&fyne.ShortcutSelectAll{})
	}
}

func (b *browser) browse(folder string) {
	if err := b.enter(folder); err != nil {
		b.dialog.Complain(err.Error())
	}
}

func (b *browser) enter(folder string) error {
	extensions := b.Extensions
	if b.showAll {
		extensions = nil
	}
	entries, err := list(folder, extensions)
	if err != nil {
		return err
	}
	b.Folder, b.entries = folder, entries
	b.place.SetText(folder)
	b.table.Reveal(0)
	b.table.Highlight(-1)
	b.name.Replace(b.Name)
	b.dialog.Complain("")
	b.canvas.Focus(b.name)
	return nil
}

func (b *browser) confirm() error {
	typed := strings.TrimSpace(b.name.Text)
	path := resolve(b.Folder, typed)
	if isFolder(path) && typed != "" {
		if b.Mode != Folder || b.table.Selected() >= 0 {
			return cmp.Or(b.enter(path), parts.ErrKeepOpen)
		}
	} else if b.Mode != Folder && typed == "" {
		return errors.New("choose a file, or type its name")
	}
	if b.Mode == Save && filepath.Ext(path) == "" {
		path += filepath.Ext(b.Name)
	}
	if err := b.check(path); err != nil {
		return err
	}
	if _, err := os.Lstat(path); b.Mode == Save && !errors.Is(err, fs.ErrNotExist) {
		b.askToReplace(path)
		return parts.ErrKeepOpen
	}
	b.Chosen(path)
	return nil
}

func (b *browser) check(path string) error {
	switch {
	case b.Mode == Folder && !isFolder(path):
		return fmt.Errorf("there is no folder %s", path)
	case !isFolder(filepath.Dir(path)):
		return fmt.Errorf("there is no folder %s", filepath.Dir(path))
	case b.Check != nil:
		return b.Check(path)
	}
	return nil
}

func (b *browser) askToReplace(path string) {
	replace := false
	question := &parts.Dialog{
		Title: "Replace the file?", Content: parts.NewParagraph(path + " exists already."), Action: "Replace",
		OnAction: func() error {
			replace = true
			return nil
		},
		OnClosed: func() {
			if replace {
				b.dialog.Close()
				b.Chosen(path)
			}
		},
	}
	question.Show(b.canvas)
}
