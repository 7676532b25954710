package live

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"ecglens/app/live"
	"ecglens/app/settings"
	"ecglens/device"
	"ecglens/device/board"
	"ecglens/signal"
	"ecglens/signal/dsp"
	"ecglens/ui/internal/workspace"
)

// What the view remembers.
var (
	lastPort   = settings.Key[string]{Name: "live_port"}
	lastBoard  = settings.Key[device.Settings]{Name: "live_board"}
	lastFolder = settings.Key[string]{Name: "live_folder"}
	lastFilter = settings.Key[live.Filter]{Name: "live_filter", Default: live.Filter{Baseline: true}}
	lastGain   = settings.Key[float64]{Name: "live_mm_per_mv", Default: 10}
)

// request says what to connect to, and where to record.
type request struct {
	port      string
	simulate  signal.Channel // played in place of a port, if it has a record
	borrowed  bool           // that record may be closed while it plays
	settings  device.Settings
	path      string
	overwrite bool
}

func (r request) start(ctx context.Context) (*live.Session, error) {
	connector, err := r.connector()
	if err != nil {
		return nil, err
	}
	if folder := filepath.Dir(r.path); folder == defaultFolder() {
		if err := os.MkdirAll(folder, 0o700); err != nil {
			return nil, fmt.Errorf("cannot make the folder for recordings: %w", err)
		}
	}
	return live.Start(ctx, live.Options{Connector: connector, Settings: r.settings, Path: r.path, Overwrite: r.overwrite})
}

func (r request) connector() (device.Connector, error) {
	channel := r.simulate
	if channel.Record == nil {
		return device.Serial(r.port), nil
	}
	if r.borrowed {
		const longest = 1800 // seconds
		rate := min(channel.Rate(), device.MaxRate)
		samples := make([]float32, int(min(channel.Record.Seconds(channel.Length()), longest)*rate))
		if err := dsp.ReadResampled(samples, channel, 0, rate); err != nil {
			return nil, err
		}
		channel = signal.NewRecord(rate, channel.Record.Leads[channel.Lead:][:1], [][]float32{samples}).Channel(0)
	}
	return board.New(channel, board.Options{Protocol: r.settings.Protocol, Rate: r.settings.Rate, Scale: r.settings.Scale})
}

func defaultFolder() string {
	home, _ := os.UserHomeDir() // without one, the working folder
	folder, _ := filepath.Abs(filepath.Join(home, "ECG Lens recordings"))
	return folder
}

// newRecordingPath names a recording by the time, in the folder of the last one.
func newRecordingPath(ws *workspace.Workspace, prefix string) string {
	folder := lastFolder.Get(ws.Settings)
	if _, err := os.Stat(folder); err != nil {
		folder = defaultFolder()
	}
	name := prefix + time.Now().Format("-2006-01-02-150405")
	path := filepath.Join(folder, name+".hea")
	for number := 2; exists(path); number++ {
		path = filepath.Join(folder, fmt.Sprintf("%s-%d.hea", name, number))
	}
	return path
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}
