package database

import (
	"fmt"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
)

const (
	ptbxlTable      = "ptbxl_database.csv"
	ptbxlStatements = "scp_statements.csv"
)

// rhythmClassOf names the CPSC2018 class that a PTB-XL statement stands for.
var rhythmClassOf = map[string]string{
	"NORM": "Normal", "AFIB": "AF", "1AVB": "I-AVB", "CLBBB": "LBBB", "CRBBB": "RBBB", "IRBBB": "RBBB",
	"PAC": "PAC", "PVC": "PVC", "STD_": "STD", "STE_": "STE",
}

// statementPattern finds the keys of a Python dictionary such as {'NORM': 100.0, 'SR': 0.0}.
var statementPattern = regexp.MustCompile(`'([^']+)'\s*:`)

// openPTBXL counts a statement whatever its likelihood, as the public benchmark does.
func openPTBXL(folder string) (*Database, error) {
	labelsOf, err := statementLabels(filepath.Join(folder, ptbxlStatements))
	if err != nil {
		return nil, err
	}
	path := filepath.Join(folder, ptbxlTable)
	rows, err := readTable(path, "scp_codes", "strat_fold", "filename_lr", "filename_hr")
	if err != nil {
		return nil, err
	}
	database := &Database{
		Name: PTBXL, Title: "PTB-XL", Credit: "Wagner et al. 2020, PhysioNet",
		Labels: distinct(slices.Concat(slices.Collect(maps.Values(labelsOf))...)),
	}
	only500Hz := !exists(filepath.Join(folder, "records100")) && exists(filepath.Join(folder, "records500"))
	for i, row := range rows {
		codes, fold, name := row[0], row[1], row[2]
		if only500Hz {
			name = row[3]
		}
		entry := Entry{Path: filepath.Join(folder, filepath.FromSlash(name)+".hea")}
		if entry.Fold, err = strconv.Atoi(fold); err != nil {
			return nil, fmt.Errorf("%s, row %d: the fold %q is no number", path, i+2, fold)
		}
		for _, match := range statementPattern.FindAllStringSubmatch(codes, -1) {
			entry.Labels = append(entry.Labels, labelsOf[match[1]]...)
		}
		entry.Labels = distinct(entry.Labels)
		database.Entries = append(database.Entries, entry)
	}
	return database, nil
}

// statementLabels returns the labels that each statement implies: itself, its
// subclass and superclass, and its CPSC2018 class.
func statementLabels(path string) (map[string][]string, error) {
	rows, err := readTable(path, "", "diagnostic_class", "diagnostic_subclass")
	if err != nil {
		return nil, err
	}
	labelsOf := map[string][]string{}
	for _, row := range rows {
		statement, superclass, subclass := row[0], row[1], row[2]
		labels := []string{"statement:" + statement}
		if superclass != "" {
			labels = append(labels, superclass, "subclass:"+subclass)
		}
		if class, ok := rhythmClassOf[statement]; ok {
			labels = append(labels, class)
		}
		labelsOf[statement] = labels
	}
	return labelsOf, nil
}

func distinct(labels []string) []string {
	slices.Sort(labels)
	return slices.Compact(labels)
}
