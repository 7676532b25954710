package atomicfile

import (
	"io"
	"os"
)

// File is one file of a set: its path, and the function that writes its content.
type File struct {
	Path string
	Fill func(io.Writer) error
}

// WriteSet writes files that belong together, in order. None replaces its old
// version until all are safely on the disk.
func WriteSet(files ...File) error {
	var staged []string
	defer func() {
		for _, temporary := range staged {
			_ = os.Remove(temporary) // gone already once renamed
		}
	}()
	for _, file := range files {
		if info, err := os.Stat(file.Path); err == nil && info.IsDir() {
			return describe(errFolder, file.Path, "")
		}
		temporary := temporaryName(file.Path)
		staged = append(staged, temporary)
		if err := writeSynced(temporary, file.Fill); err != nil {
			return describe(err, file.Path, temporary)
		}
	}
	for i, file := range files {
		if err := os.Rename(staged[i], file.Path); err != nil {
			return describe(err, file.Path, staged[i])
		}
	}
	return nil
}
