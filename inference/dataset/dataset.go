// Package dataset writes the tensors that a recipe builds as .npy files, so
// that a model trains on exactly what it will be given.
package dataset

import (
	"context"
	"errors"
	"fmt"
	"io"

	"ecglens/inference/npy"
	"ecglens/inference/recipe"
	"ecglens/signal"
	"ecglens/signal/format/atomicfile"
)

// WriteInputs writes prefix.INPUT.npy for each input of the recipe, with a row
// for each beat in the spans of beat indices.
func WriteInputs(ctx context.Context, prefix string, r recipe.Recipe, channel signal.Channel, beats []signal.Beat, spans []signal.Span) error {
	fill, err := r.Bind(channel, beats)
	if err != nil {
		return fmt.Errorf("%s: %w", channel.Record.Name, err)
	}
	layout, rows := r.Layout(), 0
	for _, span := range spans {
		rows += span.Len()
	}
	return openInputs(prefix, layout.Inputs, rows, nil, func(files []io.Writer) error {
		var buffers [][]float32
		for _, span := range spans {
			for from := span.Start; from < span.End; from += layout.Batch {
				to := min(from+layout.Batch, span.End)
				buffers = layout.Buffers(buffers, to-from)
				err := errors.Join(ctx.Err(), fill(buffers, from, to))
				for i := 0; i < len(files) && err == nil; i++ {
					err = npy.WriteValues(files[i], buffers[i])
				}
				if err != nil {
					return err
				}
			}
		}
		return nil
	})
}

// openInputs nests an atomic write for each input, so that one pass over the beats fills them all.
func openInputs(prefix string, inputs []recipe.Input, rows int, files []io.Writer, write func([]io.Writer) error) error {
	if len(inputs) == 0 {
		return write(files)
	}
	return atomicfile.Write(prefix+"."+inputs[0].Name+".npy", func(file io.Writer) error {
		if err := npy.WriteHeader[float32](file, append([]int{rows}, inputs[0].Shape...)...); err != nil {
			return err
		}
		return openInputs(prefix, inputs[1:], rows, append(files, file), write)
	})
}

// WriteColumn writes prefix.name.npy with one value for each beat in the spans.
func WriteColumn[T npy.Element](prefix, name string, spans []signal.Span, value func(beat int) T) error {
	var values []T
	for _, span := range spans {
		for beat := span.Start; beat < span.End; beat++ {
			values = append(values, value(beat))
		}
	}
	return npy.WriteFile(prefix+"."+name+".npy", values, len(values))
}
