package dbscan

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/internal/worked"
)

// Check allows what the order of the rows decides: which cluster gets a border point that two can reach.
func (Method) Check(ctx context.Context, a method.Answer) (method.Standing, error) {
	// A program that does not count a point among its own neighbours asks for one more.
	standing := method.Standing{
		Suspects: []settings.Assignment{{Name: settings.MinPoints, Value: strconv.Itoa(a.Settings.MinPoints + 1)}},
	}
	given := a.Given.Labels
	for _, differing := range a.Differing {
		row := int(differing)
		around, err := neighborsOf(worked.Arithmetic{Problem: a.Problem, Settings: a.Settings}, a.Density, row)
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return standing, err
		}
		reaches := func(other int) bool { return a.Density.Core[other] && given[other] == given[row] }
		kind := kindName(a.Frame, row)
		if kind != "border" || given[row] == engine.NoCluster || !slices.ContainsFunc(around.Rows, reaches) {
			standing.Why = fmt.Sprintf("The first that DBSCAN could not label so is %s: a %s point, "+
				"with %s within eps, itself included.",
				a.Problem.CallRows(row), kind, text.Count(len(around.Rows), "point"))
			return standing, nil
		}
	}
	standing.Sound = true
	standing.Why = "Only border points differ, each within reach of both clusters, so the order of the rows decides."
	return standing, nil
}
