package report

import (
	"cmp"
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
	"unicode"

	"ecglens/app/report/figures"
)

const commentsLabel = "Comments"

// filled returns the rows, given as label and value, that have a value.
func filled(pairs ...[2]string) []figures.Row {
	var rows []figures.Row
	for _, pair := range pairs {
		if strings.TrimSpace(pair[1]) != "" {
			rows = append(rows, figures.Row{Label: pair[0], Value: pair[1]})
		}
	}
	return rows
}

func (p *printer) patient() figures.Section {
	record := p.snapshot.Record
	who, comments := record.Patient, strings.Join(record.Comments, "; ")
	if p.options.Anonymous {
		who.Name, who.ID, who.Birth, comments = "left out", "", "", ""
	}
	return figures.Section{Title: "Patient", Rows: filled(
		[2]string{"Name", cmp.Or(who.Name, "not recorded")}, [2]string{"ID", who.ID}, [2]string{"Born", who.Birth},
		[2]string{"Age", who.Age}, [2]string{"Sex", who.Sex}, [2]string{commentsLabel, comments},
	)}
}

func (p *printer) recording() figures.Section {
	record := p.snapshot.Record
	names := make([]string, len(record.Leads))
	for i, lead := range record.Leads {
		names[i] = lead.Name
	}
	return figures.Section{Title: "Recording", Rows: filled(
		[2]string{"File", p.fileName()},
		[2]string{"Start", p.startTime()},
		[2]string{"Length", figures.Span(record.Seconds(record.Length))},
		[2]string{"Signal", strings.TrimPrefix(fmt.Sprintf("%s, %.6g Hz", record.Format, record.Rate), ", ")},
		[2]string{"Leads", strings.Join(names, ", ")},
		[2]string{"Analysis", fmt.Sprintf("lead %s, model %s", names[p.snapshot.Lead], cmp.Or(p.snapshot.Model, "none"))},
	)}
}

func (p *printer) fileName() string {
	switch record := p.snapshot.Record; {
	case p.options.Anonymous:
		return ""
	case record.Path == "":
		return record.Name
	default:
		return filepath.Base(record.Path)
	}
}

func (p *printer) startTime() string {
	switch start := p.snapshot.Record.Start; {
	case start.IsZero():
		return "not recorded"
	case start.Year() == 0:
		return start.Format("15:04:05")
	default:
		return start.Format("2006-01-02 15:04:05")
	}
}

// fileWarnings says what was wrong with the file; in an anonymous report without the details, which name files.
func (p *printer) fileWarnings() []string {
	var warnings []string
	for _, warning := range p.snapshot.Record.Warnings {
		if p.options.Anonymous {
			return []string{"Warning: the file opened with warnings, and may be incomplete."}
		}
		warnings = append(warnings, "Warning: "+warning)
	}
	return warnings
}

func (p *printer) reviewStatus() (headline, detail string) {
	if p.options.Anonymous {
		return figures.ReviewStatus(p.snapshot, "")
	}
	return figures.ReviewStatus(p.snapshot, p.snapshot.SignOff.Reviewer)
}

// written returns a reviewer's text; in an anonymous report, without the patient's and the reviewer's names.
func (p *printer) written(text string) string {
	if !p.options.Anonymous {
		return text
	}
	who := p.snapshot.Record.Patient
	isBreak := func(r rune) bool { return !unicode.IsLetter(r) }
	for _, word := range append(strings.FieldsFunc(who.Name+" "+p.snapshot.SignOff.Reviewer, isBreak), who.ID) {
		if len(word) < 2 { // an initial would take the class letters with it
			continue
		}
		// Chinese has no spaces, so only an alphabet's letters can continue a word.
		const edge = `[^\p{Latin}\p{Cyrillic}\p{Greek}0-9]`
		pattern := `(?i)(^|` + edge + `)` + regexp.QuoteMeta(strings.ToValidUTF8(word, "")) + `($|` + edge + `)`
		if strings.ContainsFunc(word, func(r rune) bool { return unicode.Is(unicode.Han, r) }) {
			pattern = `()` + regexp.QuoteMeta(strings.ToValidUTF8(word, "")) + `()`
		}
		name := regexp.MustCompile(pattern)
		for range 2 { // one match uses up the space before the next
			text = name.ReplaceAllString(text, "${1}[…]${2}")
		}
	}
	return text
}
