package workspace

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"ecglens/app/settings"
	"ecglens/signal/format"
	"ecglens/ui/internal/filedialog"
	"ecglens/ui/internal/parts"
)

// Say puts a passing remark, such as "Saved x.pdf", in the status bar.
func (w *Workspace) Say(text string) {
	w.message = text
	w.Notify(StatusChanged)
}

// Message returns the last remark.
func (w *Workspace) Message() string { return w.message }

// Warn adds notices to the banner above the view. They stay until dismissed or another study opens.
func (w *Workspace) Warn(notices ...string) {
	for _, notice := range notices {
		if notice = parts.Sentence(notice); !slices.Contains(w.notices, notice) {
			w.notices = append(w.notices, notice)
			w.Notify(StatusChanged)
		}
	}
}

// Notices returns the banner's notices, oldest first.
func (w *Workspace) Notices() []string { return w.notices }

// DismissNotices empties the banner.
func (w *Workspace) DismissNotices() {
	w.notices = nil
	w.Notify(StatusChanged)
}

// ShowDialog opens a dialog over the window.
func (w *Workspace) ShowDialog(dialog *parts.Dialog) { dialog.Show(w.Window.Canvas()) }

// ShowMessage opens a dialog that only informs.
func (w *Workspace) ShowMessage(title, text string) {
	dialog := &parts.Dialog{Title: title, Content: parts.NewParagraph(parts.Sentence(text))}
	dialog.Size.Width = 540
	w.ShowDialog(dialog)
}

// ShowError shows an error in a dialog. It ignores nil and a cancellation.
func (w *Workspace) ShowError(err error) {
	if err != nil && !Cancelled(err) {
		w.ShowMessage("That did not work", err.Error())
	}
}

// Confirm asks a question, and calls yes if the user presses the button labelled action.
func (w *Workspace) Confirm(title, text, action string, yes func()) {
	w.ShowDialog(&parts.Dialog{Title: title, Content: parts.NewParagraph(text), Action: action, OnAction: func() error {
		yes()
		return nil
	}})
}

// ChooseFile asks for a file to read. Extensions have their dots; nil lists all files.
func (w *Workspace) ChooseFile(title string, extensions []string, chosen func(path string)) {
	w.askPath(filedialog.Request{Mode: filedialog.Open, Title: title, Extensions: extensions}, chosen)
}

// ChooseFolder asks for an existing folder.
func (w *Workspace) ChooseFolder(title string, chosen func(path string)) {
	w.askPath(filedialog.Request{Mode: filedialog.Folder, Title: title}, chosen)
}

// SaveFile asks where to write a file, suggesting name. It touches nothing: chosen
// writes the file, with atomicfile. Replacing a file needs the user's yes, and
// the open record's own files are refused.
func (w *Workspace) SaveFile(title, name string, chosen func(path string)) {
	request := filedialog.Request{Mode: filedialog.Save, Title: title, Name: name, Check: w.checkNotInput}
	if extension := filepath.Ext(name); extension != "" {
		request.Extensions = []string{extension}
	}
	w.askPath(request, chosen)
}

func (w *Workspace) checkNotInput(path string) error {
	target, err := os.Stat(path)
	if w.open == nil || err != nil {
		return nil
	}
	for _, file := range append(format.Files(w.open.study.Record()), w.open.study.SaveStatus().Path) {
		if input, err := os.Stat(file); err == nil && os.SameFile(target, input) {
			return fmt.Errorf("%s belongs to the open recording: choose another name", filepath.Base(path))
		}
	}
	return nil
}

func (w *Workspace) askPath(request filedialog.Request, chosen func(path string)) {
	request.Folder = settings.Folder.Get(w.Settings)
	request.Chosen = func(path string) {
		w.noteFolder(filepath.Dir(path))
		chosen(path)
	}
	filedialog.Show(w.Window.Canvas(), request)
}

func (w *Workspace) noteFolder(folder string) {
	if settings.Folder.Get(w.Settings) != folder {
		Remember(w, settings.Folder, folder)
	}
}
