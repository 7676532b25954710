package study

import "ecglens/app/study/internal/edits"

// step is one undoable edit.
type step struct {
	title  string
	sample int // where it happened, or none
	patch  edits.Patch
}

// edit makes one undoable step of whatever change does to the set. It must
// replace the set's lists, not write into them.
func (s *Study) edit(title string, sample int, change func(now *Snapshot, set *edits.Set) error) (err error) {
	s.update(func() {
		set := s.edits
		if err = change(s.Snapshot(), &set); err != nil {
			return
		}
		if patch := edits.Diff(s.edits, set); !patch.Empty() {
			s.undo, s.redo = append(s.undo, step{title, sample, patch}), nil
			s.commit(set)
		}
	})
	return err
}

// mustEdit is edit for a change that cannot be refused.
func (s *Study) mustEdit(title string, sample int, change func(now *Snapshot, set *edits.Set)) {
	_ = s.edit(title, sample, func(now *Snapshot, set *edits.Set) error {
		change(now, set)
		return nil
	})
}

func (s *Study) commit(set edits.Set) {
	s.edits = set
	s.publish()
	s.saver.request()
}

// Undo takes back the last edit, and returns false if there is none. Its sample
// is where the edit happened, or -1 if it had no one place.
func (s *Study) Undo() (sample int, ok bool) { return s.travel(&s.undo, &s.redo) }

// Redo repeats the last edit that was undone, on the same terms as Undo.
func (s *Study) Redo() (sample int, ok bool) { return s.travel(&s.redo, &s.undo) }

// travel reverts the top step of one stack and leaves that reversal on the other.
func (s *Study) travel(from, to *[]step) (sample int, ok bool) {
	sample = none
	s.update(func() {
		if ok = len(*from) > 0; !ok {
			return
		}
		last := (*from)[len(*from)-1]
		last.patch = last.patch.Inverse()
		*from, *to = (*from)[:len(*from)-1], append(*to, last)
		sample = last.sample
		s.commit(last.patch.Apply(s.edits))
	})
	return sample, ok
}

func lastTitle(steps []step) string {
	if len(steps) == 0 {
		return ""
	}
	return steps[len(steps)-1].title
}
