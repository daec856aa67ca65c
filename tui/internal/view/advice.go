package view

import (
	"cmp"
	"slices"

	"github.com/kstep/kstep/internal/advice"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/tui/internal/ui"
)

// MendKey applies the remedy of the first note.
const MendKey = "F"

var toTheEnd = settings.Assignment{Name: settings.StepName, Value: "end"}

// Prepare changes what is fitted. A run that had ended is taken to its end again, so that the results can be compared.
func (e *Env) Prepare(changes ...settings.Assignment) {
	if e.Work.Shown().Ended() {
		changes = append(changes, toTheEnd)
	}
	e.Apply(changes...)
}

// Mend applies a note's remedy.
func (e *Env) Mend(note advice.Note) {
	if e.Work.Comparing() {
		e.Tell("Two runs are compared.", "Close the comparison with esc first.")
		return
	}
	e.Tell("Done:", note.Done+". Press u to undo.")
	e.Prepare(slices.Clone(note.Remedy)...)
}

// MendFirst applies the remedy of the first note that has one.
func (e *Env) MendFirst() {
	notes := e.Work.Shown().Advice
	switch {
	case !e.Work.Settled(): // the notes on show may be mended already
	case len(notes) == 0:
		e.Tell("Nothing to fix.", "No note on this data has a remedy.")
	default:
		e.Mend(notes[0])
	}
}

// ResultAction is the key for the run that the fit command makes, which keeps the best of several starts.
func (e *Env) ResultAction() ui.Action {
	s := e.Work.Adjustable()
	var differing []settings.Name
	for _, name := range []settings.Name{settings.Init, settings.Starts} {
		asFit, isChosen := s.Reset(name).For(settings.Fit), s.Value(name) != s.Reset(name).Value(name)
		if !s.HasExplicitStart() && s.Traits().Start && !isChosen && asFit.Value(name) != s.Value(name) {
			differing = append(differing, name)
		}
	}
	source := e.Work.Shown().Problem.Source
	offered := source.Builtin() == nil && !source.IsTyped() && e.Work.Drawing(s.Data) == nil && !e.Teaching && s.Panel == settings.PanelNone
	best := func() {
		e.Work.Borrow(s.Reset(differing...).For(settings.Fit), differing...)
		e.Apply(toTheEnd)
	}
	return ui.Bind("B", "to the result of kstep fit", best, "B").
		BrieflyIf(offered && differing != nil, "best").Answers("What does kstep fit give?", "the best of several starts")
}

// UndoPreparation takes back the last change of the preparation, and reports whether there was one.
func (e *Env) UndoPreparation() bool {
	var now []string
	for _, name := range e.Work.UndoPreparation() {
		now = append(now, string(name)+" is "+cmp.Or(e.Work.Settings().InBrief(name), "back at its default"))
	}
	if now != nil {
		e.Tell("Undone:", text.List(now)+".")
	}
	return now != nil
}

// AdviceLines draws the first note that has a remedy, whole if it fits and otherwise in short.
func (e *Env) AdviceLines(size ui.Size) ui.Block {
	notes := e.Work.Shown().Advice
	if len(notes) == 0 || e.Teaching {
		return ui.Blank(size.Width, 0)
	}
	for _, words := range []string{notes[0].Text, text.Capital(notes[0].Action) + ": " + notes[0].Fault + "."} {
		if lines := KeyedNote(e.Style, MendKey, words, size.Width); len(lines) <= size.Height {
			return ui.Text(size.Width, lines...).OnClick(func() { e.Mend(notes[0]) })
		}
	}
	return ui.Blank(size.Width, 0)
}

// Notes draws the first remedy, and as many of the other notes as fit under it.
func (e *Env) Notes(size ui.Size) ui.Block {
	shown := e.Work.Shown()
	others, remedies := advice.Others(shown.Problem, shown.Advice), shown.Advice
	first := e.AdviceLines(size.Less(0, min(len(others)+len(remedies)-1, 1)))
	if first.Height() > 0 {
		remedies = remedies[1:]
	}
	others = append(others, advice.Sentences(remedies)...)
	return ui.Stack(first, SomeNotes(e.Style, others, size.Less(0, first.Height())))
}
