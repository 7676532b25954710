package track

import "time"

// Date returns the moment with the given fields, in UTC as every file's wall
// clock is. An impossible date leaves the time of day, in year 0; an impossible time gives the zero time.
func Date(year, month, day, hour, minute, second int) time.Time {
	if hour < 0 || hour > 23 || minute < 0 || minute > 59 || second < 0 || second > 59 {
		return time.Time{}
	}
	if year < 1800 || year > 9999 || month < 1 || month > 12 || day < 1 || day > 31 {
		year, month, day = 0, 1, 1
	}
	return time.Date(year, time.Month(month), day, hour, minute, second, 0, time.UTC)
}

// Day formats the date of a moment for signal.Patient, or returns "" if it has none.
func Day(moment time.Time) string {
	if moment.Year() <= 1 {
		return ""
	}
	return moment.Format(time.DateOnly)
}

// CompactDate reads YYYYMMDD[HHMM[SS[.FFF]]], the form of DICOM and HL7, ignoring any time zone.
func CompactDate(text string) time.Time {
	for i, r := range text {
		if r == '+' || r == '-' {
			text = text[:i]
			break
		}
	}
	for _, layout := range []string{"20060102150405", "200601021504", "20060102"} {
		if moment, err := time.Parse(layout, text); err == nil {
			return moment
		}
	}
	return time.Time{}
}

// Sex returns "M" or "F" for the code, 1 or 2, of ISO 5218, and otherwise "".
func Sex(code int) string { return map[int]string{1: "M", 2: "F"}[code] }
