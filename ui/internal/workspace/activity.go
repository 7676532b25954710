package workspace

// Activity is something that goes on apart from the open study, such as a recording.
type Activity struct {
	Text string // for the status bar; empty while nothing goes on
	View string // the one that shows it
}

// Activity returns what SetActivity was last given.
func (w *Workspace) Activity() Activity { return w.activity }

// SetActivity keeps the user aware of an activity in every view. The zero value ends that.
func (w *Workspace) SetActivity(activity Activity) {
	w.activity = activity
	w.Notify(StatusChanged)
}
