// Package database reads the label tables of PTB-XL and CPSC2018, in folders laid out as they are published.
package database

import (
	"encoding/csv"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// The databases' names, as model cards give them.
const (
	PTBXL = "ptbxl"
	CPSC  = "cpsc2018"
)

// Folds below ValidationFold train a model.
const (
	ValidationFold = 9
	TestFold       = 10
)

// ErrUnknown means that a folder holds neither database.
var ErrUnknown = errors.New("found neither PTB-XL's ptbxl_database.csv nor CPSC2018's REFERENCE.csv or labelled headers")

// Superclasses lists PTB-XL's five diagnostic superclasses.
func Superclasses() []string { return []string{"NORM", "MI", "STTC", "CD", "HYP"} }

// RhythmClasses lists CPSC2018's nine classes in the order of their numbers.
func RhythmClasses() []string {
	return []string{"Normal", "AF", "I-AVB", "LBBB", "RBBB", "PAC", "PVC", "STD", "STE"}
}

// Entry is one labelled record.
type Entry struct {
	Path   string // the file may be absent from a partial download
	Fold   int    // 1 to 10
	Labels []string
}

// Has reports whether the record bears any of the labels.
func (e Entry) Has(labels ...string) bool {
	return slices.ContainsFunc(labels, func(label string) bool { return slices.Contains(e.Labels, label) })
}

// Database is a folder of labelled 12-lead records.
type Database struct {
	Name, Title, Credit string
	// Labels lists every label that the database can give.
	Labels  []string
	Entries []Entry
}

// Open reads the tables of the database in folder.
func Open(folder string) (*Database, error) {
	if _, err := os.Stat(folder); err != nil {
		return nil, err
	}
	if exists(filepath.Join(folder, ptbxlTable)) {
		return openPTBXL(folder)
	}
	return openCPSC(folder)
}

// Recognise reports whether folder looks like one of the databases, without reading its tables.
func Recognise(folder string) bool {
	return exists(filepath.Join(folder, ptbxlTable)) || len(cpscFiles(folder, cpscTable)) > 0 || hasCPSCHeaders(folder)
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// readTable returns the rows of a CSV file below its heading, reduced to the
// named columns. A row that ends early is filled with empty cells.
func readTable(path string, columns ...string) ([][]string, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	reader := csv.NewReader(file)
	reader.FieldsPerRecord = -1
	rows, err := reader.ReadAll()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	if len(rows) < 2 {
		return nil, fmt.Errorf("%s lists nothing", path)
	}
	rows[0][0] = strings.TrimPrefix(rows[0][0], "\ufeff")
	table := make([][]string, len(rows)-1)
	for _, column := range columns {
		index := slices.Index(rows[0], column)
		if index < 0 {
			return nil, fmt.Errorf("%s has no column %q", path, column)
		}
		for i, row := range rows[1:] {
			cell := ""
			if index < len(row) {
				cell = strings.TrimSpace(row[index])
			}
			table[i] = append(table[i], cell)
		}
	}
	return table, nil
}
