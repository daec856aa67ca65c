package report

import (
	"fmt"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/narrate"
	"github.com/kstep/kstep/internal/text"
)

type densityJSON struct {
	Eps       float64 `json:"eps"`
	MinPoints int     `json:"min_points"`
	Core      int     `json:"core"`
	Border    int     `json:"border"`
}

func newDensityJSON(r *engine.Result) *densityJSON {
	if r.Density == nil {
		return nil
	}
	census := narrate.TakeCensus(r.Density, r.Labels)
	return &densityJSON{Eps: r.Density.Eps, MinPoints: r.Density.MinPoints, Core: census.Core, Border: census.Border}
}

func densityEnding(r *engine.Result) string {
	census := narrate.TakeCensus(r.Density, r.Labels)
	return fmt.Sprintf("At eps %s: %s and %s.", text.Exact(r.Density.Eps), text.Count(census.Core, "core point"), text.Count(census.Border, "border point"))
}

func densityNotes(f analysis.Fit) (notes []string) {
	found := f.Result.Density
	if found == nil {
		return nil
	}
	if found.AtKnee {
		notes = append(notes, fmt.Sprintf("Took --eps %s, the knee of the sorted distances, which kstep choose --method dbscan charts.", text.Exact(found.Eps)))
	}
	if len(f.Result.Sizes) == 0 {
		notes = append(notes, "Every row is noise. "+narrate.AllNoise(found, len(f.Result.Labels)))
	}
	if wider, differs := f.NudgeEps(+1); differs {
		notes = append(notes, fmt.Sprintf("Some points are exactly eps apart on paper, but a little more once rounded, here as in scikit-learn, "+
			"and that changes the result: --eps %s makes them neighbours.", text.Exact(wider)))
	}
	return notes
}
