package shell

import (
	"slices"
	"testing"

	"fyne.io/fyne/v2"
)

// node is both a canvas and its one object, with the methods of the desktop driver's.
type node struct{ object fyne.CanvasObject }

func (n *node) Obj() fyne.CanvasObject { return n.object }

func (n *node) WalkTrees(_, afterChildren func(*node, fyne.Position)) {
	afterChildren(n, fyne.Position{})
}

func TestWalkerVisitsObjectsOrSaysThatItCannot(t *testing.T) {
	canvas := &node{&fyne.Container{}}
	var visited []fyne.CanvasObject
	walk, err := walker(canvas, func(object fyne.CanvasObject) { visited = append(visited, object) })
	if err != nil {
		t.Fatal(err)
	}
	if walk(); !slices.Equal(visited, []fyne.CanvasObject{canvas.object}) {
		t.Errorf("visited %v", visited)
	}
	if _, err := walker(struct{}{}, nil); err == nil {
		t.Error("a canvas without the method was accepted")
	}
}
