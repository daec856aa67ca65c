package workspace

import (
	"errors"
	"fmt"

	"github.com/kstep/kstep/datasets/note"
	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/settings"
)

// Change sets one setting, as a key does.
func (w *Workspace) Change(name settings.Name, value string) {
	w.Apply(settings.Assignment{Name: name, Value: value})
}

// Apply makes several changes in order, or none of them if one fails.
func (w *Workspace) Apply(changes ...settings.Assignment) { w.applyTo(w.draft.Settings, changes) }

// Command is Apply for what the user typed, which may be the remedy for data that would not open.
func (w *Workspace) Command(changes ...settings.Assignment) {
	refused := w.refused
	if refused == nil || !refused.isMendedBy(changes[0].Name) {
		w.Apply(changes...)
		return
	}
	next, err := refused.wanted.Change(changes[0].Name, changes[0].Value)
	switch {
	case err != nil:
		w.fail(err)
	case next.Same(refused.wanted, settings.StageRun): // it has been tried, so it is meant for the data that is shown
		w.Apply(changes...)
	default:
		w.open(next)
	}
}

func (w *Workspace) applyTo(next settings.Settings, changes []settings.Assignment) {
	opens := false
	for _, change := range w.withReturns(next, changes) {
		var err error
		next, err = changed(next, change)
		if err != nil {
			w.fail(err)
			return
		}
		opens = opens || change.Name == settings.Data
	}
	if opens {
		w.open(next)
		return
	}
	w.remember(next)
	w.Load(next)
}

// changed applies a change. While two runs are compared, it leaves the pinned one as it is.
func changed(s settings.Settings, change settings.Assignment) (settings.Settings, error) {
	setting, err := settings.Lookup(string(change.Name))
	judged := adjustable(s)
	if change.Name == settings.Distance { // a method may take one distance and not another
		judged, _ = judged.Change(change.Name, change.Value) // a fault is reported below
	}
	switch {
	case err != nil:
		return s, err
	case change.Value != "default" && !setting.Applies(judged):
		return s, judged.Refuses(change.Name)
	case s.Panel != settings.PanelCompare || setting.Stage == settings.StageView || change.Name == settings.Data:
		return s.Change(change.Name, change.Value)
	case setting.CanDiffer():
		return s.ChangeCompared(change.Name, change.Value)
	}
	return s, fmt.Errorf("%s would change the pinned run too, since both read the same rows: close the comparison with esc first", change.Name)
}

// open is Load that reads a file again even if it is the one that is open, since it may have changed.
func (w *Workspace) open(next settings.Settings) {
	stale := staleStages(w.draft.Settings, next)
	if source := w.draft.source; source != nil && source.IsFile() {
		stale = everyStage()
	}
	w.opening = true
	w.load(next, stale)
}

// refusal is a change that could not be made.
type refusal struct {
	wanted     settings.Settings
	err        error
	unreadable bool // whether it asked for data that exists, but could not be used as it was read
}

// isMendedBy reports whether a setting is meant for the refused data: it says how to read a file, or the error asked for it.
func (r *refusal) isMendedBy(name settings.Name) bool {
	setting, err := settings.Lookup(string(name))
	if err != nil || !r.unreadable || name == settings.Data {
		return false
	}
	switch {
	case errors.As(r.err, new(*engine.TooManyRowsError)):
		return name == settings.Sample || name == settings.Method || name == settings.Update ||
			name == r.wanted.Variant().Name
	case errors.Is(r.err, engine.ErrOverflow), errors.Is(r.err, engine.ErrVanish):
		return name == settings.Scale
	}
	shapesMatrix := setting.Stage <= settings.StageMatrix || name == settings.Distance
	reads := setting.Commands&settings.Predict != 0
	return reads || (shapesMatrix && note.Suggests(r.err, note.Flag(name)))
}

// Attempted is Adjustable as of the last change, even if that failed. A key that goes
// round a list counts from here, so that it gets past a value which the data refuses.
func (w *Workspace) Attempted() settings.Settings {
	switch {
	case w.refused == nil || !w.refused.wanted.Same(w.draft.Settings, settings.StageTable):
		return w.Adjustable()
	case w.Comparing():
		return w.refused.wanted.Rival()
	}
	return w.refused.wanted
}

// refuse goes back to what is shown after a stage has failed.
func (w *Workspace) refuse(err error) {
	if w.shown == nil {
		w.fail(err)
		return
	}
	wanted, shown := w.draft.Settings, w.shown.Settings
	// Run B of an earlier comparison may not suit the run that is pinned now.
	if w.working.isOfB() && shown.Panel != settings.PanelCompare && wanted.Given(settings.Versus) && wanted.Value(settings.Versus) == shown.Value(settings.Versus) {
		w.Load(wanted.Reset(settings.Versus))
		return
	}
	_, missing := errors.AsType[openError](err)
	unusable := w.working <= stageProblem || errors.As(err, new(*engine.TooManyRowsError))
	w.refused = &refusal{wanted, err, w.opening && unusable && !missing}
	w.revert()
	if w.working.isOfB() {
		err = fmt.Errorf("run B: %w", err)
	}
	w.fail(err)
}
