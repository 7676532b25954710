package wfdb

import "sync"

// differenceFile is a file in format 8, which stores each sample's difference
// from the one before. It remembers the running value at every chunk it has passed.
type differenceFile struct {
	*packedFile
	mutex  sync.Mutex
	levels [][]int32 // for each signal, the value before each chunk
	block  []int32
}

func newDifferenceFile(packed *packedFile) *differenceFile {
	f := &differenceFile{packedFile: packed}
	for _, spec := range packed.signals {
		f.levels = append(f.levels, []int32{int32(spec.initial)})
	}
	return f
}

func (f *differenceFile) read(dst []int32, raw []byte, column, start int) error {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	length := f.length * f.signals[column].perFrame
	if f.block == nil {
		f.block = make([]int32, chunk)
	}
	for index := min(start/chunk, len(f.levels[column])-1); len(dst) > 0; index++ {
		block := f.block[:min(chunk, length-index*chunk)]
		if err := f.packedFile.read(block, raw, column, index*chunk); err != nil {
			return err
		}
		level := f.levels[column][index]
		for i, difference := range block {
			level += difference
			block[i] = level
		}
		if index+1 == len(f.levels[column]) {
			f.levels[column] = append(f.levels[column], level)
		}
		if index == start/chunk {
			copied := copy(dst, block[start%chunk:])
			dst, start = dst[copied:], start+copied
		}
	}
	return nil
}
