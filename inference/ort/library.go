// Package ort loads ONNX Runtime, with its telemetry off, and runs float32 models in it.
package ort

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync"

	onnx "github.com/yalue/onnxruntime_go"
)

// LibraryVariable is the environment variable that names the library file, overriding the search.
const LibraryVariable = "ECGLENS_ONNXRUNTIME"

// ErrUnavailable is wrapped by every error that means the library could not be loaded.
var ErrUnavailable = errors.New("ONNX Runtime is not available")

var loading sync.Mutex

// Start loads the library unless it is loaded already.
func Start() error {
	loading.Lock()
	defer loading.Unlock()
	if onnx.IsInitialized() {
		return nil
	}
	path, err := findLibrary()
	if err != nil {
		return unavailable(err)
	}
	// The library stores a device id and uploads usage data unless this is set before it loads.
	if err := os.Setenv("ORT_DISABLE_TELEMETRY", "1"); err != nil {
		return unavailable(err)
	}
	onnx.SetSharedLibraryPath(path)
	if err := onnx.InitializeEnvironment(onnx.WithLogLevelFatal()); err != nil {
		return unavailable(fmt.Errorf("%s does not load: %w", path, err))
	}
	return onnx.DisableTelemetry()
}

func unavailable(cause error) error {
	return fmt.Errorf("%w, so nothing can be classified: %w. Run 'make runtime' in the source folder, "+
		"or set %s to the %s of ONNX Runtime 1.31 or later", ErrUnavailable, cause, LibraryVariable, libraryName())
}

func libraryName() string {
	switch runtime.GOOS {
	case "windows":
		return "onnxruntime.dll"
	case "darwin":
		return "libonnxruntime.dylib"
	}
	return "libonnxruntime.so"
}

// findLibrary looks beside the program, as in a build or a zip, and then in an installation's lib folder.
func findLibrary() (string, error) {
	if path := os.Getenv(LibraryVariable); path != "" {
		if _, err := os.Stat(path); err != nil {
			return "", fmt.Errorf("%s names %s, which does not exist", LibraryVariable, path)
		}
		return filepath.Abs(path)
	}
	program, err := os.Executable()
	if err != nil {
		return "", err
	}
	if resolved, err := filepath.EvalSymlinks(program); err == nil {
		program = resolved
	}
	folders := []string{filepath.Dir(program), filepath.Join(filepath.Dir(program), "..", "lib", "ecglens")}
	for _, folder := range folders {
		path := filepath.Join(folder, libraryName())
		if _, err := os.Stat(path); err == nil {
			return path, nil
		}
	}
	return "", fmt.Errorf("%s is not in %s", libraryName(), strings.Join(folders, " or "))
}
