package cli

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"ecglens/app/live"
	"ecglens/device"
	"ecglens/device/wire"
	"ecglens/signal"
)

func protocolHelp() string {
	text := "Protocols:\n"
	text += fmt.Sprintf("  %-22s %s\n", wire.ProtoCentral, "Any of ProtoCentral's 0A FA frames")
	for _, protocol := range wire.Protocols() {
		text += fmt.Sprintf("  %-22s %s\n", protocol.Name, protocol.Title)
	}
	return text
}

func beatPrinter(out io.Writer) func(signal.Beat, float64) {
	heading := "sample,time_s,label,confidence\n"
	return func(beat signal.Beat, seconds float64) {
		label := ","
		if beat.Classified() {
			label = fmt.Sprintf("%s,%.3f", beat.Class, beat.Confidence())
		}
		fmt.Fprintf(out, "%s%d,%.3f,%s\n", heading, beat.Sample, seconds, label)
		heading = ""
	}
}

func printRecorded(out io.Writer, path string, snapshot live.Snapshot) {
	fmt.Fprintf(out, "%s: %.1f s, %d beats", path, snapshot.Record.Seconds(snapshot.Record.Length), snapshot.Total)
	for _, class := range signal.Classes() {
		if count := snapshot.Counts[class]; count > 0 {
			fmt.Fprintf(out, ", %s %d", class, count)
		}
	}
	if snapshot.Gaps > 0 {
		fmt.Fprintf(out, "; gaps: %d", snapshot.Gaps)
	}
	if rate := snapshot.Link.MeasuredRate; rate > 0 {
		fmt.Fprintf(out, "; measured rate %.1f Hz", rate)
	}
	fmt.Fprintln(out)
}

func listPorts(command *cobra.Command) error {
	ports, err := device.Ports()
	if err != nil {
		return fmt.Errorf("cannot list the serial ports: %w", err)
	}
	if len(ports) == 0 {
		fmt.Fprintln(command.ErrOrStderr(), "No serial port is listed. Plug the board in, or try 'ecglens simulate'.")
	}
	for _, port := range ports {
		fmt.Fprintln(command.OutOrStdout(), port)
	}
	return nil
}
