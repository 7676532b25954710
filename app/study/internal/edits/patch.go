package edits

// Patch is the difference between two sets. It takes room only for what
// changed, which keeps an unlimited undo history small.
type Patch struct {
	beats                delta[Beat]
	noise                delta[Noise]
	findings             delta[Finding]
	notes                delta[Note]
	reviewer, conclusion rewrite
}

// rewrite is the change of one text.
type rewrite struct{ from, to string }

func (r rewrite) changed() bool    { return r.from != r.to }
func (r rewrite) inverse() rewrite { return rewrite{from: r.to, to: r.from} }

func (r rewrite) apply(text string) string {
	if r.changed() {
		return r.to
	}
	return text
}

func (r rewrite) overrides(other rewrite) bool {
	return r.changed() && other.changed() && r.to != other.to
}

// Diff returns the patch that turns from into to.
func Diff(from, to Set) Patch {
	return Patch{
		beats:      diffLists(from.Beats, to.Beats),
		noise:      diffLists(from.Noise, to.Noise),
		findings:   diffLists(from.Findings, to.Findings),
		notes:      diffLists(from.Notes, to.Notes),
		reviewer:   rewrite{from.SignOff.Reviewer, to.SignOff.Reviewer},
		conclusion: rewrite{from.SignOff.Conclusion, to.SignOff.Conclusion},
	}
}

// Apply returns set with the patch's changes. Whatever the patch does not touch stays.
func (p Patch) Apply(set Set) Set {
	return Set{
		Beats:    p.beats.apply(set.Beats),
		Noise:    p.noise.apply(set.Noise),
		Findings: p.findings.apply(set.Findings),
		Notes:    p.notes.apply(set.Notes),
		SignOff:  SignOff{p.reviewer.apply(set.SignOff.Reviewer), p.conclusion.apply(set.SignOff.Conclusion)},
	}
}

// Inverse returns the patch that undoes p.
func (p Patch) Inverse() Patch {
	return Patch{
		beats: p.beats.inverse(), noise: p.noise.inverse(), findings: p.findings.inverse(), notes: p.notes.inverse(),
		reviewer: p.reviewer.inverse(), conclusion: p.conclusion.inverse(),
	}
}

// Empty reports whether the patch changes nothing.
func (p Patch) Empty() bool {
	return p.beats.size()+p.noise.size()+p.findings.size()+p.notes.size() == 0 &&
		!p.reviewer.changed() && !p.conclusion.changed()
}

// Merge joins two sets that both grew from base. Where both changed the same
// thing in different ways, ours stands and conflict is true.
func Merge(base, ours, theirs Set) (merged Set, conflict bool) {
	our, their := Diff(base, ours), Diff(base, theirs)
	conflict = our.beats.overrides(their.beats) || our.findings.overrides(their.findings) ||
		our.notes.overrides(their.notes) ||
		our.reviewer.overrides(their.reviewer) || our.conclusion.overrides(their.conclusion)
	return our.Apply(theirs), conflict
}
