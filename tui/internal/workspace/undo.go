package workspace

import (
	"slices"

	"github.com/kstep/kstep/internal/settings"
)

// undoable are the settings that say what is fitted, in the order of the table.
var undoable = slices.Concat([]settings.Name{settings.Transpose, settings.Columns, settings.Exclude, settings.Truth},
	settings.Preparing(), []settings.Name{settings.Distance})

// differ reports whether two states disagree on an undoable setting. A distance counts if it was asked for, and
// prepares the rows.
func differ(a, b settings.Settings, name settings.Name) bool {
	prepares := func(s settings.Settings) bool { return s.Given(name) && s.Distance.IsPrepared() }
	return a.Value(name) != b.Value(name) && (name != settings.Distance || prepares(a) || prepares(b))
}

// preparationChange is a change of what is fitted, kept so that it can be undone.
type preparationChange struct{ before, after settings.Settings }

// sameFile reports whether two states read the same data in the same way, whichever way round.
func sameFile(a, b settings.Settings) bool {
	return a.With(b, settings.Transpose).Same(b, settings.StageTable)
}

func samePreparation(a, b settings.Settings) bool {
	return sameFile(a, b) && !slices.ContainsFunc(undoable, func(name settings.Name) bool { return differ(a, b, name) })
}

// remember keeps a change that is about to be made, if it is one of the preparation.
func (w *Workspace) remember(next settings.Settings) {
	if now := w.draft.Settings; sameFile(now, next) && !samePreparation(now, next) {
		w.undos = append(w.validUndos(), preparationChange{now, next})
	}
}

// validUndos leaves out the latest changes if they were refused, or if other data or a slide has taken their place.
func (w *Workspace) validUndos() []preparationChange {
	undos := w.undos
	for len(undos) > 0 && !samePreparation(undos[len(undos)-1].after, w.draft.Settings) {
		undos = undos[:len(undos)-1]
	}
	return undos
}

// PreparedLast reports whether there is a change of the preparation to undo, with no centres given since, as an edit gives them.
func (w *Workspace) PreparedLast() bool {
	undos := w.validUndos()
	return len(undos) > 0 && undos[len(undos)-1].after.Value(settings.Centers) == w.draft.Settings.Value(settings.Centers)
}

// UndoPreparation takes back the last change of the preparation, and keeps any other that was made since.
// It returns the settings that it changed, or nil if there was nothing to undo.
func (w *Workspace) UndoPreparation() (restored []settings.Name) {
	undos := w.validUndos()
	if len(undos) == 0 {
		return nil
	}
	last, now := undos[len(undos)-1], w.draft.Settings
	w.undos = undos[:len(undos)-1]
	next := now
	for _, name := range undoable {
		if differ(last.before, now, name) {
			restored = append(restored, name)
		}
		if differ(last.before, next, name) {
			next, _ = next.Change(name, "default") // for what it makes stale
			next = next.With(last.before, name)
		}
	}
	if now.Same(last.after, settings.StageRun) { // the start that the change dropped comes back too
		for _, setting := range settings.All() {
			if setting.Stage == settings.StageRun {
				next = next.With(last.before, setting.Name)
			}
		}
	}
	if w.shown != nil && w.shown.Ended() {
		next, _ = next.Set(settings.StepName, "end") // it is one of the choices
	}
	w.Load(next)
	return restored
}
