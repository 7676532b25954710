package reporting

import (
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"ecglens/app/study"
	"ecglens/app/study/studytest"
	"ecglens/ui/internal/workspace/workspacetest"
)

func TestWhatWasTypedIsKeptWhenTheDialogIsDismissed(t *testing.T) {
	b := workspacetest.New(t)
	record, truth := studytest.Synthetic(t, "sinus", 20)
	b.OpenAnalysed(record, nil, truth)
	f := newForm(b.Workspace)
	f.show()
	test.Type(f.reviewer, "Zoë")
	test.Type(f.conclusion, "Sinus rhythm.")
	f.conclusion.TypedKey(&fyne.KeyEvent{Name: fyne.KeyEscape})
	b.Settle()
	if got := b.Snapshot().SignOff; got != (study.SignOff{Reviewer: "Zoë", Conclusion: "Sinus rhythm."}) {
		t.Errorf("kept %+v", got)
	}
}
