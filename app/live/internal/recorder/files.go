package recorder

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"syscall"

	"ecglens/signal/format/wfdb"
)

// ErrDiskFull is wrapped by the error of a recording that ran out of room.
var ErrDiskFull = errors.New("the disk is full")

// ExistsError means that a recording would replace a file.
type ExistsError struct{ Path string }

func (e *ExistsError) Error() string { return e.Path + " exists already" }

func dataPath(headerPath string) string { return wfdb.Outputs(headerPath)[1] }

// AnnotationPath returns where a record's annotations belong.
func AnnotationPath(headerPath string) string { return wfdb.Outputs(headerPath)[2] }

// Check finds out whether a record can be made at headerPath, and changes nothing.
func Check(headerPath string, overwrite bool) error {
	if filepath.Ext(headerPath) != ".hea" {
		return fmt.Errorf("cannot record to %s: the name of a WFDB record ends in .hea", headerPath)
	}
	for _, path := range wfdb.Outputs(headerPath) {
		if info, err := os.Lstat(path); err == nil && info.IsDir() {
			return fmt.Errorf("cannot record to %s: it is a folder", path)
		} else if err == nil && !overwrite {
			return &ExistsError{path}
		}
	}
	probe, err := os.CreateTemp(filepath.Dir(headerPath), ".ecglens-*.tmp")
	if err != nil {
		return cannotCreate(headerPath, err)
	}
	return errors.Join(probe.Close(), os.Remove(probe.Name()))
}

func createFiles(headerPath string, overwrite bool) (data, header *os.File, err error) {
	if err := Check(headerPath, overwrite); err != nil {
		return nil, nil, err
	}
	if overwrite {
		if err := removeRecord(headerPath); err != nil {
			return nil, nil, cannotCreate(headerPath, err)
		}
	}
	if header, err = createNew(headerPath); err != nil {
		return nil, nil, err
	}
	if data, err = createNew(dataPath(headerPath)); err != nil {
		return nil, nil, errors.Join(err, header.Close(), os.Remove(headerPath))
	}
	return data, header, nil
}

func createNew(path string) (*os.File, error) {
	file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE|os.O_EXCL, 0o666)
	if errors.Is(err, fs.ErrExist) {
		return nil, &ExistsError{path}
	} else if err != nil {
		return nil, cannotCreate(path, err)
	}
	return file, nil
}

// removeRecord removes the annotations too, which would be taken for the next record's.
func removeRecord(headerPath string) error {
	for _, path := range wfdb.Outputs(headerPath) {
		if err := os.Remove(path); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return nil
}

func cannotCreate(path string, err error) error {
	if isDiskFull(err) {
		err = ErrDiskFull
	} else if errors.Is(err, fs.ErrNotExist) {
		err = fmt.Errorf("there is no folder %s", filepath.Dir(path))
	} else if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return fmt.Errorf("cannot record to %s: %w", path, err)
}

func isDiskFull(err error) bool {
	const windowsHandleDiskFull, windowsDiskFull = syscall.Errno(39), syscall.Errno(112)
	if runtime.GOOS == "windows" {
		return errors.Is(err, windowsHandleDiskFull) || errors.Is(err, windowsDiskFull)
	}
	return errors.Is(err, syscall.ENOSPC) || errors.Is(err, syscall.EDQUOT)
}
