// Package wfdb reads and writes PhysioNet's WFDB records and annotation files,
// as the WFDB Applications Guide describes them in header(5), signal(5) and annot(5).
//
// Samples are read by range, so opening a record costs the same whatever its length.
package wfdb

// Format is the name that records of this package carry.
const Format = "WFDB"
