package paper

import (
	"context"
	"sync/atomic"

	"ecglens/signal"
)

const (
	fanOut     = 4 // blocks in one block of the level above
	levelCount = 7
	// chunkBlocks of the finest level make one block of the coarsest.
	chunkBlocks = 4096
	// maxBlocks bounds the finest level of all leads together, and so the memory, at about 130 MB.
	maxBlocks = 12 << 20
	// maxDirect is the most samples of a lead that one excerpt reads while the pyramid is not ready.
	maxDirect = 1 << 20
)

// Pyramid holds the least and greatest value of ever larger blocks of each
// lead, so that drawing a week costs no more than drawing a minute. It can be
// read while Build runs, and without Build for up to a million samples at a time.
type Pyramid struct {
	record *signal.Record
	block  int                    // samples in a block of the finest level
	leads  [][levelCount][]extent // complete up to built
	built  atomic.Int64           // samples
}

// NewPyramid returns a record's pyramid, not yet built.
func NewPyramid(record *signal.Record) *Pyramid {
	block := 16
	for record.Length/block*len(record.Leads) > maxBlocks {
		block *= 2
	}
	return &Pyramid{record: record, block: block}
}

// Record returns the record that the pyramid summarises.
func (p *Pyramid) Record() *signal.Record { return p.record }

// Build reads the whole record once, and reports the fraction done to progress, which may be nil.
// Call it at most once.
func (p *Pyramid) Build(ctx context.Context, progress func(float64)) error {
	samples := make([]float32, p.block*chunkBlocks)
	chunks := (p.record.Length + len(samples) - 1) / len(samples)
	p.leads = make([][levelCount][]extent, len(p.record.Leads))
	for lead := range p.leads {
		for level, blocks := 0, chunks*chunkBlocks; level < levelCount; level, blocks = level+1, blocks/fanOut {
			p.leads[lead][level] = make([]extent, blocks)
		}
	}
	for chunk := range chunks {
		for lead := range p.leads {
			if err := ctx.Err(); err != nil {
				return err
			}
			if err := p.record.Read(samples, lead, chunk*len(samples)); err != nil {
				return err
			}
			p.summarise(&p.leads[lead], chunk, samples)
		}
		p.built.Store(int64((chunk + 1) * len(samples)))
		if progress != nil {
			progress(float64(chunk+1) / float64(chunks))
		}
	}
	return nil
}

func (p *Pyramid) summarise(levels *[levelCount][]extent, chunk int, samples []float32) {
	below := levels[0][chunk*chunkBlocks:][:chunkBlocks]
	for i := range below {
		below[i] = extentOf(samples[i*p.block:][:p.block])
	}
	for _, level := range levels[1:] {
		count := len(below) / fanOut
		above := level[chunk*count:][:count]
		for i := range above {
			above[i] = union(below[i*fanOut:][:fanOut])
		}
		below = above
	}
}

// Read fills dst with what a lane shows of a lead. Far zoomed out, the part that Build has not reached is a gap.
func (p *Pyramid) Read(dst *Excerpt, lead int, lane Lane) error {
	dst.samples, dst.columns, dst.left = dst.samples[:0], dst.columns[:0], lane.Area.Min.X
	first := int(max(lane.Start-1, 0))
	end := int(min(lane.End()+2, float64(p.record.Length)))
	if end <= first {
		return nil
	}
	built := int(p.built.Load())
	if lane.SamplesPerPixel < float64(p.block) || (built < end && end-first <= maxDirect) {
		dst.first, dst.samples = first, resized(dst.samples, end-first)
		return p.record.Read(dst.samples, lead, first)
	}
	if built == 0 {
		return nil
	}
	level, block := 0, p.block
	for level+1 < levelCount && float64(2*fanOut*block) <= lane.SamplesPerPixel {
		level, block = level+1, block*fanOut
	}
	blocks := p.leads[lead][level][:built/block]
	edge := func(x int) int {
		return min(max(int((lane.Start+float64(x)*lane.SamplesPerPixel)/float64(block)+0.5), 0), len(blocks))
	}
	for x := range lane.Area.Dx() {
		dst.columns = append(dst.columns, union(blocks[edge(x):edge(x+1)]))
	}
	return nil
}
