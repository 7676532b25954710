package physionet

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"
	"sync"

	"golang.org/x/sync/errgroup"

	"ecglens/signal/format/atomicfile"
)

// connections is enough to hide the delay between many small files, and little to ask of a shared server.
const connections = 4

// ErrDiffers means that a file on the disk is not the published one. It may hold someone's work, so it stays.
var ErrDiffers = errors.New("it differs from the published file")

// Request says what to download and where.
type Request struct {
	Address  string // see the function Address
	Database Database
	Records  []string // empty for all
	// Folder is the data folder. The files go in a folder named after the database, inside it.
	Folder string
	// Replace overwrites files that differ from the published ones.
	Replace bool
	// Progress receives the fraction done, one call at a time. It may be nil.
	Progress func(float64)
}

// Outcome counts the files of a request that are on the disk.
type Outcome struct {
	Downloaded int
	Kept       int // already there, with the right checksum
}

// Fetch downloads records and checks each file against the database's SHA256SUMS.txt.
// A record appears whole or not at all, so after a failure or a cancellation the same request carries on.
func Fetch(ctx context.Context, request Request) (Outcome, error) {
	source, err := newServer(request.Address, request.Database)
	if err != nil {
		return Outcome{}, err
	}
	var manifest strings.Builder
	if err := source.get(ctx, manifestName, &manifest, largestManifest, func(float64) {}); err != nil {
		return Outcome{}, err
	}
	bundles, err := request.Database.parseManifest(manifest.String())
	if err == nil {
		bundles, err = request.Database.choose(bundles, request.Records)
	}
	if err != nil {
		return Outcome{}, err
	}
	j := &job{Request: request, source: source, total: float64(len(bundles))}
	group, groupCtx := errgroup.WithContext(ctx)
	group.SetLimit(connections)
	for _, b := range bundles {
		group.Go(func() error { return j.fetchBundle(groupCtx, b) })
	}
	err = group.Wait()
	return j.outcome, err
}

// job is a request under way.
type job struct {
	Request
	source server

	mutex       sync.Mutex
	done, total float64 // bundles
	outcome     Outcome
}

func (j *job) advance(bundles float64, downloaded, kept int) {
	j.mutex.Lock()
	defer j.mutex.Unlock()
	j.done += bundles
	j.outcome.Downloaded += downloaded
	j.outcome.Kept += kept
	if j.Progress != nil {
		j.Progress(min(j.done/j.total, 1))
	}
}

func (j *job) fetchBundle(ctx context.Context, b bundle) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	// The signal file is nearly all of a record, so it stands for the bundle's progress.
	reported := 0.0
	progress := func(f file, share float64) {
		if path.Ext(f.local) == ".dat" {
			j.advance(share-reported, 0, 0)
			reported = share
		}
	}
	var missing []atomicfile.File
	for _, f := range b.files {
		target := filepath.Join(j.Folder, j.Database.Name, filepath.FromSlash(f.local))
		needed, err := j.prepare(target, f)
		if err != nil {
			return err
		}
		if needed {
			missing = append(missing, atomicfile.File{Path: target, Fill: func(dst io.Writer) error { return j.download(ctx, dst, f, progress) }})
		}
	}
	if err := atomicfile.WriteSet(missing...); err != nil {
		if download, ok := errors.AsType[*downloadError](err); ok {
			return download // the disk is not to blame
		}
		return err
	}
	j.advance(1-reported, len(missing), len(b.files)-len(missing))
	return nil
}

// prepare reports whether a file has to be downloaded, and if so makes its folder.
func (j *job) prepare(target string, f file) (needed bool, err error) {
	existing, err := os.Open(target)
	if errors.Is(err, fs.ErrNotExist) {
		return true, os.MkdirAll(filepath.Dir(target), 0o777)
	} else if err != nil {
		return false, err
	}
	defer existing.Close()
	hash := sha256.New()
	if _, err := io.Copy(hash, existing); err != nil {
		return false, err
	}
	differs := [sha256.Size]byte(hash.Sum(nil)) != f.sum
	if differs && !j.Replace {
		return false, fmt.Errorf("%s was left as it is: %w", target, ErrDiffers)
	}
	return differs, nil
}

func (j *job) download(ctx context.Context, dst io.Writer, f file, progress func(file, float64)) error {
	hash := sha256.New()
	if err := j.source.get(ctx, f.published, io.MultiWriter(dst, hash), largestFile, func(share float64) { progress(f, share) }); err != nil {
		return err
	}
	if [sha256.Size]byte(hash.Sum(nil)) != f.sum {
		return &downloadError{address: f.published, cause: errors.New("its checksum is wrong, so it was not kept")}
	}
	return nil
}
