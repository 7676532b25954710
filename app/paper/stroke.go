package paper

import (
	"encoding/binary"
	"math"
	"runtime"
	"slices"
	"sync"
)

// narrowestBand is the fewest columns that are worth a core of their own.
const narrowestBand = 700

// inked returns the y that the pen covers in a slice, inside the area.
func (o *outline) inked(slice int) extent {
	covered, reach := emptyExtent, len(o.nib)-1
	for i := max(slice-reach, 0); i <= min(slice+reach, len(o.slices)-1); i++ {
		half := o.nib[max(i-slice, slice-i)]
		covered.join(extent{low: o.slices[i].low - half, high: o.slices[i].high + half})
	}
	return extent{low: max(covered.low, float32(o.area.Min.Y)), high: min(covered.high, float32(o.area.Max.Y))}
}

// stroke paints the outline with a round pen.
func (s *Surface) stroke(pen Pen) {
	o, radius := &s.outline, max(pen.Width*s.Scale, 1)/2
	o.nib = o.nib[:0]
	for distance := 0.0; distance < radius; distance += 1.0 / slicesPerPixel {
		o.nib = append(o.nib, float32(math.Sqrt(radius*radius-distance*distance)))
	}
	width := o.area.Dx()
	bands := max(min(runtime.GOMAXPROCS(0), width/narrowestBand), 1)
	var others sync.WaitGroup
	for band := 1; band < bands; band++ {
		others.Go(func() { s.strokeColumns(band*width/bands, (band+1)*width/bands, pen) })
	}
	s.strokeColumns(0, width/bands, pen)
	others.Wait()
}

func (s *Surface) strokeColumns(from, to int, pen Pen) {
	o := &s.outline
	for x := from; x < to; x++ {
		var parts [slicesPerPixel]extent
		for i := range parts {
			parts[i] = o.inked(x*slicesPerPixel + i)
		}
		s.paintColumn(o.area.Min.X+x, &parts, pen)
	}
}

// paintColumn paints in runs, since coverage changes only in the rows where a part begins or ends.
func (s *Surface) paintColumn(x int, parts *[slicesPerPixel]extent, pen Pen) {
	var ends [2 * slicesPerPixel]int
	count := 0
	for _, part := range parts {
		if part.low < part.high {
			ends[count], ends[count+1] = int(part.low), int(math.Ceil(float64(part.high)))-1
			count += 2
		}
	}
	slices.Sort(ends[:count])
	ink, opacity := pack(pen.Color), float32(pen.Color.A)
	for i, y := range ends[:count] {
		if i > 0 && y == ends[i-1] {
			continue
		}
		if i > 0 && y > ends[i-1]+1 {
			s.paintRun(x, ends[i-1]+1, y, ink, uint32(coverage(parts, float32(y-1))*opacity))
		}
		s.paintRun(x, y, y+1, ink, uint32(coverage(parts, float32(y))*opacity))
	}
}

func (s *Surface) paintRun(x, top, bottom int, ink, opacity uint32) {
	pixels, stride := s.Image.Pix, s.Image.Stride
	at, end := top*stride+4*x, bottom*stride
	if opacity == 255 {
		for ; at < end; at += stride {
			binary.LittleEndian.PutUint32(pixels[at:at+4], ink)
		}
		return
	}
	for ; at < end; at += stride {
		blend(pixels[at:at+4], ink, opacity)
	}
}

// coverage returns the share of the pixel from y to y+1 that the parts fill.
func coverage(parts *[slicesPerPixel]extent, y float32) float32 {
	var sum float32
	for _, part := range parts {
		if part.low < y {
			part.low = y
		}
		if part.high > y+1 {
			part.high = y + 1
		}
		if part.high > part.low {
			sum += part.high - part.low
		}
	}
	return sum / slicesPerPixel
}
