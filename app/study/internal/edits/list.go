package edits

import "slices"

// Entry is an element of one of a Set's lists.
type Entry[T any] interface {
	comparable
	compareKey(T) int
}

// Ordered sorts entries in place by key and keeps the first of each key.
func Ordered[T Entry[T]](entries []T) []T {
	if !slices.IsSortedFunc(entries, T.compareKey) {
		slices.SortStableFunc(entries, T.compareKey)
	}
	return slices.CompactFunc(entries, func(a, b T) bool { return a.compareKey(b) == 0 })
}

// Replace returns list without the keys of removed and with added, which wins
// over an entry of the same key. All three must be ordered.
func Replace[T Entry[T]](list, removed, added []T) []T {
	if len(removed)+len(added) == 0 {
		return list
	}
	result := make([]T, 0, len(list)+len(added))
	for _, entry := range list {
		for len(added) > 0 && added[0].compareKey(entry) < 0 {
			result, added = append(result, added[0]), added[1:]
		}
		for len(removed) > 0 && removed[0].compareKey(entry) < 0 {
			removed = removed[1:]
		}
		if !startsWithKey(added, entry) && !startsWithKey(removed, entry) {
			result = append(result, entry)
		}
	}
	return append(result, added...)
}

func startsWithKey[T Entry[T]](list []T, entry T) bool {
	return len(list) > 0 && list[0].compareKey(entry) == 0
}

// delta turns one list into another.
type delta[T Entry[T]] struct {
	removed, added []T
}

// diffLists counts before it copies, since the undo history keeps the result for good.
func diffLists[T Entry[T]](from, to []T) delta[T] {
	var removed, added int
	walkChanges(from, to, func(T) { removed++ }, func(T) { added++ })
	d := delta[T]{removed: make([]T, 0, removed), added: make([]T, 0, added)}
	if removed+added > 0 {
		walkChanges(from, to, func(entry T) { d.removed = append(d.removed, entry) }, func(entry T) { d.added = append(d.added, entry) })
	}
	return d
}

// walkChanges reports, in order, the entries that only from has and those that only to has.
func walkChanges[T Entry[T]](from, to []T, removed, added func(T)) {
	for len(from) > 0 || len(to) > 0 {
		var order int
		switch {
		case len(to) == 0:
			order = -1
		case len(from) == 0:
			order = 1
		case from[0] == to[0]:
			from, to = from[1:], to[1:]
			continue
		default:
			order = from[0].compareKey(to[0])
		}
		if order <= 0 {
			removed(from[0])
			from = from[1:]
		}
		if order >= 0 {
			added(to[0])
			to = to[1:]
		}
	}
}

func (d delta[T]) apply(list []T) []T { return Replace(list, d.removed, d.added) }
func (d delta[T]) inverse() delta[T]  { return delta[T]{removed: d.added, added: d.removed} }
func (d delta[T]) size() int          { return len(d.removed) + len(d.added) }

// overrides reports whether applying d after other would undo something that other added.
func (d delta[T]) overrides(other delta[T]) bool {
	return len(diffLists(other.added, d.apply(other.added)).removed) > 0
}
