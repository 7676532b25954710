package track

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"sort"

	"ecglens/signal"
	"ecglens/signal/format/internal/limit"
)

// Piece is a stretch of a track, with gaps around it.
type Piece struct {
	Start, Length int // samples
	// Read is as Track.Read, counting from the piece's start.
	Read func(dst []float32, start int) error
}

// Join returns a Track.Read function over pieces that are in order and do not overlap.
func Join(pieces []Piece) func(dst []float32, start int) error {
	return func(dst []float32, start int) error {
		signal.FillGap(dst)
		end := start + len(dst)
		first := sort.Search(len(pieces), func(i int) bool { return pieces[i].Start+pieces[i].Length > start })
		for _, piece := range pieces[first:] {
			if piece.Start >= end {
				break
			}
			from, to := max(start, piece.Start), min(end, piece.Start+piece.Length)
			if err := piece.Read(dst[from-start:to-start], from-piece.Start); err != nil {
				return err
			}
		}
		return nil
	}
}

// Run is a stretch that was recorded without a break. It lasts until the next run's Stored.
type Run struct {
	Stored   int // index of its first frame in the file
	Position int // the same frame's place in time
}

// Spread moves a track's samples, stored back to back in frames of the given
// size, to the places in time that runs give them.
func (t *Track) Spread(runs []Run, frameSize int) {
	if len(runs) < 2 {
		return
	}
	stored, read := t.Length, t.Read
	var pieces []Piece
	for i, run := range runs {
		from, to := run.Stored*frameSize, stored
		if i+1 < len(runs) {
			to = min(to, runs[i+1].Stored*frameSize)
		}
		if from < to {
			pieces = append(pieces, Piece{run.Position * frameSize, to - from, func(dst []float32, start int) error {
				return read(dst, from+start)
			}})
			t.Length = run.Position*frameSize + to - from
		}
	}
	t.Read = Join(pieces)
}

// Part is a track that begins at its own time, as a resting ECG's leads do when recorded in turn.
type Part struct {
	Track
	Offset float64 // seconds
}

// Merge lays parts out on one time axis, a track for each name. Where two of
// a name overlap, as a rhythm strip overlaps its lead's short panel, the longer is kept.
func Merge(parts []Part) ([]Track, error) {
	if err := limit.CheckChannels(len(parts)); err != nil {
		return nil, err
	}
	var tracks []Track
	origin := math.Inf(1)
	belongs := func(part Part) func(Track) bool {
		return func(t Track) bool { return t.Name == part.Name && t.Unit == part.Unit && t.Rate == part.Rate }
	}
	for _, part := range parts {
		origin = min(origin, part.Offset)
		if !slices.ContainsFunc(tracks, belongs(part)) {
			tracks = append(tracks, Track{Lead: part.Lead, Rate: part.Rate})
		}
	}
	pieces := make([][]Piece, len(tracks))
	for _, part := range slices.SortedStableFunc(slices.Values(parts), func(a, b Part) int { return b.Length - a.Length }) {
		start := math.Round((part.Offset - origin) * part.Rate)
		if err := limit.CheckLength(start+float64(part.Length), part.Rate); err != nil {
			return nil, err
		}
		i, piece := slices.IndexFunc(tracks, belongs(part)), Piece{int(start), part.Length, part.Read}
		overlaps := func(p Piece) bool { return p.Start < piece.Start+piece.Length && piece.Start < p.Start+p.Length }
		if piece.Length > 0 && !slices.ContainsFunc(pieces[i], overlaps) {
			pieces[i] = append(pieces[i], piece)
			tracks[i].Length = max(tracks[i].Length, piece.Start+piece.Length)
		}
	}
	for i := range tracks {
		slices.SortFunc(pieces[i], func(a, b Piece) int { return cmp.Compare(a.Start, b.Start) })
		tracks[i].Read = Join(pieces[i])
	}
	return tracks, nil
}

// Repeats returns a warning if Merge drops a part that covers just what another does, as a second take would.
func Repeats(parts []Part) []string {
	for i, part := range parts {
		same := func(p Part) bool {
			return p.Name == part.Name && p.Rate == part.Rate && p.Offset == part.Offset && p.Length == part.Length
		}
		if slices.ContainsFunc(parts[:i], same) {
			return []string{fmt.Sprintf("the file holds lead %.20s more than once for the same time; only the first is shown", part.Name)}
		}
	}
	return nil
}
