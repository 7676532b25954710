package dicom

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"ecglens/signal/format/internal/track"
)

var (
	leadCode    = regexp.MustCompile(`^(?:5\.6\.3-9-|2:)(\d+)$`)
	leadMeaning = regexp.MustCompile(`(?i)^(?:MDC_ECG_)?lead[ _]+(\S+)`)
)

func channelName(definition dataset, index int) string {
	source := definition.first(tagChannelSource)
	if match := leadCode.FindStringSubmatch(source.text(tagCodeValue)); match != nil {
		if code, _ := strconv.Atoi(match[1]); track.CodedLead(code) != "" {
			return track.CodedLead(code)
		}
	}
	name := cmp.Or(definition.text(tagChannelLabel), source.text(tagCodeMeaning), fmt.Sprintf("Channel %d", index+1))
	if match := leadMeaning.FindStringSubmatch(name); match != nil {
		name = match[1]
	}
	return track.SpellLead(name)
}

// calibration returns what takes a channel's counts to a unit, which is empty if they are uncalibrated.
func calibration(definition dataset) (step, baseline float64, unit string) {
	step, baseline = definition.decimal(tagSensitivity, 1)*definition.decimal(tagCorrection, 1), definition.decimal(tagBaseline, 0)
	if step == 0 || math.IsNaN(step+baseline) || definition.text(tagSensitivity) == "" ||
		strings.Contains(definition.text(tagChannelStatus), "UNCALIBRATED") {
		return 1, 0, ""
	}
	return step, baseline, strings.Replace(definition.first(tagUnits).text(tagCodeValue), "mm[Hg]", "mmHg", 1)
}

var doubtfulStatus = regexp.MustCompile(`TEST DATA|DISCONNECTED|QUESTIONABLE|INVALID`)

// statusWarnings passes on the recorder's own doubts about its channels.
func statusWarnings(groups []dataset) (warnings []string) {
	index := 0
	for _, group := range groups {
		for _, definition := range group[tagChannels].items {
			if status := doubtfulStatus.FindString(definition.text(tagChannelStatus)); status != "" {
				warnings = append(warnings, fmt.Sprintf("the recorder marks channel %.20q as %s", channelName(definition, index), strings.ToLower(status)))
			}
			index++
		}
	}
	return warnings
}
