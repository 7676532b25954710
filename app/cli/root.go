package cli

import (
	"os"
	"strings"

	"github.com/spf13/cobra"
)

// Version is the release number; the build may replace it.
var Version = "0.1.0"

// Launch says what the window opens at start.
type Launch struct {
	Path  string // a record file, or empty
	Demo  bool   // open the built-in recording
	Model string // model id or path; empty for the user's last choice
	Lead  string // lead to analyse; empty for the best
	Rate  float64
	Unit  string
}

func newRootCommand(openWindow func(Launch) error) *cobra.Command {
	var launch Launch
	var read readFlags
	command := &cobra.Command{
		Use:   "ecglens [FILE]",
		Short: "ECG Lens: view, classify and review ECG recordings",
		Long: "ECG Lens views, classifies and reviews ECG recordings. With no subcommand it opens its window.\n" +
			"It is not a certified medical device.",
		Example: `  ecglens --demo
  ecglens mitdb/233.hea
  ecglens analyze mitdb/233.hea --out results`,
		Version:                    Version,
		Args:                       cobra.MaximumNArgs(1),
		SilenceErrors:              true,
		SilenceUsage:               true,
		SuggestionsMinimumDistance: 2,
		RunE: func(command *cobra.Command, args []string) error {
			if len(args) == 1 {
				launch.Path = args[0]
				if launch.Demo {
					return usagef("give either FILE or --demo")
				}
				if near := command.SuggestionsFor(launch.Path); len(near) > 0 && isBareWord(launch.Path) {
					return usagef("no command or file is named %q: did you mean %q?", launch.Path, near[0])
				}
			}
			launch.Lead, launch.Rate, launch.Unit = read.lead, float64(read.rate), read.unit
			return openWindow(launch)
		},
	}
	command.CompletionOptions.DisableDefaultCmd = true
	command.Flags().BoolVar(&launch.Demo, "demo", false, "open the built-in demo recording")
	command.Flags().StringVar(&launch.Model, "model", "", "beat model: an id from 'ecglens models', or your own card or ONNX file")
	read.add(command)
	return command
}

// isBareWord reports whether arg names neither a file nor a WFDB record.
func isBareWord(arg string) bool {
	_, fileErr := os.Stat(arg)
	_, headerErr := os.Stat(arg + ".hea")
	return fileErr != nil && headerErr != nil && !strings.ContainsAny(arg, `./\`)
}
