// Package leads finds the twelve standard leads among a record's channels,
// whatever their order and spelling, and derives limb leads that are not stored.
package leads

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Lead is one of the twelve standard leads.
type Lead int

// The leads in their customary order, which every 12-lead array follows.
const (
	I Lead = iota
	II
	III
	AVR
	AVL
	AVF
	V1
	V2
	V3
	V4
	V5
	V6
)

// Count is the number of standard leads.
const Count = 12

var names = [Count]string{"I", "II", "III", "aVR", "aVL", "aVF", "V1", "V2", "V3", "V4", "V5", "V6"}

// All lists the leads in order.
func All() []Lead { return []Lead{I, II, III, AVR, AVL, AVF, V1, V2, V3, V4, V5, V6} }

// String returns the lead's usual spelling.
func (l Lead) String() string { return names[l] }

// Join lists leads for a sentence: "V1, V2 and V3".
func Join(list []Lead) string {
	var text strings.Builder
	for i, lead := range list {
		switch {
		case i > 0 && i == len(list)-1:
			text.WriteString(" and ")
		case i > 0:
			text.WriteString(", ")
		}
		text.WriteString(lead.String())
	}
	return text.String()
}

// spelling is what a channel's name says about it.
type spelling struct {
	lead     Lead
	inverted bool // the Cabrera sequence stores -aVR
	alias    bool // gives way to a channel with the lead's proper name
}

var spellings = func() map[string]spelling {
	table := map[string]spelling{"avrneg": {lead: AVR, inverted: true}}
	for lead, name := range names {
		table[strings.ToLower(name)] = spelling{lead: Lead(lead)}
	}
	// D is for "dérivation", ML for Mason and Likar's torso electrodes, and C is IEC's letter for the chest.
	for lead, aliases := range map[Lead]string{
		I: "di d1 li mli", II: "dii d2 lii mlii", III: "diii d3 liii mliii",
		V1: "c1", V2: "c2", V3: "c3", V4: "c4", V5: "c5", V6: "c6",
	} {
		for alias := range strings.FieldsSeq(aliases) {
			table[alias] = spelling{lead: lead, alias: true}
		}
	}
	return table
}()

var (
	prefixes = []string{"mdc", "ecg", "ekg", "lead", "ableitung", "derivation", "channel"}
	remarks  = []string{"einthoven", "goldberger", "wilson", "ref", "mv", "uv", "μv"}
)

// Parse reads a channel's name, such as "avr", "Lead II", "ECG V1 (mV)" or "MDC_ECG_LEAD_AVF".
func Parse(name string) (Lead, bool) {
	found, ok := parse(name)
	return found.lead, ok
}

func parse(name string) (spelling, bool) {
	// NFKC turns Roman numerals, subscripts and full-width letters into plain ones.
	name = strings.ReplaceAll(strings.ToLower(norm.NFKC.String(name)), "−", "-")
	words := strings.FieldsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	core := strings.Join(slices.DeleteFunc(words, func(word string) bool {
		return slices.Contains(remarks, word) || slices.Contains(prefixes, word)
	}), "")
	for _, prefix := range prefixes {
		core = strings.TrimPrefix(core, prefix)
	}
	found, ok := spellings[core]
	// In "ECG-aVR" the hyphen only joins two words.
	if spaced := " " + strings.ReplaceAll(name, "_", " "); strings.Contains(spaced, " -avr") || strings.Contains(spaced, "(-)") {
		found.inverted = found.lead == AVR
	}
	return found, ok
}
