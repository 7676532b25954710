package text

import (
	"bytes"
	"math"
	"regexp"
	"slices"

	"ecglens/signal"
	"ecglens/signal/format/internal/cells"
)

type column struct {
	index      int
	kind       cellKind
	name, unit string
	role       role
	decimals   int  // that all its first numbers have, or 0
	grouping   byte // the mark between thousands, or 0
	// undecided is set while the column has shown only whole numbers.
	undecided bool
	previous  float64

	lead    signal.Lead
	factor  float64
	samples cells.Series[float32]
	numbers int
}

var groupedCell = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}([.,]\d{3})+$`)

func (c *column) number(cell []byte) (float64, bool) {
	if c.undecided {
		if mark := bytes.IndexAny(cell, ".,"); mark >= 0 {
			// Whole numbers that climb from the hundreds to "1,003" have reached a thousand.
			if c.undecided = false; groupedCell.Match(cell) && math.Abs(c.previous) >= 200 {
				c.grouping = cell[mark]
			}
		}
	}
	value, ok := cells.Number(cell, c.grouping)
	if ok {
		c.previous = value
	}
	return value, ok
}

// findGrouping tells "1,003" as a thousand and three from one and a bit. It is
// the former where every mark has three digits after it, and numbers in the hundreds have none.
func (c *column) findGrouping(data []row) {
	var mark byte
	hundreds := false
	for _, r := range data {
		if c.index >= len(r) || !isNumber(r[c.index]) {
			continue
		}
		cell := r[c.index]
		at := bytes.IndexAny(cell, ".,")
		switch value, _ := cells.Number(cell, 0); {
		case at < 0:
			hundreds = hundreds || (math.Abs(value) >= 200 && math.Abs(value) < 1000)
		case !groupedCell.Match(cell) || (mark != 0 && mark != cell[at]) || (value > 100 && value < 1000):
			return
		default:
			mark = cell[at]
		}
	}
	if c.undecided = mark == 0; hundreds {
		c.grouping = mark
	}
}

func decimalsOf(cell []byte) int {
	if mark := bytes.LastIndexAny(cell, ".,"); mark >= 0 {
		return len(cell) - 1 - mark
	}
	return 0
}

// findDecimals notes a fixed number of decimals, if enough rows show one. The last row may be cut off.
func (c *column) findDecimals(data []row) {
	const enough = 50
	var seen []int
	for _, r := range data[:len(data)-1] {
		if c.index < len(r) && isNumber(r[c.index]) {
			seen = append(seen, decimalsOf(r[c.index]))
		}
	}
	if len(seen) >= enough && len(slices.Compact(seen)) == 1 {
		c.decimals = seen[0]
	}
}
