package workspace

// Restore goes back to an earlier snapshot without reading its data again, which a pipe would not allow.
func (w *Workspace) Restore(earlier *Snapshot) {
	w.aheadSlot.Cancel()
	w.shown, w.ahead = earlier, RunState{}
	w.Cancel()
}
