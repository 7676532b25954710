package cells

import "bytes"

// Separators with a special meaning.
const (
	Whole  = 0   // the line is one cell
	Spaces = ' ' // any run of spaces and tabs
)

// Split appends a line's cells to dst[:0], trimmed and without their quotes.
func Split(dst [][]byte, line []byte, separator byte) [][]byte {
	dst = dst[:0]
	if separator == Spaces || separator == Whole {
		line = Trim(line)
	}
	for {
		end := cellEnd(line, separator)
		dst = append(dst, unquote(Trim(line[:end])))
		if end == len(line) {
			return dst
		}
		if line = line[end+1:]; separator == Spaces {
			line = Trim(line)
		}
	}
}

func cellEnd(line []byte, separator byte) int {
	if separator == Whole {
		return len(line)
	}
	end := 0
	for end < len(line) && line[end] == ' ' {
		end++
	}
	if end < len(line) && (line[end] == '"' || line[end] == '\'') {
		end += closingQuote(line[end:], separator)
	}
	for end < len(line) && line[end] != separator && (separator != Spaces || line[end] != '\t') {
		end++
	}
	return end
}

// closingQuote returns the index of the quote that ends a cell, or 0 if it is not a quoted one.
func closingQuote(cell []byte, separator byte) int {
	for i := 1; i < len(cell); i++ {
		switch {
		case cell[i] != cell[0]:
		case i+1 == len(cell) || cell[i+1] == separator || cell[i+1] == ' ' || cell[i+1] == '\t':
			return i
		case cell[i+1] == cell[0]:
			i++
		default:
			return 0
		}
	}
	return 0
}

// Trim removes white space, and the NUL and end-of-file marks that loggers leave.
func Trim(cell []byte) []byte {
	for len(cell) > 0 && cell[0] <= ' ' {
		cell = cell[1:]
	}
	for len(cell) > 0 && cell[len(cell)-1] <= ' ' {
		cell = cell[:len(cell)-1]
	}
	return cell
}

func unquote(cell []byte) []byte {
	if len(cell) < 2 || cell[0] != cell[len(cell)-1] || (cell[0] != '"' && cell[0] != '\'') {
		return cell
	}
	if cell = Trim(cell[1 : len(cell)-1]); bytes.IndexByte(cell, '"') >= 0 {
		return bytes.ReplaceAll(cell, []byte(`""`), []byte(`"`))
	}
	return cell
}
