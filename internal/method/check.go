package method

import (
	"context"
	"fmt"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/internal/worked"
)

// Checker can tell whether the method could end at labels other than the run's, from another start or by a tie.
type Checker interface {
	Check(context.Context, Answer) (Standing, error)
}

// Answer is someone's labels, beside the last frame of the run that they are held against.
type Answer struct {
	Moment
	Run       *engine.Run
	Given     analysis.Labelling
	Differing []int32 // the rows that differ, after the best pairing of the clusters
}

// Standing is how labels fare by the method's own rule.
type Standing struct {
	// Sound says that the method could end at them, and Why gives the reason for or against, in a sentence or two.
	Sound bool
	Why   string
	// Center is the word for a cluster's centre, or "" if there are none. OwnCost and Strays are about those centres.
	Center  string
	OwnCost float64
	Strays  []Stray
	// Tie, if not "", tells of a tie in the run that another program may have broken the other way.
	Tie string
	// Suspects are changes to the settings that amount to the usual slips in writing the method.
	Suspects []settings.Assignment
}

// Stray is a row that is nearer to another cluster's centre than to its own.
type Stray struct {
	Row              int
	Nearest          int32
	ToOwn, ToNearest float64
}

// Nearer reports whether one distance is below another by more than rounding, so that a tie may go either way.
func Nearer(distance, than float64) bool { return distance < than*(1-1e-9) }

// Members lists the rows of each of the given clusters.
func (a Answer) Members() [][]int { return worked.Members(a.Given.Labels, len(a.Given.Names)) }

// AboutCenters is the standing of labels that are sound if no row is nearer to another centre than to its own.
// measure gives the distance from a row to a cluster's centre.
func (a Answer) AboutCenters(
	ctx context.Context, center string, measure func(row, cluster int) float64,
) (Standing, error) {
	s, squares := Standing{Center: center}, a.Settings.Traits().LeastSquares
	for row, label := range a.Given.Labels {
		if err := ctx.Err(); err != nil {
			return s, err
		}
		own := measure(row, int(label))
		stray := Stray{row, label, own, own}
		for cluster := range a.Given.Names {
			if distance := measure(row, cluster); Nearer(distance, stray.ToNearest) {
				stray.Nearest, stray.ToNearest = int32(cluster), distance
			}
		}
		if stray.Nearest != label {
			s.Strays = append(s.Strays, stray)
		}
		if squares {
			own = float64(own * own)
		}
		s.OwnCost += own
	}
	s.Sound, s.Why = s.Strays == nil, fmt.Sprintf("No row is nearer to another cluster's %s than to its own.", center)
	if strays := len(s.Strays); strays > 0 {
		s.Why = fmt.Sprintf("%s %s nearer to another cluster's %s than to %s own, so the method would not stop here.",
			text.Count(strays, "row"), text.Plural(strays, "is", "are"), center, text.Plural(strays, "its", "their"))
	}
	return s, nil
}
