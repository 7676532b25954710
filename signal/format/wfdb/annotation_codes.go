package wfdb

import "slices"

// An annotation file is 16-bit words: a 6-bit code above a 10-bit value.
const (
	valueBits = 10
	maxValue  = 1<<valueBits - 1

	codeNote    = 22
	lastCode    = 49 // of real annotations
	codeSkip    = 59
	codeNumber  = 60
	codeSubtype = 61
	codeChannel = 62
	codeText    = 63
)

// Notes at sample 0 that describe the file itself.
const (
	resolutionNote  = "## time resolution: "
	definitionsNote = "## annotation type definitions"
	endNote         = "## end of definitions"
)

// standardSymbols holds the mnemonic of each code; a file may define the empty ones.
var standardSymbols = [lastCode + 1]string{
	"", "N", "L", "R", "a", "V", "F", "J", "A", "S", "E", "j", "/", "Q", "~", "", "|", "", "s", "T", "*",
	"D", `"`, "=", "p", "B", "^", "t", "+", "u", "?", "!", "[", "]", "e", "n", "@", "x", "f", "(", ")", "r",
}

// IsSymbol reports whether symbol is one of WFDB's standard annotation mnemonics.
func IsSymbol(symbol string) bool {
	return symbol != "" && slices.Contains(standardSymbols[:], symbol)
}
