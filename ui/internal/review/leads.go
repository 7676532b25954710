package review

import (
	"errors"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"ecglens/ui/internal/parts"
)

const (
	usualLeadCount = 3 // as many as have room at the standard gain
	maxShownLeads  = 12
)

// shownLeads returns the user's choice, or else the analysed lead and the first others, ECG before anything else.
func (v *view) shownLeads() []int {
	snapshot := v.ws.Snapshot()
	if v.paper.FullDisclosure && (v.leads == nil || slices.Contains(v.leads, snapshot.Lead)) {
		return []int{snapshot.Lead}
	}
	if v.leads != nil {
		return v.leads
	}
	shown := []int{snapshot.Lead}
	for _, notECG := range []bool{false, true} {
		for i, lead := range snapshot.Record.Leads {
			if lead.NotECG == notECG && i != snapshot.Lead && len(shown) < usualLeadCount {
				shown = append(shown, i)
			}
		}
	}
	slices.Sort(shown)
	return shown
}

func (v *view) chooseShownLeads() {
	var checks []*parts.Check
	grid := container.NewGridWithColumns(3)
	for i, lead := range v.ws.Snapshot().Record.Leads {
		name := parts.Ellipsise(lead.Name, 110, 13, fyne.TextStyle{})
		checks = append(checks, parts.NewCheck(name, slices.Contains(v.paper.Leads, i), nil))
		grid.Add(checks[i])
	}
	v.ws.ShowDialog(&parts.Dialog{
		Title: "Leads to show", Content: container.NewVScroll(container.NewVBox(grid)), Action: "Show", Focus: checks[0],
		Size: fyne.NewSize(480, grid.MinSize().Height+110),
		OnAction: func() error {
			var chosen []int
			for i, check := range checks {
				if check.Checked {
					chosen = append(chosen, i)
				}
			}
			if len(chosen) == 0 || len(chosen) > maxShownLeads {
				return errors.New("choose from 1 to 12 leads")
			}
			v.leads = chosen
			v.update()
			return nil
		},
	})
}
