package cli

import (
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"ecglens/app/analysis"
	"ecglens/assets"
	"ecglens/device"
	"ecglens/device/board"
	"ecglens/signal"
)

func init() { register(newSimulateCommand) }

type simulateFlags struct {
	read    readFlags
	options board.Options
	link    string
}

func newSimulateCommand() *cobra.Command {
	var f simulateFlags
	command := &cobra.Command{
		Use:   "simulate [FILE]",
		Short: "Play a recording as a serial board on a pseudo-terminal",
		Long: "Play one lead of FILE, or of the demo recording, as a serial board on a pseudo-terminal, and print its path.\n" +
			"Playing starts when the port is first read, and repeats until Ctrl-C, or until a 'record --port -' that it is\n" +
			"piped into ends. The default is the stock ADS1292R firmware: protocentral-a, 125 Hz, 40.62 counts a millivolt.\n\n" + protocolHelp(),
		Example: `  ecglens simulate
  ecglens simulate mitdb/233.hea --protocol text --link /tmp/board
  ecglens simulate mitdb/100.hea --speed 0 --once | ecglens record --port - --out copy.hea --timeout 2`,
		Args: cobra.MaximumNArgs(1),
		RunE: f.run,
	}
	flags := command.Flags()
	flags.StringVar(&f.options.Protocol, "protocol", "protocentral-a", "`NAME` of the protocol to speak")
	flags.Var((*hertz)(&f.options.Rate), "board-rate", "samples a second to send, in `HZ`, in place of the protocol's")
	flags.Float64Var(&f.options.Scale, "scale", 0, "`COUNTS` a millivolt to send, in place of the protocol's")
	flags.Float64Var(&f.options.Speed, "speed", 1, "`TIMES` real time; 0 is as fast as the port is read")
	flags.BoolVar(&f.options.Once, "once", false, "unplug and exit at the end of the recording")
	flags.StringVar(&f.link, "link", "", "make `PATH` a link to the port, a name that stays the same from run to run")
	f.read.add(command)
	return command
}

func (f *simulateFlags) run(command *cobra.Command, args []string) error {
	if err := (device.Settings{Protocol: f.options.Protocol, Rate: f.options.Rate, Scale: f.options.Scale}).Check(); err != nil {
		return usageError{err}
	}
	if f.options.Speed == 0 {
		f.options.Speed = board.Unpaced
	} else if !(f.options.Speed > 0) {
		return usagef("--speed takes a positive number, or 0")
	}
	record, err := f.open(command, args)
	if err != nil {
		return err
	}
	defer record.Close()
	lead, err := analysis.ChooseLead(command.Context(), record, f.read.lead)
	if err != nil {
		return err
	}
	simulated, err := board.New(record.Channel(lead), f.options)
	if err != nil {
		return err
	}
	protocol := simulated.Protocol()
	return f.play(command, simulated, fmt.Sprintf("playing lead %s of %s as %s, %g Hz, %g counts/mV",
		record.Leads[lead].Name, record.Name, protocol.Name, protocol.Rate, protocol.Scale))
}

func (f *simulateFlags) open(command *cobra.Command, args []string) (*signal.Record, error) {
	if len(args) == 1 {
		return f.read.open(command, args[0])
	}
	return assets.Demo(), nil
}

func (f *simulateFlags) play(command *cobra.Command, simulated *board.Board, description string) error {
	terminal, err := board.OpenTerminal()
	if err != nil {
		return err
	}
	defer terminal.Close()
	path := terminal.Path()
	if f.link != "" {
		if err := os.Symlink(path, f.link); err != nil {
			return fmt.Errorf("--link: %w", err)
		}
		path = f.link
		defer os.Remove(path)
	}
	fmt.Fprintln(command.OutOrStdout(), path)
	fmt.Fprintln(command.ErrOrStderr(), description)
	return terminal.Play(command.Context(), simulated)
}
