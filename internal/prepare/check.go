package prepare

import (
	"errors"
	"slices"

	"github.com/kstep/kstep/engine"
)

// Check finds what would keep a preparation that was read from a file from being repeated.
func (p *Preparation) Check() error {
	for _, c := range p.Columns {
		switch {
		case c.Source == "":
			return errors.New("a prepared column has no source")
		case c.Clip != nil && c.Clip.Low > c.Clip.High:
			return errors.New("a column is clipped to no values at all")
		}
	}
	if c := p.Components; c != nil {
		isOdd := func(values []float64) bool { return len(values) != len(p.Columns) }
		if len(c.Loadings) == 0 || isOdd(c.Mean) || slices.ContainsFunc(c.Loadings, isOdd) {
			return errors.New("its components do not suit its columns")
		}
	}
	return p.checkSpace()
}

func (p *Preparation) checkSpace() error {
	space, columns := p.Space, len(p.Columns)
	isGeo, isGower := space.Distance == engine.Geo, space.Distance == engine.Gower
	switch {
	case isGeo != (space.Globe != nil), isGeo && (columns != 2 || space.Globe.Latitude&^1 != 0),
		isGower != (space.Gaps != nil), isGower && len(space.Gaps) != columns, (isGeo || isGower) && p.Components != nil:
		return errors.New("its distance does not suit its columns")
	}
	return nil
}

// Dims returns how many columns the fitted space has.
func (p *Preparation) Dims() int {
	if p.Space.Globe != nil {
		return 3
	}
	if p.Components != nil {
		return len(p.Components.Loadings)
	}
	return len(p.Columns)
}
