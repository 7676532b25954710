package reporting

import (
	"context"

	"ecglens/app/study"
	"ecglens/ui/internal/workspace"
)

func addExports(ws *workspace.Workspace) {
	analysed := func() bool { return ws.HasStudy() && ws.Snapshot().Stage == study.Analysed }
	add := func(order int, label, suffix string, write func(*study.Snapshot, string) error) {
		ws.AddCommand(workspace.Command{
			Menu: workspace.FileMenu, Label: label + "…", Order: order, Enabled: analysed,
			Run: func() { export(ws, label, suffix, write) },
		})
	}
	add(330, "Export reviewed beats as CSV", ".reviewed.csv", (*study.Snapshot).ExportCSV)
	add(331, "Export reviewed beats as WFDB annotations", ".rev", (*study.Snapshot).ExportAnnotations)
}

func export(ws *workspace.Workspace, title, suffix string, write func(*study.Snapshot, string) error) {
	snapshot := ws.Snapshot()
	ws.SaveFile(title, snapshot.Record.Name+suffix, func(path string) {
		ws.Go("Exporting the beats", func(context.Context, func(float64)) error { return write(snapshot, path) }, func(err error) {
			if ws.ShowError(err); err == nil {
				ws.Say("Saved " + path)
			}
		})
	})
}
