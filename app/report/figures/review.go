package figures

import (
	"fmt"
	"strings"

	"ecglens/app/study"
	"ecglens/app/words"
)

// ReviewStatus says whether anyone reviewed a study, and what they did. It names the reviewer as given, if at all.
func ReviewStatus(snapshot *study.Snapshot, reviewer string) (headline, detail string) {
	switch {
	case !snapshot.Edited():
		return "Not reviewed", "Every finding is the machine's, and nobody has checked it."
	case snapshot.SignOff.Reviewer == "":
		headline = "Edited, but not signed by a reviewer"
	case reviewer == "":
		headline = "Reviewed (name left out)"
	default:
		headline = "Reviewed by " + reviewer
	}
	tally := snapshot.Tally()
	var done []string
	for _, part := range []struct {
		count        int
		noun, action string
	}{
		{tally.Confirmed, "beat", "confirmed"}, {tally.Relabelled, "beat", "relabelled"},
		{tally.Placed, "beat", "inserted or moved"}, {tally.Removed, "beat", "removed"},
		{tally.Accepted, "event", "accepted"}, {tally.Rejected, "event", "rejected"}, {tally.Added, "event", "added"},
		{len(snapshot.Noise), "noise mark", "set"},
	} {
		if part.count > 0 {
			done = append(done, fmt.Sprintf("%s %s", words.Plural(part.count, part.noun), part.action))
		}
	}
	if len(done) == 0 {
		return headline, "No label or event was changed."
	}
	return headline, strings.Join(done, ", ") + "."
}
