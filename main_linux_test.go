package main

import (
	"bufio"
	"bytes"
	"image/color"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"ecglens/app/palette"
	"ecglens/app/study"
	"ecglens/assets"
	"ecglens/inference/ort/orttest"
	"ecglens/signal"
	"ecglens/signal/format/wfdb"
	"ecglens/signal/signaltest"
)

// asProgram makes the test binary run main, which saves linking the program a second time.
const asProgram = "ECGLENS_TEST_AS_PROGRAM"

// patience only keeps a broken test from hanging.
const patience = 2 * time.Minute

func TestMain(m *testing.M) {
	if os.Getenv(asProgram) != "" {
		main()
	}
	os.Exit(m.Run())
}

// desktop is a virtual screen with a home folder of its own.
type desktop struct {
	t   *testing.T
	env []string
}

func newDesktop(t *testing.T) desktop {
	for _, tool := range []string{"Xvfb", "xdotool"} {
		if _, err := exec.LookPath(tool); err != nil {
			signaltest.Missing(t, "%s is not installed", tool)
		}
	}
	server := exec.Command("Xvfb", "-displayfd", "1", "-screen", "0", "1280x720x24", "-nolisten", "tcp")
	output, err := server.StdoutPipe()
	if err == nil {
		err = server.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		_ = server.Process.Signal(syscall.SIGTERM)
		_ = server.Wait()
	})
	number, err := bufio.NewReader(output).ReadString('\n')
	if err != nil {
		t.Fatalf("Xvfb did not start: %v", err)
	}
	home := t.TempDir()
	return desktop{t, append(os.Environ(), "DISPLAY=:"+strings.TrimSpace(number), asProgram+"=1",
		"XDG_CONFIG_HOME="+home, "XDG_DATA_HOME="+home, "FYNE_SCALE=1")}
}

func (d desktop) xdotool(args ...string) error {
	command := exec.Command("xdotool", args...)
	command.Env = d.env
	return command.Run()
}

// until repeats step until it succeeds.
func (d desktop) until(what string, step func() bool) {
	d.t.Helper()
	for deadline := time.Now().Add(patience); !step(); time.Sleep(300 * time.Millisecond) {
		if time.Now().After(deadline) {
			d.t.Fatalf("gave up waiting for %s", what)
		}
	}
}

// start runs the program, and returns it once a window with this title has the focus.
func (d desktop) start(title string, args ...string) *exec.Cmd {
	program, log := exec.Command(os.Args[0], args...), &bytes.Buffer{}
	program.Env, program.Stderr = d.env, log
	if err := program.Start(); err != nil {
		d.t.Fatal(err)
	}
	d.t.Cleanup(func() {
		_ = program.Process.Kill()
		if _ = program.Wait(); d.t.Failed() {
			d.t.Log(log)
		}
	})
	d.until("the window", func() bool { return d.xdotool("search", "--onlyvisible", "--name", title, "windowfocus") == nil })
	return program
}

func storedClass(t *testing.T, path string) (signal.Class, bool) {
	s, err := study.Open(path, study.Options{DataDir: t.TempDir()})
	if err != nil {
		t.Fatal(err)
	}
	defer s.Close()
	// Without an analysis, the only beats are the reviewer's.
	if beats := s.Snapshot().Beats; len(beats) > 0 {
		return beats[0].Class, true
	}
	return 0, false
}

func pixelsOf(file []byte, ink color.NRGBA) (count int) {
	picture, err := png.Decode(bytes.NewReader(file))
	if err != nil {
		return 0
	}
	for y := range picture.Bounds().Dy() {
		for x := range picture.Bounds().Dx() {
			if color.NRGBAModel.Convert(picture.At(x, y)) == ink {
				count++
			}
		}
	}
	return count
}

func TestTheWindowAnalysesTakesAnEditAndQuits(t *testing.T) {
	orttest.Require(t)
	d, folder := newDesktop(t), t.TempDir()
	path := filepath.Join(folder, "patient.hea")
	if err := wfdb.Write(path, assets.Demo(), nil); err != nil {
		t.Fatal(err)
	}
	program := d.start("patient - ECG Lens", path)

	// The key does nothing until the analysis has found the beats.
	d.until("the edit to be saved", func() bool {
		_ = d.xdotool("key", "q")
		class, ok := storedClass(t, path)
		return ok && class == signal.Q
	})
	d.until("a saved view with paper, trace and ventricular beats", func() bool {
		// Enter accepts the suggested name, and is harmless before the dialog opens.
		_ = d.xdotool("key", "ctrl+shift+s", "sleep", "0.6", "key", "Return")
		file, err := os.ReadFile(filepath.Join(folder, "patient-review.png"))
		if err != nil {
			return false
		}
		_ = os.Remove(filepath.Join(folder, "patient-review.png"))
		scheme := palette.Light()
		return pixelsOf(file, scheme.MajorGrid) > 5000 && pixelsOf(file, scheme.Trace) > 200 && pixelsOf(file, scheme.Class(signal.V)) > 100
	})
	d.until("the window to close", func() bool {
		_ = d.xdotool("key", "Escape", "key", "ctrl+q")
		return d.xdotool("search", "--name", "ECG Lens") != nil
	})
	if err := program.Wait(); err != nil {
		t.Errorf("quitting: %v", err)
	}
}
