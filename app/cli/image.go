package cli

import (
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"ecglens/app/analysis"
	"ecglens/app/picture"
	"ecglens/signal"
)

func init() { register(newImageCommand) }

// maxImageScale keeps a PNG within 8640 pixels a side.
const maxImageScale = 32

type imageFlags struct {
	readFlags
	at                 float64
	kind, wavelet, out string
	scale              int
	options            picture.Options
}

func newImageCommand() *cobra.Command {
	f := imageFlags{options: picture.DefaultOptions()}
	command := &cobra.Command{
		Use:   "image FILE --at SECONDS --kind KIND --out X.png|X.npy",
		Short: "Write the image of the beat nearest to a time",
		Long: `Finds the beat nearest to a time, prints its position, and writes its image.
A .png is the picture without axes. A .npy is the tensor that a model is given: channels, rows, columns.`,
		Example: `  ecglens image mitdb/233.hea --at 12.5 --kind rainbow --out beat.png
  ecglens image mitdb/233.hea --at 12.5 --kind recurrence --wavelet db6 --levels 3 --out beat.npy`,
		Args: cobra.ExactArgs(1),
		RunE: f.run,
	}
	flags := command.Flags()
	flags.Float64Var(&f.at, "at", 0, "time in `SECONDS` from the start of the record")
	flags.StringVar(&f.kind, "kind", string(picture.Recurrence), fmt.Sprintf("`KIND` of image, one of %v", picture.Kinds()))
	flags.StringVar(&f.out, "out", "", "the .png or .npy `FILE` to write")
	flags.IntVar(&f.scale, "scale", 1, "pixels a cell in a .png")
	flags.StringVar(&f.wavelet, "wavelet", "",
		fmt.Sprintf("for recurrence one of %v, for cwt one of %v; the first by default", picture.Recurrence.Wavelets(), picture.CWT.Wavelets()))
	flags.IntVar(&f.options.Levels, "levels", f.options.Levels, fmt.Sprintf("recurrence: wavelet levels, 1 to %d", picture.MaxLevels))
	flags.Float64Var(&f.options.Threshold, "threshold", f.options.Threshold, "recurrence: share of the largest difference")
	flags.BoolVar(&f.options.Distances, "distances", false, "recurrence: the differences without a threshold")
	flags.StringVar(&f.options.Component, "component", "", "recurrence: draw one component alone, such as D1 or A2")
	f.add(command)
	_ = command.MarkFlagRequired("at")
	_ = command.MarkFlagRequired("out")
	return command
}

func (f *imageFlags) run(command *cobra.Command, args []string) error {
	kind, err := f.check(command)
	if err != nil {
		return usagef("%w", err)
	}
	record, err := f.open(command, args[0])
	if err != nil {
		return err
	}
	defer record.Close()
	if duration := record.Seconds(record.Length); f.at > duration {
		return fmt.Errorf("--at %g lies past the end of %s, which lasts %.1f s", f.at, args[0], duration)
	}
	result, err := analysis.Run(command.Context(), record, analysis.Options{Lead: f.lead})
	if err != nil {
		return err
	}
	lead := record.Leads[result.Lead].Name
	index := signal.NearestBeat(result.Beats, int(math.Round(f.at*record.Rate)))
	if index < 0 {
		return fmt.Errorf("no beats were found in lead %s of %s", lead, args[0])
	}
	made, err := picture.Make(record.Channel(result.Lead), result.Beats, index, kind, f.options)
	if err != nil {
		return err
	}
	if f.extension() == ".npy" {
		err = made.SaveTensor(f.out)
	} else {
		err = made.SavePNG(f.out, f.scale)
	}
	if err != nil {
		return err
	}
	sample := result.Beats[index].Sample
	fmt.Fprintf(command.OutOrStdout(), "%s: %s of the beat at %.3f s (sample %d) in lead %s\n",
		f.out, made.Title, record.Seconds(sample), sample, lead)
	return nil
}

func (f *imageFlags) extension() string { return strings.ToLower(filepath.Ext(f.out)) }

// check refuses wrong flags before any file is read, and gives the wavelet to its kind.
func (f *imageFlags) check(command *cobra.Command) (picture.Kind, error) {
	kind, err := picture.ParseKind(f.kind)
	if err != nil {
		return "", err
	}
	for _, name := range []string{"levels", "threshold", "distances", "component"} {
		if kind != picture.Recurrence && command.Flags().Changed(name) {
			return "", fmt.Errorf("--%s is for --kind recurrence, not %s", name, kind)
		}
	}
	switch {
	case f.extension() != ".png" && f.extension() != ".npy":
		return "", fmt.Errorf("--out must end in .png or .npy, unlike %q", f.out)
	case !(f.at >= 0):
		return "", fmt.Errorf("--at must be 0 seconds or more, not %g", f.at)
	case f.scale < 1 || f.scale > maxImageScale:
		return "", fmt.Errorf("--scale must be from 1 to %d, not %d", maxImageScale, f.scale)
	case f.options.Levels == 0 || f.options.Threshold == 0:
		return "", errors.New("--levels and --threshold must be above 0")
	case f.wavelet != "" && kind.Wavelets() == nil:
		return "", fmt.Errorf("--kind %s uses no wavelet", kind)
	case kind == picture.CWT:
		f.options.ContinuousWavelet = f.wavelet
	default:
		f.options.Wavelet = f.wavelet
	}
	return kind, f.options.Check()
}
