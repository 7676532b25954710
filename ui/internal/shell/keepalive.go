package shell

import (
	"errors"
	"reflect"
	"time"

	"fyne.io/fyne/v2"

	"ecglens/ui/internal/workspace"
)

// keepAliveInterval is well within the minute after which Fyne forgets an object's canvas.
const keepAliveInterval = 15 * time.Second

// KeepAlive stops the window from ignoring a change after a minute of use.
//
// Fyne 2.7 forgets the canvas of a visible object that was painted, but not refreshed, for a minute
// (fyne-io/fyne#6452). Until the next painting, refreshing that object does nothing: a key changes
// the view, and the screen goes on showing the old one. Looking each object up in time prevents it.
func KeepAlive(ws *workspace.Workspace) error {
	driver := fyne.CurrentApp().Driver()
	lookUpAll, err := walker(ws.Window.Canvas(), func(object fyne.CanvasObject) { driver.CanvasForObject(object) })
	if err != nil {
		return err
	}
	var timer *time.Timer
	timer = time.AfterFunc(keepAliveInterval, func() {
		ws.Do(func() {
			lookUpAll()
			timer.Reset(keepAliveInterval)
		})
	})
	ws.OnClose(func() { timer.Stop() })
	return nil
}

// walker returns a function that visits every visible object of a canvas, those inside widgets, menus and
// dialogs too. The driver's method for that names an internal type, so only reflection can call it.
func walker(canvas any, visit func(fyne.CanvasObject)) (func(), error) {
	walk := reflect.ValueOf(canvas).MethodByName("WalkTrees")
	if !walk.IsValid() || walk.Type().NumIn() != 2 || walk.Type().In(1).Kind() != reflect.Func {
		return nil, errors.New("this version of Fyne has no WalkTrees, so the window may miss redraws")
	}
	afterChildren := reflect.MakeFunc(walk.Type().In(1), func(arguments []reflect.Value) []reflect.Value {
		if node, ok := arguments[0].Interface().(interface{ Obj() fyne.CanvasObject }); ok {
			visit(node.Obj())
		}
		return nil
	})
	return func() { walk.Call([]reflect.Value{reflect.Zero(walk.Type().In(0)), afterChildren}) }, nil
}
