package workspace

import (
	"slices"

	"github.com/kstep/kstep/internal/settings"
)

// loan is a setting that the user did not choose: a panel changed it in order to show one fit.
type loan struct {
	lent, before settings.Assignment
}

// Borrow takes over some settings of a search, such as its ten starts. They hold until the user asks for another
// start or for other data, or no seed would ever get stuck again.
func (w *Workspace) Borrow(search settings.Settings, names ...settings.Name) {
	own := w.Adjustable()
	var changes []settings.Assignment
	var loans []loan
	for _, name := range names {
		if !own.Applies(name) || own.Value(name) == search.Value(name) {
			continue
		}
		lent, before := settings.Assignment{Name: name, Value: search.Value(name)}, settings.Assignment{Name: name, Value: "default"}
		if own.Given(name) {
			before.Value = own.Value(name)
		}
		changes, loans = append(changes, lent), append(loans, loan{lent, before})
	}
	loans = append(loans, w.loans...) // the oldest is returned last, and so has the last word
	w.loans = nil
	w.Apply(changes...)
	w.loans = loans
}

// withReturns puts the return of what was borrowed before changes that end the loans.
func (w *Workspace) withReturns(s settings.Settings, changes []settings.Assignment) []settings.Assignment {
	sets := func(names ...settings.Name) bool {
		return slices.ContainsFunc(changes, func(change settings.Assignment) bool { return slices.Contains(names, change.Name) })
	}
	// In a comparison only run B would give them back, and the two would differ by more than was asked for.
	if !sets(settings.Data) && (w.Comparing() || !sets(settings.Seed, settings.Init)) {
		w.loans = slices.DeleteFunc(w.loans, func(l loan) bool { return sets(l.lent.Name) && !w.Comparing() })
		return changes
	}
	var returns []settings.Assignment
	for _, l := range w.loans {
		if s.Value(l.lent.Name) == l.lent.Value {
			returns = append(returns, l.before)
		}
	}
	w.loans = nil
	return append(returns, changes...)
}
