package settings

import (
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/text"
)

// LacksK reports whether the command needs a number of clusters that the settings do not give.
func (s Settings) LacksK() bool {
	return s.Command&(Fit|Restarts|Compare|Report) != 0 && s.K == 0 && s.Traits().K && !s.HasExplicitStart()
}

// OtherMethods is the remedy of a refusal that another method would lift: "--method gmm or pam without --linkage".
// Of the methods that suit, it names those that take the data and need the fewest other flags to go.
// It is "" if there is none.
func (s Settings) OtherMethods(suits func(engine.Method) bool) string {
	var names []string
	var best switchOver
	for _, method := range engine.Methods() {
		next, _ := s.Set(Method, string(method)) // it is one of the choices
		isBarred := (s.onlyPairs() && !needsPairs.met(method)) || (s.Command == Restarts && !next.HasRestarts())
		if isBarred || !suits(method) || next.checkLike() != nil {
			continue
		}
		switch over := s.switchTo(next); {
		case names == nil || len(over.dropped) < len(best.dropped):
			names, best = []string{string(method)}, over
		case over.String() == best.String():
			names = append(names, string(method))
		}
	}
	if names == nil {
		return ""
	}
	return "--method " + text.OrList(names) + best.String()
}

// switchOver is what else has to change along with the method.
type switchOver struct {
	dropped []Name
	needsK  bool
}

func (s Settings) switchTo(next Settings) (over switchOver) {
	if s.Command == Explore {
		return over // the explorer keeps another method's settings for later
	}
	over.dropped = next.Misfits()
	if s.TakesClusters() {
		over.dropped = append(over.dropped, Clusters)
	}
	if !panelNeeds[s.Panel].metBy(next.Method) {
		over.dropped = append(over.dropped, PanelName)
	}
	over.needsK = next.Reset(over.dropped...).LacksK()
	return over
}

func (o switchOver) String() (words string) {
	if o.needsK {
		words = " with -k 3"
	}
	if o.dropped != nil {
		words += " without " + text.List(text.Each(o.dropped, Name.Flag))
	}
	return words
}

// Misfits lists the settings that are given, but mean nothing under the method.
func (s Settings) Misfits() (names []Name) {
	for _, setting := range table {
		// It does no harm to spell out the distance or the update that the method has anyway.
		isOwn := slices.Contains([]Name{Distance, Update}, setting.Name) && s.given[setting.Name] == setting.Default(s)
		if s.holds(setting.Name) && !setting.Applies(s) && !isOwn {
			names = append(names, setting.Name)
		}
	}
	return names
}

// Flag returns the name as it is typed on the command line: -k, or --seed.
func (n Name) Flag() string {
	if n == K {
		return "-k"
	}
	return "--" + string(n)
}
