// Package diagnosis runs the multi-label 12-lead models (Ji et al. 2025): it
// computes their input, scores a record in windows of ten seconds, and finds
// the leads and times on which a finding rests.
package diagnosis
