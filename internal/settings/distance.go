package settings

import (
	"cmp"
	"slices"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/prepare"
)

// ruledOut gives, for a distance that was asked for, the settings that mean nothing under it, and why.
var ruledOut = map[engine.Distance]struct {
	names []Name
	why   string
}{
	engine.Gower: {[]Name{Scale, Components, Gap}, "takes categories as they are, and divides each number by its range"},
	engine.Geo:   {[]Name{Encode, Log, Scale, Components}, "takes degrees as they are"},
}

func (s Settings) askedDistance() engine.Distance { return engine.Distance(s.given[Distance]) }

func (s Settings) rulesOut(name Name) bool {
	return slices.Contains(ruledOut[s.askedDistance()].names, name)
}

// OfPlaces returns the state for data whose fitted columns are a latitude and a longitude alone, or are not.
func (s Settings) OfPlaces(places bool) Settings {
	if places == s.places {
		return s
	}
	s.places = places
	return s.For(s.Command)
}

func defaultDistance(s Settings) string {
	inDegrees := s.Select.Scale == datasets.ScaleNone && s.Plan.Log == nil && s.Plan.Components == 0
	if s.places && inDegrees && s.Like == "" {
		return string(engine.Geo)
	}
	return string(engine.Distances()[0])
}

// takesDistance reports whether a method that measures in its own way heeds the distance all the same. Any can fit
// rows on a sphere, and so has to be told if places are not to be put there.
func (s Settings) takesDistance() bool {
	asked := s.askedDistance()
	return asked.OnSphere() || s.places && (asked == "" || asked == engine.Distances()[0])
}

// Preparation is Plan with the distance, for data whose columns are not known yet.
func (s Settings) Preparation() prepare.Plan {
	s = s.OfPlaces(true)
	s.Plan.Distance, s.Plan.IfPlaces = s.Distance, !s.Given(Distance)
	return s.Plan
}

// sameSpace reports whether the distances of two states need the rows in the same form.
func (s Settings) sameSpace(other Settings) bool {
	if s.Distance.IsPrepared() || other.Distance.IsPrepared() {
		return s.Distance == other.Distance && (s.Given(Distance) == other.Given(Distance) || s.places && other.places)
	}
	return s.places == other.places || s.Preparation().Distance == other.Preparation().Distance
}

// ToCenters is the distance by which a point's nearest centre is found.
func (s Settings) ToCenters() engine.Distance { return s.Config().ToCenters() }

// ShownDistance is the distance in which a row is said to lie from a centre. Means of places are fitted by their
// chords, but a reader wants kilometres.
func (s Settings) ShownDistance() engine.Distance {
	if s.Distance == engine.Geo {
		return engine.Geo
	}
	return s.ToCenters()
}

// DistanceWord is what to call the distance before the word "distances".
func (s Settings) DistanceWord() string {
	words := map[engine.Distance]string{engine.Geo: "great-circle", engine.Gower: "Gower"}
	return cmp.Or(words[s.Distance], string(s.Distance))
}

// Unit follows a distance in a sentence. It is "" unless the distance has a unit of its own.
func (s Settings) Unit() string { return map[engine.Distance]string{engine.Geo: " km"}[s.Distance] }
