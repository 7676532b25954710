package sidecar

import (
	"os"
	"path/filepath"
	"runtime"
)

// DataDir returns the user's folder for sidecars that cannot lie beside their
// record, or "" for a user with no home.
func DataDir() string {
	root := os.Getenv("XDG_DATA_HOME")
	if !filepath.IsAbs(root) {
		var err error
		if root, err = platformDataDir(); err != nil {
			return ""
		}
	}
	return filepath.Join(root, "ecglens", "reviews")
}

func platformDataDir() (string, error) {
	if runtime.GOOS == "windows" || runtime.GOOS == "darwin" {
		return os.UserConfigDir()
	}
	home, err := os.UserHomeDir()
	return filepath.Join(home, ".local", "share"), err
}
