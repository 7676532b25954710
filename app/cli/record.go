package cli

import (
	"bufio"
	"errors"
	"fmt"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"ecglens/app/live"
	"ecglens/device"
	"ecglens/device/board"
	"ecglens/device/wire"
	"ecglens/inference"
	"ecglens/inference/ort"
)

func init() { register(newRecordCommand) }

// firstPatience lets a board restart, and every baud rate be tried after that.
const firstPatience = 12 * time.Second

type recordFlags struct {
	port, out, baud, model string
	settings               device.Settings
	seconds, timeout       float64
	force, settled, list   bool
}

func newRecordCommand() *cobra.Command {
	var f recordFlags
	command := &cobra.Command{
		Use:   "record --port PATH --out X.hea",
		Short: "Record from a serial ECG board, printing beats as they come",
		Long: "Record from a serial ECG board to a WFDB record, until Ctrl-C or --seconds. Each beat is printed as\n" +
			"sample,time_s,label,confidence. An unplugged or silent board leaves a gap and is waited for.\n\n" + protocolHelp(),
		Example: `  ecglens record --list
  ecglens record --port /dev/ttyUSB0 --out me.hea --seconds 60
  ecglens record --port COM4 --out me.hea --protocol text --rate 250 --scale 225
  ecglens simulate mitdb/100.hea --speed 50 | ecglens record --port - --out copy.hea --seconds 600`,
		Args: cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error { return f.run(command) },
	}
	flags := command.Flags()
	flags.StringVar(&f.port, "port", "", "`PATH` of the serial port, or - for that of the 'simulate' piped in")
	flags.StringVar(&f.out, "out", "", "WFDB header `X.hea` to write")
	flags.Float64Var(&f.seconds, "seconds", 0, "stop after `N` seconds of signal, however fast it comes")
	flags.StringVar(&f.baud, "baud", wire.Automatic, "baud `RATE`")
	flags.StringVar(&f.settings.Protocol, "protocol", wire.Automatic, "`NAME` of the board's protocol")
	flags.Var((*hertz)(&f.settings.Rate), "rate", "sampling rate in `HZ`, in place of the protocol's")
	flags.Float64Var(&f.settings.Scale, "scale", 0, "`COUNTS` a millivolt, in place of the protocol's; negative inverts")
	flags.StringVar(&f.settings.Channel, "channel", "", "number or label of the ECG, where the board sends several `VALUE`s")
	flags.StringVar(&f.model, "model", "", "beat model: an id from 'ecglens models', or your own card or ONNX file")
	flags.Float64Var(&f.timeout, "timeout", 0, "stop after `N` seconds without a sample (default: 12 at the start, then never)")
	flags.BoolVar(&f.settled, "settled", false, "print each beat's final label, up to 40 s later, in place of its first")
	flags.BoolVar(&f.force, "force", false, "replace an existing recording")
	flags.BoolVar(&f.list, "list", false, "list the serial ports")
	return command
}

func (f *recordFlags) run(command *cobra.Command) error {
	if f.list {
		return listPorts(command)
	}
	if f.port == "-" {
		line, _ := bufio.NewReader(command.InOrStdin()).ReadString('\n')
		if f.port = strings.TrimSpace(line); f.port == "" {
			return errors.New("standard input ended without the path of a port")
		}
		defer board.Dismisser(f.port)() // or the pipeline would never end
	}
	options, err := f.options(command)
	if err != nil {
		return err
	}
	session, err := live.Start(command.Context(), options)
	if err == nil {
		err = session.Wait()
	}
	if quiet, ok := errors.AsType[*live.NoSignalError](err); ok && session.Snapshot().Record != nil {
		fmt.Fprintf(command.ErrOrStderr(), "stopped after %.0f s without a sample\n", quiet.Status.Quiet)
	} else if _, exists := errors.AsType[*live.ExistsError](err); exists {
		return fmt.Errorf("%w: choose another --out, or replace it with --force", err)
	} else if err != nil {
		return err
	}
	snapshot := session.Snapshot()
	if snapshot.Record == nil {
		return fmt.Errorf("nothing was recorded: %w", &live.NoSignalError{Port: f.port, Status: snapshot.Link})
	}
	printRecorded(command.ErrOrStderr(), options.Path, snapshot)
	return nil
}

func (f *recordFlags) check() (err error) {
	if f.baud != wire.Automatic {
		if f.settings.Baud, err = strconv.Atoi(f.baud); err != nil {
			return usagef("--baud takes a number or %s, not %q", wire.Automatic, f.baud)
		}
	}
	if filepath.Ext(f.out) == "" && f.out != "" {
		f.out += ".hea"
	}
	switch err := f.settings.Check(); {
	case f.port == "" || f.out == "":
		return usagef("give --port and --out; --list shows the ports")
	case filepath.Ext(f.out) != ".hea":
		return usagef("--out names a WFDB header, X.hea; 'ecglens convert' makes other formats from it")
	case !(f.seconds >= 0) || !(f.timeout >= 0 && f.timeout < 1e9):
		return usagef("--seconds and --timeout take a positive number of seconds")
	case err != nil:
		return usageError{err}
	}
	return nil
}

func (f *recordFlags) options(command *cobra.Command) (live.Options, error) {
	if err := f.check(); err != nil {
		return live.Options{}, err
	}
	stdout, stderr := command.OutOrStdout(), command.ErrOrStderr()
	model, err := inference.Load(f.model)
	if errors.Is(err, ort.ErrUnavailable) {
		fmt.Fprintln(stderr, "warning: beats will not be labelled:", err)
	} else if err != nil {
		return live.Options{}, err
	}
	options := live.Options{
		Connector: device.Serial(f.port), Settings: f.settings, Path: f.out, Overwrite: f.force, Model: model,
		Seconds: f.seconds, FirstPatience: firstPatience, OnBeat: beatPrinter(stdout),
		OnNotice: func(text string) { fmt.Fprintln(stderr, text) },
	}
	if f.timeout > 0 {
		options.Patience = time.Duration(f.timeout * float64(time.Second))
		options.FirstPatience = options.Patience
	}
	if f.settled {
		options.OnBeat, options.OnSettled = nil, options.OnBeat
	}
	return options, nil
}
