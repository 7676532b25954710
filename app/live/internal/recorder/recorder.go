// Package recorder writes one lead to a WFDB record while it is being acquired.
//
// The files are a whole record after every append: the samples are written
// first, then the header is brought up to date in place. So a killed program
// leaves all that it had received, and a full disk cannot spoil the header.
package recorder

import (
	"errors"
	"fmt"
	"io"
	"sync"
	"sync/atomic"
	"syscall"
	"time"

	"ecglens/device"
	"ecglens/device/wire"
	"ecglens/signal"
)

// syncEvery bounds what a power cut can take.
const syncEvery = 500 * time.Millisecond

// file is the part of *os.File that a recorder uses.
type file interface {
	io.ReaderAt
	io.WriterAt
	io.Closer
	Sync() error
	Truncate(size int64) error
}

// Recorder is a growing record. One goroutine appends to it; any may read it.
type Recorder struct {
	path         string
	data, header file
	storage      storage
	heading      heading
	buffer       []byte
	length       atomic.Int64

	stopSyncing func()
	syncErr     atomic.Pointer[error]
}

// Create starts a record at headerPath for a stream whose first sample comes now.
// Unless overwrite is set, an existing record gives an *ExistsError.
func Create(headerPath string, stream device.Stream, overwrite bool) (*Recorder, error) {
	data, header, err := createFiles(headerPath, overwrite)
	if err != nil {
		return nil, err
	}
	r, err := begin(headerPath, stream, data, header)
	if err != nil {
		_ = errors.Join(r.Finish(), r.Close(), removeRecord(headerPath)) // they hold nothing
		return nil, err
	}
	return r, nil
}

func begin(headerPath string, stream device.Stream, data, header file) (*Recorder, error) {
	r := &Recorder{path: headerPath, data: data, header: header, storage: storageFor(stream)}
	r.heading = newHeading(headerPath, stream, r.storage)
	stop, stopped := make(chan struct{}), make(chan struct{})
	r.stopSyncing = sync.OnceFunc(func() { close(stop); <-stopped })
	go func() {
		defer close(stopped)
		r.keepSyncing(stop)
	}()
	return r, r.explain(r.writeHeader())
}

// keepSyncing runs beside the appends, since a slow disk may take seconds over it.
func (r *Recorder) keepSyncing(stop <-chan struct{}) {
	for synced := 0; ; {
		select {
		case <-stop:
			return
		case <-time.After(syncEvery):
		}
		if length := r.Length(); length > synced {
			synced = length
			if err := r.sync(); err != nil {
				r.syncErr.Store(&err)
			}
		}
	}
}

func (r *Recorder) sync() error {
	for _, f := range []file{r.data, r.header} {
		if err := f.Sync(); err != nil && !errors.Is(err, errors.ErrUnsupported) {
			return err
		}
	}
	return nil
}

// Length returns the number of samples written.
func (r *Recorder) Length() int { return int(r.length.Load()) }

// Altered reports whether a value had to be rounded or clipped to be stored.
func (r *Recorder) Altered() bool { return r.storage.altered }

// Append writes samples. After an error the record holds as many as there was room for.
func (r *Recorder) Append(samples []wire.Sample) error {
	r.buffer = r.storage.encode(r.buffer[:0], samples)
	width, before := r.storage.width, r.Length()
	written, err := r.data.WriteAt(r.buffer, int64(before*width))
	count := written / width
	if err != nil {
		_ = r.data.Truncate(int64((before + count) * width)) // half a sample; the header leaves it out anyway
	}
	for i := range count {
		r.heading.add(r.storage.count(r.buffer[i*width:]))
	}
	r.length.Add(int64(count))
	if headerErr := r.writeHeader(); err == nil {
		err = headerErr
	}
	if syncErr := r.syncErr.Load(); err == nil && syncErr != nil {
		err = *syncErr
	}
	return r.explain(err)
}

// AppendGap writes count samples that were not recorded.
func (r *Recorder) AppendGap(count int) error {
	lost := make([]wire.Sample, min(count, 1<<14))
	for i := range lost {
		lost[i].State = wire.Lost
	}
	for ; count > 0; count -= len(lost) {
		if err := r.Append(lost[:min(count, len(lost))]); err != nil {
			return err
		}
	}
	return nil
}

// Comment adds a line to the header.
func (r *Recorder) Comment(text string) error {
	r.heading.comments = append(r.heading.comments, text)
	return r.explain(r.writeHeader())
}

func (r *Recorder) writeHeader() error {
	_, err := r.header.WriteAt(r.heading.render(), 0)
	return err
}

// Finish puts everything on the disk. The record can still be read until Close.
func (r *Recorder) Finish() error {
	r.stopSyncing()
	return r.explain(errors.Join(r.sync(), r.header.Close()))
}

// Close ends reading.
func (r *Recorder) Close() error { return r.data.Close() }

// Record returns the samples written so far. It needs no closing.
func (r *Recorder) Record() *signal.Record {
	return &signal.Record{
		Name: r.heading.name, Rate: r.heading.rate, Length: r.Length(), Start: r.heading.start,
		Leads: []signal.Lead{r.storage.lead()}, Source: source{r},
	}
}

type source struct{ recorder *Recorder }

// ReadLead implements signal.Source.
func (s source) ReadLead(dst []float32, _, start int) error {
	storage := &s.recorder.storage
	raw := make([]byte, len(dst)*storage.width)
	if _, err := s.recorder.data.ReadAt(raw, int64(start*storage.width)); err != nil {
		return fmt.Errorf("reading the recording back: %w", err)
	}
	storage.decode(dst, raw)
	return nil
}

// explain says what a failed write means for the recording.
func (r *Recorder) explain(err error) error {
	if err == nil {
		return nil
	}
	if isDiskFull(err) {
		err = ErrDiskFull
	} else if errors.Is(err, syscall.EFBIG) {
		err = fmt.Errorf("%w, or allows no larger file", ErrDiskFull)
	}
	if r.Length() == 0 {
		return fmt.Errorf("cannot record to %s: %w", r.path, err)
	}
	return fmt.Errorf("recording stopped: %w. The first %.1f s are safe in %s", err, float64(r.Length())/r.heading.rate, r.path)
}
