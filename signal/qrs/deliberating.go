package qrs

// Deliberating reports whether a doubtful beat is waiting for more signal. It will be
// decided later than others, so a caller with a deadline should not wait for it.
func (d *Detector) Deliberating() bool {
	return len(d.judge.pending) > 0 && d.judge.pending[0].deferred
}
