package filedialog

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"ecglens/app/words"
	"ecglens/ui/internal/parts"
)

var columns = []parts.TableColumn{
	{Title: "Name", Width: 6},
	{Title: "Size", Width: 1.3, Align: fyne.TextAlignTrailing},
	{Title: "Changed", Width: 2.2, Align: fyne.TextAlignTrailing},
}

const headerExtension = ".hea"

// entry is a file or folder. A folder's name ends in the path separator.
type entry struct {
	name, path string
	folder     bool
}

func (e entry) cells() []parts.Cell {
	cells := []parts.Cell{{Text: e.name, Bold: e.folder}, {}, {}}
	// Only rows in sight are looked up, so a huge folder opens at once.
	if info, err := os.Stat(e.path); err == nil && !e.folder {
		cells[1].Text = words.Count(int((info.Size()+999)/1000)) + " kB"
		cells[2].Text = info.ModTime().Format("2006-01-02 15:04")
	}
	return cells
}

// list returns the folders, then the files with one of the extensions, or all files if there are none.
func list(folder string, extensions []string) ([]entry, error) {
	found, err := os.ReadDir(folder)
	if err != nil {
		return nil, fmt.Errorf("the folder cannot be read: %w", err)
	}
	var folders, files []entry
	if parent := filepath.Dir(folder); parent != folder {
		folders = append(folders, entry{name: ".." + string(filepath.Separator), path: parent, folder: true})
	}
	for _, item := range found {
		name, path := item.Name(), filepath.Join(folder, item.Name())
		switch {
		case strings.HasPrefix(name, "."):
		case item.IsDir() || (!item.Type().IsRegular() && isFolder(path)):
			folders = append(folders, entry{name: name + string(filepath.Separator), path: path, folder: true})
		case slices.Contains(extensions, headerExtension) && behindHeader(name, found):
		case len(extensions) == 0 || slices.Contains(extensions, strings.ToLower(filepath.Ext(name))):
			files = append(files, entry{name: name, path: path})
		}
	}
	return append(folders, files...), nil
}

// behindHeader reports whether a file is part of a WFDB record, which its header then stands for.
func behindHeader(name string, sorted []os.DirEntry) bool {
	extension := filepath.Ext(name)
	_, found := slices.BinarySearchFunc(sorted, strings.TrimSuffix(name, extension)+headerExtension,
		func(item os.DirEntry, header string) int { return strings.Compare(item.Name(), header) })
	return found && slices.Contains([]string{".dat", ".atr", ".mat"}, extension)
}

// resolve returns the path that a user means by what they typed in a folder.
func resolve(folder, typed string) string {
	if typed == "~" || strings.HasPrefix(typed, "~/") {
		if home, err := os.UserHomeDir(); err == nil {
			return filepath.Join(home, typed[1:])
		}
	}
	if filepath.IsAbs(typed) {
		return filepath.Clean(typed)
	}
	return filepath.Join(folder, typed)
}

// startFolder returns wanted if it still exists, or else the working folder.
func startFolder(wanted string) string {
	if isFolder(wanted) {
		return wanted
	}
	working, _ := os.Getwd()
	return cmp.Or(working, resolve("", "~"))
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}
