package aecg

import (
	"math"
	"strings"
	"testing"

	"ecglens/signal/format/internal/formattest"
)

func set(start, lead, digits string) string {
	return `<component><sequenceSet><component><sequence><code code="TIME_RELATIVE"/>
<value><head value="` + start + `" unit="ms"/><increment value="2.778" unit="ms"/></value></sequence></component>
<component><sequence><code code="MDC_ECG_LEAD_` + lead + `"/>
<value><origin value="1" unit="mV"/><scale value="5" unit="uV"/><digits>` + digits + `</digits></value></sequence></component></sequenceSet></component>`
}

var fixture = `<?xml version="1.0"?><AnnotatedECG xmlns="urn:hl7-org:v3">
<component><series><code code="REPRESENTATIVE_BEAT"/>` + set("0", "I", "9 9 9 9 9") + `</series></component>
<component><series><code code="RHYTHM"/>` + set("0", "I", "0 2") + set("5.6", "AVF", "-2\n400") + `</series></component></AnnotatedECG>`

func TestLeadsRecordedInTurnKeepTheirTimes(t *testing.T) {
	nan := math.NaN()
	record := formattest.Read(t, Read, []byte(fixture))
	formattest.Lead(t, record, 0, 1, 1.01, nan, nan)
	formattest.Lead(t, record, 1, nan, nan, 0.99, 3)
	if record.Rate != 360 || record.Leads[1].Name != "aVF" {
		t.Errorf("got %+v", record)
	}
}

func TestANumberCutInHalfIsLeftOut(t *testing.T) {
	record := formattest.Read(t, Read, []byte(fixture[:strings.Index(fixture, "400")+2]))
	formattest.Lead(t, record, 1, math.NaN(), math.NaN(), 0.99)
	formattest.Warned(t, record, "truncated")
}

func TestAFilesOwnEntitiesAreNotExpanded(t *testing.T) {
	formattest.Refused(t, Read, []byte(`<!DOCTYPE a [<!ENTITY e "1 2">]>`+strings.Replace(fixture, "0 2", "&e;", 1)), "damaged")
}

func TestTheInvertedLeadIsNamedAndASecondTakeIsMentioned(t *testing.T) {
	record := formattest.Read(t, Read, []byte(`<AnnotatedECG><component><series><code code="RHYTHM"/>`+
		set("0", "AVRneg", "0 2")+set("0", "AVRneg", "4 4")+`</series></component></AnnotatedECG>`))
	formattest.Lead(t, record, 0, 1, 1.01)
	if formattest.Warned(t, record, "more than once"); record.Leads[0].Name != "-aVR" {
		t.Errorf("got %+v", record.Leads)
	}
}

func FuzzRead(f *testing.F) { formattest.Fuzz(f, Read, []byte(fixture)) }
