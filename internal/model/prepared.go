package model

import (
	"bytes"
	"encoding/json"
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/prepare"
	"github.com/kstep/kstep/internal/settings"
)

// SavedPreparation is how a fit saves the steps other than scaling, which has had a field of its own since format 1.
type SavedPreparation struct {
	Columns    []prepare.Column    `json:"columns"`
	Components *prepare.Components `json:"components,omitempty"`
	Centers    [][]float64         `json:"centers"` // in the fitted space, since preparing them again would round them
}

// SavePreparation returns nil for a fit that scaling alone repeats.
func SavePreparation(p *prepare.Preparation, centers [][]float64) *SavedPreparation {
	if p.OnlyScales() {
		return nil
	}
	return &SavedPreparation{Columns: p.Columns, Components: p.Components, Centers: centers}
}

// readPreparation adds the saved steps to a model that has its columns and their scaling.
func (s savedFit) readPreparation(model *Model) error {
	if s.Preparation == nil {
		if s.lacksPreparation() {
			return damaged("its preparation is missing")
		}
		return nil
	}
	var saved SavedPreparation
	decoder := json.NewDecoder(bytes.NewReader(s.Preparation))
	decoder.DisallowUnknownFields() // a step that is passed over would mislabel every row
	if decoder.Decode(&saved) != nil || hasNull(s.Preparation) {
		return damaged("its preparation has a field or a value that this kstep does not know")
	}
	p := model.preparation
	p.Columns, p.Components, model.centers = saved.Columns, saved.Components, saved.Centers
	if !slices.Equal(p.Names(), s.Columns) {
		return damaged("its preparation does not suit its columns")
	}
	if err := p.Check(); err != nil {
		return damaged(err.Error())
	}
	return nil
}

// lacksPreparation reports whether a fit without that field was made with a step that needs it.
func (s savedFit) lacksPreparation() bool {
	given := func(name settings.Name) bool {
		value := s.Settings[name]
		return value != "" && value != settings.New(settings.Fit).Value(name)
	}
	always := given(settings.Missing) || given(settings.Clip) || given(settings.Components)
	// These may name only columns that were not fitted, and then only the distance or a mixture would call for format 2.
	mostly := given(settings.Log) || given(settings.Encode)
	return always || (mostly && s.Format > Format && s.Distance == engine.Euclidean && !s.traits().Probabilities)
}

// hasNull looks for what a float64 would take for 0.
func hasNull(document []byte) bool {
	decoder := json.NewDecoder(bytes.NewReader(document))
	for {
		token, err := decoder.Token()
		if err != nil || token == nil {
			return err == nil
		}
	}
}
