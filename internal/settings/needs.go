package settings

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/text"
)

// need is what a setting asks of the method. The zero value asks nothing.
type need struct {
	met     func(engine.Method) bool
	lacking string // ends the sentence "The method ..."
}

// trait judges a method by its default algorithm, since every algorithm takes all of the method's flags.
func trait(has func(engine.Traits) bool, lacking string) need {
	return need{func(m engine.Method) bool { return has(engine.Config{Method: m}.Traits()) }, lacking}
}

func only(owner engine.Method, lacking string) need {
	return need{func(m engine.Method) bool { return m == owner }, lacking}
}

var (
	needsK        = trait(func(t engine.Traits) bool { return t.K }, "finds the number of clusters itself")
	needsStart    = trait(func(t engine.Traits) bool { return t.Start }, "has no random start, and no iterations of k-means")
	needsDistance = trait(func(t engine.Traits) bool { return t.AnyDistance }, "measures in its own way")
	needsCost     = trait(func(t engine.Traits) bool { return t.Start && t.Cost }, "has no update step to choose")
)

// Applies reports whether the setting means anything under the method of a state.
func (s Setting) Applies(state Settings) bool {
	return s.needs.metBy(state.Method) && !state.needsPoints(s.Name)
}

func (n need) metBy(method engine.Method) bool { return n.met == nil || n.met(method) }

// Applies reports whether a setting means anything under the chosen method.
func (s Settings) Applies(name Name) bool { return byName(name).Applies(s) }

// Refuses says why a setting does not apply, or returns nil if it does.
func (s Settings) Refuses(name Name) error {
	if s.needsPoints(name) {
		return fmt.Errorf("%w: leave it out", s.NeedsPoints(string(name)))
	}
	return byName(name).needs.refusal(string(name), s.Method)
}

func (n need) refusal(what string, chosen engine.Method) error {
	if n.metBy(chosen) {
		return nil
	}
	var suited []string
	for _, method := range engine.Methods() {
		if n.metBy(method) {
			suited = append(suited, string(method))
		}
	}
	return fmt.Errorf("%s does not apply to %s, which %s: leave it out, or use --method %s", what, chosen, n.lacking, text.OrList(suited))
}

// panelNeeds lists the panels that only some methods have.
var panelNeeds = map[Panel]need{
	PanelTree:     needsTree,
	PanelHistory:  trait(func(t engine.Traits) bool { return t.Cost || t.Start }, "has no score that improves step by step"),
	PanelRestarts: trait(func(t engine.Traits) bool { return t.Start && t.Cost }, "has no restarts of its own to compare"),
}

// RefusesPanel says why the method has no such panel, or returns nil if it has.
func (s Settings) RefusesPanel(panel Panel) error {
	if s.Read.Distances && slices.Contains(panelsOfPoints, panel) {
		return s.NeedsPoints("the " + string(panel) + " panel")
	}
	return panelNeeds[panel].refusal("the "+string(panel)+" panel", s.Method)
}

// checkMethod refuses what the method of this run, or of the compared one, does not take.
func (s Settings) checkMethod() error {
	for _, setting := range table {
		// It does no harm to spell out the distance or the update that the method has anyway.
		isOwn := (setting.Name == Distance || setting.Name == Update) && s.given[setting.Name] == setting.Default(s)
		if s.holds(setting.Name) && !setting.Applies(s) && !isOwn {
			return s.Refuses(setting.Name)
		}
	}
	return cmp.Or(s.checkVersus(), s.RefusesPanel(s.Panel))
}

// withoutDormant forgets the settings that are kept for another method.
func (s Settings) withoutDormant() Settings {
	var dormant []Name
	for name := range s.given {
		if !s.Applies(name) {
			dormant = append(dormant, name)
		}
	}
	return s.Reset(dormant...)
}
