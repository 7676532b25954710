package learn

import (
	"errors"
	"fmt"

	"fyne.io/fyne/v2"
	fynetheme "fyne.io/fyne/v2/theme"

	"ecglens/app/learn"
	"ecglens/app/words"
	"ecglens/ui/internal/parts"
)

// reload reads the lessons again, and stays on the same one if it is still there.
func (a *atlas) reload() { a.reloadAt(a.view.lessons[max(a.shown, 0)]) }

func (a *atlas) reloadAt(wanted learn.Lesson) {
	v := a.view
	v.loadLessons()
	v.compare.listSources()
	index := 0
	for i, lesson := range v.lessons {
		if lesson.Path == wanted.Path && (lesson.Path != "" || lesson.Title == wanted.Title) {
			index = i
		}
	}
	a.show(index)
	v.show(atlasPage)
	v.ws.Say(words.Plural(len(v.lessons), "lesson") + " loaded.")
}

// startOwnLesson writes a file for the teacher to edit, and shows it in the atlas.
func (a *atlas) startOwnLesson() {
	v := a.view
	if v.LessonFolder == "" {
		v.ws.ShowError(errors.New("this account has no folder for settings, so there is nowhere to keep lessons"))
		return
	}
	path, err := learn.NewLessonFile(v.LessonFolder)
	if err != nil {
		v.ws.ShowError(err)
		return
	}
	a.reloadAt(learn.Lesson{Path: path})
	advice := parts.NewParagraph(fmt.Sprintf("Open this file in a text editor:\n%s\n\nAfter each change, choose Learn > Reload lessons.", path))
	v.ws.ShowDialog(&parts.Dialog{
		Title: "A lesson to start from", Content: advice, Size: fyne.NewSize(560, 0),
		Extra: []fyne.CanvasObject{parts.NewButton("Copy the path", fynetheme.ContentCopyIcon(), func() { fyne.CurrentApp().Clipboard().SetContent(path) })},
	})
}
