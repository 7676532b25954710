package workspace

import (
	"context"
	"image"
	"image/png"
	"io"

	"ecglens/signal/format/atomicfile"
)

// SavePNG asks where to save an image, suggesting name, and writes it there. The image must not change meanwhile.
func (w *Workspace) SavePNG(name string, picture image.Image) {
	w.SaveFile("Save as PNG", name, func(path string) {
		w.Go("Saving the image", func(context.Context, func(float64)) error {
			return atomicfile.Write(path, func(file io.Writer) error { return png.Encode(file, picture) })
		}, func(err error) {
			if w.ShowError(err); err == nil {
				w.Say("Saved " + path)
			}
		})
	})
}
