package settings

import (
	"fmt"
	"slices"

	"github.com/kstep/kstep/engine"
)

// ofPoints are the settings that mean nothing for a table of distances.
var ofPoints = []Name{NA, Transpose, Sample, SampleSeed, Columns, Exclude, Truth, Encode, Missing, Clip, Log, Scale, Components, Centers, Gap, X, Y, PCA, Medians, DetailName, Sort}

var panelsOfPoints = []Panel{PanelProfile, PanelColumns, PanelImage}

var needsPairs = trait(func(t engine.Traits) bool { return t.Pairs }, "takes the means of points")

// needsPoints reports whether a setting is ruled out because the distances are given.
func (s Settings) needsPoints(name Name) bool {
	return s.Read.Distances && slices.Contains(ofPoints, name)
}

// NeedsPoints says that something cannot be done with a table of distances, or returns nil if the data is points.
func (s Settings) NeedsPoints(what string) error {
	if !s.Read.Distances {
		return nil
	}
	return fmt.Errorf("%s needs the rows' own columns, and with --distance given there are only their distances", what)
}

// onlyPairs reports whether the distance is between rows alone, so that there are no means to measure from.
func (s Settings) onlyPairs() bool { return s.Read.Distances || s.askedDistance() == engine.Gower }

func (s Settings) lacksPairs() string {
	return needsPairs.unmet("--distance "+s.given[Distance], s.Method)
}

func (s Settings) checkGiven() error {
	if !s.onlyPairs() || needsPairs.met(s.Method) {
		return nil
	}
	return fmt.Errorf("%s: use %s", s.lacksPairs(), s.OtherMethods(needsPairs.met))
}
