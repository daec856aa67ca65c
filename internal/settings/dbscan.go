package settings

import (
	"errors"
	"strconv"

	"github.com/kstep/kstep/engine"
)

// The settings of DBSCAN.
const (
	Eps       Name = "eps"
	MinPoints Name = "min-points"
)

var needsRadius = need{func(t engine.Traits) bool { return t.Radius }, "does not count neighbours within a radius"}

func epsSetting() Setting {
	return Setting{
		Name: Eps, Arg: "NUMBER", Help: "how far a neighbour may be, in dbscan (default: the knee of the sorted distances)",
		Commands: fitting, Stage: StageRun, needs: needsRadius, parse: parseEps,
	}
}

func parseEps(s *Settings, value string) (err error) {
	s.Eps, err = finite(value)
	if err == nil && s.Eps <= 0 {
		return errors.New("a radius must be above 0: give a distance, or leave it out to have one chosen")
	}
	return err
}

func minPointsSetting() Setting {
	return integer(Setting{
		Name: MinPoints, Help: "how many points within eps make a core point, itself included",
		Commands: fitting, Stage: StageRun, needs: needsRadius, defaultValue: fixed(strconv.Itoa(engine.DefaultMinPoints)),
	}, 1, 1_000_000_000, func(s *Settings, n int) { s.MinPoints = n })
}
