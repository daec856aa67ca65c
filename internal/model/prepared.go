package model

import (
	"bytes"
	"encoding/json"
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/jsondoc"
	"github.com/kstep/kstep/internal/prepare"
	"github.com/kstep/kstep/internal/settings"
)

// SavedPreparation is how a fit saves the steps other than scaling, which has had a field of its own since format 1.
type SavedPreparation struct {
	Columns    []prepare.Column    `json:"columns"`
	Components *prepare.Components `json:"components,omitempty"`
	Space      prepare.Space       `json:"space,omitzero"`
	// MissingCodes are the numbers that the fit took for missing values, by column.
	MissingCodes map[string][]float64 `json:"missing_codes,omitempty"`
	Centers      [][]float64          `json:"centers"` // in the fitted space, since preparing them again would round them
}

// SavePreparation returns nil for a fit that scaling alone repeats, unless its settings would make a reader expect more.
func SavePreparation(fit analysis.Fit) *SavedPreparation {
	p, codes := fit.Problem.Preparation, fit.Problem.Matrix.MissingCodes
	if p.OnlyScales() && len(codes) == 0 && !fit.Settings.Given(settings.Log) && !fit.Settings.Given(settings.Encode) {
		return nil
	}
	return &SavedPreparation{
		Columns: p.Columns, Components: p.Components, Space: p.Space, MissingCodes: codes, Centers: fit.Result.Centers,
	}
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
	if decoder.Decode(&saved) != nil || jsondoc.HasNull(s.Preparation) {
		return damaged("its preparation has a field or a value that this kstep does not know")
	}
	p := model.preparation
	model.codes = saved.MissingCodes
	p.Columns, p.Components, p.Space, model.centers = saved.Columns, saved.Components, saved.Space, saved.Centers
	if (s.Distance.IsPrepared() || p.Space.Distance != "") && p.Space.Distance != s.Distance {
		return damaged("its preparation does not suit its distance")
	}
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
	always := given(settings.Missing) || given(settings.Clip) || given(settings.Components) || s.Distance.IsPrepared()
	// These two may name only columns that were not fitted. Some stored fits then have no preparation: those of format 1,
	// and those that had format 2 only for their method or distance.
	mostly := given(settings.Log) || given(settings.Encode)
	return always || (mostly && s.Format > 1 && s.Distance == engine.Euclidean && engine.Config{Method: s.Method}.Traits().Cost)
}
