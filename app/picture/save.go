package picture

import (
	"image"
	"image/png"
	"io"

	"golang.org/x/image/draw"

	"ecglens/inference/npy"
	"ecglens/signal/format/atomicfile"
)

// WritePNG writes the image without axes, with each cell scale pixels wide.
func (p *Picture) WritePNG(w io.Writer, scale int) error {
	enlarged := image.NewRGBA(image.Rectangle{Max: p.Image.Rect.Size().Mul(max(scale, 1))})
	draw.NearestNeighbor.Scale(enlarged, enlarged.Rect, p.Image, p.Image.Rect, draw.Src, nil)
	return png.Encode(w, enlarged)
}

// SavePNG is WritePNG to a file, which appears whole or not at all.
func (p *Picture) SavePNG(path string, scale int) error {
	return atomicfile.Write(path, func(w io.Writer) error { return p.WritePNG(w, scale) })
}

// SaveTensor writes the tensor as a NumPy file.
func (p *Picture) SaveTensor(path string) error { return npy.WriteFile(path, p.Tensor, p.Shape...) }
