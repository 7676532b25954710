//go:build unix

package cli

import (
	"bufio"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"ecglens/device/board"
	"ecglens/signal"
	"ecglens/signal/format"
	"ecglens/signal/signaltest"
)

const childVariable = "ECGLENS_TEST_CHILD"

// TestChildProgram is the program itself, for the tests that need it in a process of its own.
func TestChildProgram(t *testing.T) {
	args := os.Getenv(childVariable)
	if args == "" {
		t.Skip("only runs as a child process")
	}
	os.Exit(Main(strings.Split(args, "\n"), os.Stdout, os.Stderr, nil))
}

func childProgram(t *testing.T, args ...string) *exec.Cmd {
	child := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^TestChildProgram$")
	child.Env = append(os.Environ(), childVariable+"="+strings.Join(args, "\n"))
	return child
}

func newTerminal(t *testing.T) *board.Terminal {
	t.Helper()
	terminal, err := board.OpenTerminal()
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { terminal.Close() })
	return terminal
}

// sending returns a port on which data waits.
func sending(t *testing.T, data string) string {
	terminal := newTerminal(t)
	go func() { _, _ = terminal.Write([]byte(data)) }()
	return terminal.Path()
}

func openRecording(t *testing.T, path string) *signal.Record {
	t.Helper()
	record, err := format.Open(path, format.Options{})
	if err != nil || len(record.Warnings) > 0 {
		t.Fatal(err, record)
	}
	t.Cleanup(func() { record.Close() })
	return record
}

func TestSimulatePipedIntoRecordEndsWithIt(t *testing.T) {
	for _, protocol := range []string{"protocentral", "text", "chords"} {
		out := filepath.Join(t.TempDir(), "demo.hea")
		simulate := childProgram(t, "simulate", "--protocol", protocol, "--speed", "0")
		record := childProgram(t, "record", "--port", "-", "--out", out, "--seconds", "60")
		reader, writer, _ := os.Pipe()
		simulate.Stdout, record.Stdin = writer, reader
		if err := simulate.Start(); err != nil {
			t.Fatal(err)
		}
		printed, err := record.Output()
		reader.Close()
		writer.Close()
		if simulateErr := simulate.Wait(); err != nil || simulateErr != nil {
			t.Fatalf("%s: record: %v, simulate: %v", protocol, err, simulateErr)
		}
		lines := strings.Split(strings.TrimSpace(string(printed)), "\n")
		if lines[0] != "sample,time_s,label,confidence" || len(lines) < 60 || strings.Count(lines[1], ",") != 3 {
			t.Errorf("%s printed %d lines: %.200s", protocol, len(lines), printed)
		}
		if recording := openRecording(t, out); recording.Seconds(recording.Length) != 60 || recording.Start.IsZero() {
			t.Errorf("%s: %+v", protocol, recording)
		}
	}
}

func TestRecordTakesRateScaleAndChannel(t *testing.T) {
	var text strings.Builder
	for i := range 600 {
		fmt.Fprintf(&text, "a:7,b:%d\r\n", i)
	}
	out := filepath.Join(t.TempDir(), "x.hea")
	mustRun(t, "record", "--port", sending(t, text.String()), "--out", out, "--seconds", "2", "--rate", "250", "--scale", "100", "--channel", "b", "--baud", "9600")
	record, samples := openRecording(t, out), make([]float32, 500)
	if err := record.Read(samples, 0, 0); err != nil || record.Length != 500 || samples[0] != 0 || math.Abs(float64(samples[499])-4.99) > 1e-5 {
		t.Errorf("%d samples from %v to %v (%v)", record.Length, samples[0], samples[499], err)
	}
}

func TestRecordFindsTheBeatsOfARealOlimexCapture(t *testing.T) {
	capture, err := os.ReadFile(signaltest.Formats(t, "device-captures", "olimex_nsr.bin"))
	if err != nil {
		t.Fatal(err)
	}
	// After 3 s of start-up the capture holds 72 beats a minute.
	result := mustRun(t, "record", "--port", sending(t, string(capture)), "--out", filepath.Join(t.TempDir(), "x.hea"), "--rate", "125", "--seconds", "53", "--settled")
	if beats := strings.Count(result.stdout, "\n") - 1; beats < 58 || beats > 62 {
		t.Errorf("%d beats, want 60\n%s", beats, result.stderr)
	}
}

func TestAKilledOrInterruptedRecordingHoldsAllThatWasRead(t *testing.T) {
	for _, end := range []syscall.Signal{syscall.SIGKILL, syscall.SIGINT} {
		terminal, out := newTerminal(t), filepath.Join(t.TempDir(), "x.hea")
		record := childProgram(t, "record", "--port", terminal.Path(), "--out", out)
		if err := record.Start(); err != nil {
			t.Fatal(err)
		}
		// The second tenth of a second is read only once the first samples have been dealt with.
		for _, text := range []string{strings.Repeat("ecg:5\n", 1250), strings.Repeat("ecg:5\n", 12)} {
			_, _ = terminal.Write([]byte(text))
			_ = terminal.Drain(t.Context())
		}
		_ = record.Process.Signal(end)
		if err := record.Wait(); (err == nil) != (end == syscall.SIGINT) {
			t.Errorf("%v: %v", end, err)
		}
		if length := openRecording(t, out).Length; length < 1250 {
			t.Errorf("%v: %d samples kept of 1262", end, length)
		}
	}
}

func TestSimulateOnceEndsWhenAllIsRead(t *testing.T) {
	link := filepath.Join(t.TempDir(), "board")
	simulate := childProgram(t, "simulate", "--once", "--speed", "0", "--link", link)
	stdout, _ := simulate.StdoutPipe()
	if err := simulate.Start(); err != nil {
		t.Fatal(err)
	}
	if path, _ := bufio.NewReader(stdout).ReadString('\n'); path != link+"\n" {
		t.Fatalf("printed %q", path)
	}
	time.Sleep(100 * time.Millisecond) // a late reader misses nothing
	out := filepath.Join(t.TempDir(), "x.hea")
	mustRun(t, "record", "--port", link, "--out", out, "--seconds", "300")
	err := simulate.Wait()
	if _, linkErr := os.Lstat(link); err != nil || linkErr == nil || openRecording(t, out).Length != 300*125 {
		t.Errorf("simulate: %v; its link: %v", err, linkErr)
	}
}

func TestRecordAndSimulateNameWhatIsWrong(t *testing.T) {
	folder := t.TempDir()
	out, old := filepath.Join(folder, "x.hea"), filepath.Join(folder, "old.hea")
	if err := os.WriteFile(old, nil, 0o600); err != nil {
		t.Fatal(err)
	}
	missing := filepath.Join(folder, "ttyUSB9")
	for _, test := range []struct {
		args, says string
		code       int
	}{
		{"record --out " + out, "give --port", exitUsage},
		{"record --port p --out x.csv", "X.hea", exitUsage},
		{"record --port p --out x.hea --protocol morse", "protocentral-a", exitUsage},
		{"record --port p --out x.hea --rate 5", "from 100 to 2000", exitUsage},
		{"record --port p --out x.hea --baud fast", "--baud", exitUsage},
		{"record --port p --out x.hea --seconds -1", "--seconds", exitUsage},
		{"simulate --protocol morse", "protocentral-a", exitUsage},
		{"record --port " + missing + " --out " + out, "no such port", exitFailed},
		{"record --port " + missing + " --out " + old, "--force", exitFailed},
		{"record --port " + missing + " --out " + filepath.Join(folder, "none", "x.hea"), "there is no folder", exitFailed},
		{"record --timeout 0.5 --port " + sending(t, "\xDE\xAD\xBE\xEF") + " --out " + out, "DE AD BE EF", exitFailed},
	} {
		if result := run(strings.Fields(test.args)...); result.code != test.code || !strings.Contains(result.stderr, test.says) {
			t.Errorf("%s: exit %d: %s", test.args, result.code, result.stderr)
		}
	}
	if left, _ := os.ReadDir(folder); len(left) != 1 {
		t.Errorf("files were left behind: %v", left)
	}
}
