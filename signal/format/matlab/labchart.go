package matlab

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"slices"

	"ecglens/signal/format/internal/limit"
	"ecglens/signal/format/internal/packed"
	"ecglens/signal/format/internal/track"
)

// labChart is ADInstruments' export, which lays all channels and blocks end to
// end in one vector. Its tables have a row a channel and a column a block.
type labChart struct {
	data, starts, ends, rates, unitNumbers *variable
	titles, units                          []string
}

func (w workspace) labChart() (labChart, bool) {
	named := map[string]*variable{"titles": {}, "unittext": {}}
	for _, v := range w {
		if v.owner == nil {
			named[v.name] = v
		}
	}
	export := labChart{named["data"], named["datastart"], named["dataend"], named["samplerate"], named["unittextmap"],
		named["titles"].texts, named["unittext"].texts}
	if named["scaleunits"] != nil { // the 16-bit form, whose counts are not in these units
		export.units = nil
	}
	unfit := func(v *variable) bool {
		return v == nil || !v.isNumeric() || v.rows != export.starts.rows || v.columns != export.starts.columns
	}
	return export, export.data != nil && export.data.isNumeric() &&
		!slices.ContainsFunc([]*variable{export.starts, export.ends, export.rates, export.unitNumbers}, unfit)
}

func (e labChart) tracks() (tracks []track.Track, warnings []string, err error) {
	const pause = 1.0 // seconds shown between blocks
	channels, blocks := e.starts.rows, e.starts.columns
	if channels*blocks > limit.Channels {
		return nil, nil, fmt.Errorf("its LabChart channels times its blocks come to more than %d, the limit: export fewer", limit.Channels)
	}
	var parts []track.Part
	offset := 0.0
	for block := range blocks {
		seconds := 0.0
		for channel := range channels {
			if t := e.track(channel, block*channels+channel); t.Length > 0 {
				parts, seconds = append(parts, track.Part{Track: t, Offset: offset}), max(seconds, float64(t.Length)/t.Rate)
			}
		}
		offset += seconds + pause
	}
	if len(parts) == 0 {
		return nil, nil, errors.New("this LabChart export holds no samples")
	}
	if blocks > 1 {
		warnings = append(warnings, fmt.Sprintf("its %d blocks are shown one after another, a second apart", blocks))
	}
	tracks, err = track.Merge(parts)
	track.PreferNamedECG(tracks)
	return tracks, warnings, err
}

// track returns the samples that one entry of the tables describes. Entries count from 1, and -1 is none.
func (e labChart) track(channel, entry int) track.Track {
	first, last := e.starts.at(entry), min(e.ends.at(entry), float64(e.data.rows*e.data.columns))
	if !(first >= 1 && last >= first) {
		return track.Track{}
	}
	name, unit := fmt.Sprintf("Channel %d", channel+1), ""
	if channel < len(e.titles) {
		name = e.titles[channel]
	}
	if number := e.unitNumbers.at(entry); number >= 1 && number <= float64(len(e.units)) {
		unit = e.units[int(number)-1]
	}
	lead, factor := track.NewLead(name, unit, 0)
	size := e.data.number.Size
	samples := packed.Strided(bytes.NewReader(e.data.data), e.data.number, int64(first-1)*int64(size), size)
	samples.Convert = packed.Linear(factor, 0, math.NaN())
	return track.Track{Lead: lead, Rate: e.rates.at(entry), Length: int(last) - int(first) + 1, Read: samples.Read}
}
