package settings

import (
	"slices"

	"ecglens/signal/rhythm"
)

// The values of Theme.
const (
	SystemTheme = "system"
	LightTheme  = "light"
	DarkTheme   = "dark"
)

const maxRecentFiles = 10

// Size is a width and height in device-independent units.
type Size struct {
	Width  float32 `json:"width"`
	Height float32 `json:"height"`
}

// The settings that the whole window shares.
var (
	Theme       = Key[string]{Name: "theme", Default: LightTheme}
	WindowSize  = Key[Size]{Name: "window_size", Default: Size{Width: 1280, Height: 720}}
	RecentFiles = Key[[]string]{Name: "recent_files"} // newest first
	Folder      = Key[string]{Name: "folder"}         // where the last file was chosen
	Model       = Key[string]{Name: "model"}          // an id or a path; empty for the default
	ClockTime   = Key[bool]{Name: "clock_time", Default: true}
	Limits      = Key[rhythm.Limits]{Name: "rhythm_limits", Default: rhythm.DefaultLimits()}
)

// AddRecentFile puts path first among the recent files.
func AddRecentFile(store *Store, path string) error {
	others := slices.DeleteFunc(RecentFiles.Get(store), func(other string) bool { return other == path })
	return RecentFiles.Set(store, append([]string{path}, others[:min(len(others), maxRecentFiles-1)]...))
}
