package track

import "strings"

// codedLeads holds the names of two stretches of the lead table of SCP-ECG, which DICOM and ISO 11073 share.
var codedLeads = map[int][]string{
	1:  strings.Fields("I II V1 V2 V3 V4 V5 V6 V7 V2R V3R V4R V5R V6R V7R X Y Z CC5 CM5 LA RA LL fI fE fC fA fM fF fH"),
	61: strings.Fields("III aVR aVL aVF -aVR V8 V9 V8R V9R D A J"),
}

// CodedLead returns the name of a lead from its SCP-ECG code, or "".
func CodedLead(code int) string {
	for first, names := range codedLeads {
		if code >= first && code < first+len(names) {
			return names[code-first]
		}
	}
	return ""
}

// SpellLead gives the augmented leads, which some formats write in capitals, their usual spelling.
func SpellLead(name string) string {
	switch upper := strings.ToUpper(name); upper {
	case "AVR", "AVL", "AVF":
		return "a" + upper[1:]
	case "AVRNEG":
		return "-aVR"
	}
	return name
}
