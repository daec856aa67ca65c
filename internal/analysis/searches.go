package analysis

import (
	"strconv"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/settings"
)

// MoreK is the step by which the largest k of a sweep is raised.
const MoreK = 5

// SweepSettings returns the settings with which `kstep choose` tries each k for the run of s. Unless k-max is given,
// the sweep goes past the k of that run, to the next multiple of MoreK if need be.
func (p *Problem) SweepSettings(s settings.Settings) settings.Settings {
	asked := s.WithoutStart().Reset(settings.K, settings.LogScale, settings.ThemeName, settings.ASCII).For(settings.Choose)
	if k := p.K(s); !asked.Given(settings.MaxK) && k >= asked.MaxK {
		asked, _ = asked.Set(settings.MaxK, strconv.Itoa(min((k/MoreK+1)*MoreK, engine.MaxK))) // the value is in range
	}
	return asked
}

// RestartsSettings returns the settings with which `kstep restarts` repeats the run of s from many starts. Ten starts
// or fewer show too little, so they give way to the default, which is lower on large data.
func (p *Problem) RestartsSettings(s settings.Settings) settings.Settings {
	const startsOnLargeData = "20"
	asked := s.WithoutStart().Reset(settings.Refine).For(settings.Restarts)
	k := p.K(s)
	asked, _ = asked.Set(settings.K, strconv.Itoa(k)) // the k of a run is valid
	if asked.Starts <= 10 {
		asked = asked.Reset(settings.Starts)
	}
	if !asked.Given(settings.Starts) && p.IsLarge(k) {
		asked, _ = asked.Set(settings.Starts, startsOnLargeData)
	}
	return asked
}
