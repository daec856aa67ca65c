package settings

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/kstep/kstep/engine"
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
	if s.Name == Distance && state.takesDistance() {
		return true
	}
	return s.needs.metBy(state.Method) && !state.needsPoints(s.Name) && !state.rulesOut(s.Name) &&
		state.idleInMixture(s.Name) == nil
}

func (n need) metBy(method engine.Method) bool { return n.met == nil || n.met(method) }

// Applies reports whether a setting means anything under the chosen method.
func (s Settings) Applies(name Name) bool { return byName(name).Applies(s) }

// Refuses says why a setting does not apply, or returns nil if it does.
func (s Settings) Refuses(name Name) error {
	if s.needsPoints(name) {
		return fmt.Errorf("%w: leave it out", s.NeedsPoints(string(name)))
	}
	if asked := s.askedDistance(); s.rulesOut(name) {
		return fmt.Errorf("%s does not apply to the %s distance, which %s: leave it out", name, asked, ruledOut[asked].why)
	}
	if s.Applies(name) {
		return nil
	}
	if name == Distance { // the method takes some others
		return s.refusal(strings.TrimSpace("distance "+s.given[name]), needsDistance)
	}
	return cmp.Or(s.refusal(string(name), byName(name).needs), s.idleInMixture(name))
}

func (s Settings) refusal(what string, n need) error {
	if n.metBy(s.Method) {
		return nil
	}
	remedy := "leave it out"
	if s.TakesClusters() {
		return fmt.Errorf("%s: leave it out, or leave out --clusters", n.unmet(what, s.Method))
	}
	if others := s.OtherMethods(n.met); others != "" {
		remedy += ", or use " + others
	}
	return fmt.Errorf("%s: %s", n.unmet(what, s.Method), remedy)
}

func (n need) unmet(what string, chosen engine.Method) string {
	if !needsFitting.met(chosen) {
		return what + " does not apply to given clusters, since nothing is fitted"
	}
	return fmt.Sprintf("%s does not apply to %s, which %s", what, chosen, n.lacking)
}

// panelNeeds lists the panels that only some methods have.
var panelNeeds = map[Panel]need{
	PanelTree:      needsTree,
	PanelStability: needsFitting,
	PanelHistory:   trait(func(t engine.Traits) bool { return t.Cost || t.Start }, "has no score that improves step by step"),
	PanelRestarts:  trait(func(t engine.Traits) bool { return t.Start && t.Cost }, "has no restarts of its own to compare"),
}

// RefusesPanel says why the method has no such panel, or returns nil if it has.
func (s Settings) RefusesPanel(panel Panel) error {
	if panel == PanelCheck && s.Clusters == "" {
		return errors.New("there are no labels to check: name their file or column with --clusters")
	}
	if s.Read.Distances && slices.Contains(panelsOfPoints, panel) {
		return fmt.Errorf("%w: leave it out", s.NeedsPoints("the "+string(panel)+" panel"))
	}
	return s.refusal("the "+string(panel)+" panel", panelNeeds[panel])
}

// checkMethod refuses what the method of this run, or of the compared one, does not take.
func (s Settings) checkMethod() error {
	if misfits := s.Misfits(); misfits != nil {
		return s.Refuses(misfits[0])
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
