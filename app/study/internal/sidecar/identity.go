package sidecar

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"

	"ecglens/signal"
)

// These numbers are part of the format: changing one orphans every stored sidecar.
const (
	identityWindows = 256
	identityWindow  = 4096 // samples
	identityLeads   = 12
)

// Identity returns a fingerprint of a record's signal, at a cost that does not
// grow with its length. It hashes whether each sample rises or falls, so it
// holds when the same file is opened with another rate or unit.
func Identity(record *signal.Record) (string, error) {
	hash := sha256.New()
	fmt.Fprintf(hash, "%d %d\n", record.Length, len(record.Leads))
	samples := make([]float32, identityWindow)
	slopes := make([]byte, identityWindow-1)
	stride := max(identityWindow, (record.Length+identityWindows-1)/identityWindows)
	for start := 0; start < record.Length; start += stride {
		for lead := range min(len(record.Leads), identityLeads) {
			if err := record.Read(samples, lead, start); err != nil {
				return "", err
			}
			for i := range slopes {
				slopes[i] = slope(samples[i], samples[i+1])
			}
			hash.Write(slopes)
		}
	}
	return hex.EncodeToString(hash.Sum(nil)), nil
}

func slope(from, to float32) byte {
	switch {
	case to > from:
		return '+'
	case to < from:
		return '-'
	case to == from:
		return '='
	}
	return '?' // a gap
}
