package workspace

import (
	"strconv"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/settings"
)

// MoreK is how far a sweep goes past the current k, and how much further a key takes it.
const MoreK = 5

// SweepSettings returns the `kstep choose` that goes with a state, reaching past the current k.
func (s *Snapshot) SweepSettings() settings.Settings {
	asked := s.Settings.WithoutStart().Reset(settings.K, settings.LogScale, settings.ThemeName, settings.ASCII).For(settings.Choose)
	if k := s.Problem.K(s.Settings); !asked.Given(settings.MaxK) && k >= asked.MaxK {
		asked, _ = asked.Set(settings.MaxK, strconv.Itoa(min((k/MoreK+1)*MoreK, engine.MaxK))) // within its range
	}
	return asked
}

// RestartsSettings returns the `kstep restarts` that goes with a state.
func (s *Snapshot) RestartsSettings() settings.Settings {
	const startsOnLargeData = "20"
	asked := s.Settings.WithoutStart().Reset(settings.Refine).For(settings.Restarts)
	k := s.Problem.K(s.Settings)
	asked, _ = asked.Set(settings.K, strconv.Itoa(k)) // the run has this k
	if asked.Starts <= 10 {
		asked = asked.Reset(settings.Starts)
	}
	if !asked.Given(settings.Starts) && s.Problem.IsLarge(k) {
		asked, _ = asked.Set(settings.Starts, startsOnLargeData)
	}
	return asked
}
