package workspace

// ForwardByHalves is Forward, but Shown returns the iteration's first step until SkipHalfway is called.
// The settings go straight to the iteration's end, so nothing that follows can tell the difference.
func (w *Workspace) ForwardByHalves() {
	if w.Settled() {
		w.halfwayFrom = w.shown.Frame
	}
	w.Forward()
}

// Halfway returns the first step of an iteration while that is on show, and otherwise nil.
func (w *Workspace) Halfway() *Snapshot { return w.halfway }

// SkipHalfway lets Shown return the step that the settings name.
func (w *Workspace) SkipHalfway() { w.halfway, w.halfwayFrom = nil, nil }

func (w *Workspace) showHalfway(state RunState) {
	snapshot := *w.shown
	snapshot.RunState = state
	w.halfway, w.halfwayFrom = &snapshot, nil
}
