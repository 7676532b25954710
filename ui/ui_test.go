package ui

import (
	"slices"
	"testing"

	"fyne.io/fyne/v2"

	"ecglens/assets"
	"ecglens/ui/internal/live"
	"ecglens/ui/internal/workspace"
	"ecglens/ui/internal/workspace/workspacetest"
)

func TestNoKeyHasTwoCommands(t *testing.T) {
	bench := workspacetest.NewEmpty(t)
	assemble(bench.Workspace)
	commands := bench.Commands()
	for i, a := range commands {
		for _, b := range commands[:i] {
			apart := a.Key.IsPlain() && a.View != b.View && a.View != "" && b.View != ""
			if a.Key == b.Key && a.Key != (workspace.Key{}) && !apart {
				t.Errorf("%s is both %q and %q", a.Key, a.Label, b.Label)
			}
		}
	}
}

func TestEveryViewFitsASmallScreen(t *testing.T) {
	const menuHeight = 30 // the test driver has no menu bar
	bench := workspacetest.NewEmpty(t)
	assemble(bench.Workspace)
	t.Setenv("HOME", t.TempDir()) // for the live recording
	t.Setenv("USERPROFILE", t.TempDir())
	bench.OpenDemo()
	bench.Settle()
	live.Play(bench.Workspace, assets.Demo())
	bench.Until(func() bool {
		return slices.ContainsFunc(bench.Commands(), func(c workspace.Command) bool { return c.View == live.ViewName && c.IsEnabled() })
	})
	defer bench.Shutdown()
	for _, presentation := range []bool{false, true} {
		bench.Settle()
		bench.SetPresentation(presentation)
		for _, view := range bench.Views() {
			bench.ShowView(view.Name)
			bench.Settle()
			if size, screen := bench.Window.Content().MinSize(), fyne.NewSize(1280, 720-menuHeight); size.Max(screen) != screen {
				t.Errorf("%s needs %v; presentation mode: %t", view.Name, size, presentation)
			}
		}
	}
}
