package diagnosis

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"

	"ecglens/inference/diagnosis/database"
	"ecglens/inference/npy"
	"ecglens/signal"
	"ecglens/signal/format/atomicfile"
	"ecglens/signal/leads"
)

// datasetIndex is dataset.json. It is written last, so it marks a whole dataset.
type datasetIndex struct {
	Version  int      `json:"version"`
	Database string   `json:"database"`
	Title    string   `json:"title"`
	Credit   string   `json:"credit"`
	Labels   []string `json:"labels"`
}

// Opener opens a record of a database.
type Opener func(path string) (*signal.Record, error)

// WriteDataset writes a database's model inputs into folder, with a row a
// window: signals.npy, labels.npy (0 or 1 for each label that dataset.json
// lists) and folds.npy. It returns the number of rows.
func WriteDataset(ctx context.Context, folder string, source *database.Database, open Opener) (int, error) {
	indexPath := filepath.Join(folder, "dataset.json")
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return 0, err
	}
	if err := os.Remove(indexPath); err != nil && !errors.Is(err, os.ErrNotExist) {
		return 0, err
	}
	rows, err := writeSignals(ctx, filepath.Join(folder, "signals.npy"), source.Entries, open)
	if err != nil {
		return 0, err
	}
	folds, labels := make([]uint8, len(rows)), make([]uint8, len(rows)*len(source.Labels))
	for row, entry := range rows {
		folds[row] = uint8(entry.Fold)
		for column, label := range source.Labels {
			if entry.Has(label) {
				labels[row*len(source.Labels)+column] = 1
			}
		}
	}
	if err := errors.Join(
		npy.WriteFile(filepath.Join(folder, "labels.npy"), labels, len(rows), len(source.Labels)),
		npy.WriteFile(filepath.Join(folder, "folds.npy"), folds, len(rows)),
	); err != nil {
		return 0, err
	}
	return len(rows), atomicfile.Write(indexPath, func(w io.Writer) error {
		return json.NewEncoder(w).Encode(datasetIndex{1, source.Name, source.Title, source.Credit, source.Labels})
	})
}

// writeSignals streams the windows to a file and returns the entry behind each.
func writeSignals(ctx context.Context, path string, entries []database.Entry, open Opener) (rows []database.Entry, err error) {
	file, err := os.Create(path)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, file.Close()) }()
	// The header is padded to the same size whatever the count, so it can be rewritten once that is known.
	header := func() error {
		return npy.WriteHeader[float32](io.NewOffsetWriter(file, 0), len(rows), leads.Count, WindowSamples)
	}
	if err := npy.WriteHeader[float32](file, 0, leads.Count, WindowSamples); err != nil {
		return nil, err
	}
	for _, entry := range entries {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		count, err := writeWindows(file, entry.Path, open)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", entry.Path, err)
		}
		for range count {
			rows = append(rows, entry)
		}
	}
	return rows, header()
}

func writeWindows(w io.Writer, path string, open Opener) (int, error) {
	record, err := open(path)
	if err != nil {
		return 0, err
	}
	defer record.Close()
	standard, err := Standard(record)
	if err != nil {
		return 0, err
	}
	starts := WindowStarts(standard, math.MaxInt)
	for _, start := range starts {
		window, err := ReadWindow(standard, start)
		if err != nil {
			return 0, err
		}
		if err := npy.WriteValues(w, window.Samples); err != nil {
			return 0, err
		}
	}
	return len(starts), nil
}
