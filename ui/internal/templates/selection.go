package templates

// selection is the chosen tiles of a grid: the range from the anchor to the
// cursor, and any that were marked one by one.
type selection struct {
	count          int
	cursor, anchor int
	marked         map[int]bool
}

// reset selects one tile of count.
func (s *selection) reset(count, cursor int) {
	cursor = max(0, min(cursor, count-1))
	*s = selection{count: count, cursor: cursor, anchor: cursor}
}

// moveTo puts the cursor on a tile. Unless extending, the range starts again there.
func (s *selection) moveTo(index int, extend bool) {
	if s.cursor = max(0, min(index, s.count-1)); !extend {
		s.anchor = s.cursor
	}
}

// toggle marks a tile or unmarks it. Whatever else was selected stays so.
func (s *selection) toggle(index int, keepCursor bool) {
	if s.marked == nil {
		s.marked = map[int]bool{}
	}
	if keepCursor || s.anchor != s.cursor {
		for _, i := range s.indices() {
			s.marked[i] = true
		}
	}
	if s.marked[index] {
		delete(s.marked, index)
	} else {
		s.marked[index] = true
	}
	s.moveTo(index, false)
}

// has reports whether a tile is selected. Once any is marked, the cursor alone only points.
func (s *selection) has(index int) bool {
	inRange := index >= min(s.anchor, s.cursor) && index <= max(s.anchor, s.cursor)
	return s.marked[index] || (inRange && (len(s.marked) == 0 || s.anchor != s.cursor))
}

func (s *selection) indices() []int {
	var indices []int
	for i := range s.count {
		if s.has(i) {
			indices = append(indices, i)
		}
	}
	return indices
}
