package wfdb

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"path/filepath"
)

// folder is the place of a header, and the only one from which its files are read.
type folder struct {
	fs.FS
	// transient files are opened for each read, so that thousands of segments need no descriptors.
	transient bool
	names     []string
	open      []io.Closer
}

// missingError is the absence of a file that a header names.
type missingError struct{ name string }

func (e missingError) Error() string {
	return fmt.Sprintf("its file %s is missing: put it in the same folder as the header", e.name)
}

func (f *folder) stat(name string) (string, int64, error) {
	if !filepath.IsLocal(name) {
		return "", 0, fmt.Errorf("the header names %.80q, which lies outside its folder", name)
	}
	name = path.Clean(filepath.ToSlash(name))
	f.names = append(f.names, name)
	info, err := fs.Stat(f.FS, name)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return "", 0, missingError{name}
	case err != nil:
		return "", 0, err
	case !info.Mode().IsRegular():
		return "", 0, fmt.Errorf("%s is not an ordinary file", name)
	}
	return name, info.Size(), nil
}

func (f *folder) header(name string) (*header, error) {
	name, size, err := f.stat(name)
	if err != nil {
		return nil, err
	}
	if size > maxHeaderSize {
		return nil, fmt.Errorf("%s is too large to be a WFDB header", name)
	}
	data, err := fs.ReadFile(f.FS, name)
	if err != nil {
		return nil, err
	}
	return parseHeader(data)
}

func (f *folder) signalFile(name string) (io.ReaderAt, int64, error) {
	name, size, err := f.stat(name)
	if err != nil {
		return nil, 0, err
	}
	if f.transient {
		return transientFile{f.FS, name}, size, nil
	}
	file, err := f.Open(name)
	if err != nil {
		return nil, 0, err
	}
	f.open = append(f.open, file)
	return file.(io.ReaderAt), size, nil
}

// Close closes the files that are held open.
func (f *folder) Close() error {
	var err error
	for _, file := range f.open {
		err = errors.Join(err, file.Close())
	}
	return err
}

type transientFile struct {
	folder fs.FS
	name   string
}

func (t transientFile) ReadAt(dst []byte, offset int64) (int, error) {
	file, err := t.folder.Open(t.name)
	if err != nil {
		return 0, err
	}
	defer file.Close()
	return file.(io.ReaderAt).ReadAt(dst, offset)
}
