package kmeans

import (
	"errors"
	"fmt"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/script"
	"github.com/kstep/kstep/internal/settings"
)

// seeding says how code can draw the starts of a program that --like follows.
type seeding struct {
	// rSeed seeds R, with %d for the seed. It is "" if R cannot draw such starts.
	rSeed string
	// rRestore undoes what rSeed changed for the rest of the session.
	rRestore []string
	// sklearnVersions are those that draw such starts, or "" if none does.
	sklearnVersions string
}

var seedings = map[engine.Like]seeding{
	"":           {rSeed: "set.seed(%d)"},
	engine.LikeR: {rSeed: "set.seed(%d)"},
	engine.LikeR35: {
		rSeed:    `set.seed(%d, sample.kind = "Rounding")  # as before R 3.6`,
		rRestore: []string{`RNGkind(sample.kind = "default")`},
	},
	engine.LikeSklearn:   {sklearnVersions: "From version 1.3"},
	engine.LikeSklearn13: {sklearnVersions: "From version 1.3"},
	engine.LikeSklearn12: {sklearnVersions: "Up to version 1.2"},
}

// callObstacle says why a function, which knows only the usual k-means, cannot repeat a run with these settings.
func callObstacle(function string, s settings.Settings) error {
	if s.ToCenters() != engine.Euclidean || !s.Traits().LeastSquares {
		return errors.New(function + " has only Euclidean distance and means: " +
			"set distance to euclidean, and update to mean")
	}
	_, err := script.Lookup(seedings, settings.Like, s.Like)
	return err
}

// givenStartComment says why the code spells out a start that the user did not give.
func givenStartComment(function string, s settings.Settings) []string {
	switch {
	case s.Refine:
		return []string{fmt.Sprintf("# %s cannot refine, so it starts where kstep's search ended.", function)}
	case s.HasExplicitStart():
		return nil
	}
	const comment = "# %s cannot draw this %s start from seed %d, so it is given."
	return []string{fmt.Sprintf(comment, function, s.Init, s.Seed)}
}
