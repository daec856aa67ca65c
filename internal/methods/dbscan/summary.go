package dbscan

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/num"
	"github.com/kstep/kstep/internal/text"
)

// Summarise counts the core and the border points.
func (Method) Summarise(f analysis.Fit) method.Summary {
	found := f.Result.Density
	census := TakeCensus(found, f.Result.Labels)
	return method.Summary{Ending: fmt.Sprintf("At eps %s: %s and %s.",
		WriteEps(found.Eps)+f.Settings.Unit(), text.Count(census.Core, "core point"), text.Count(census.Border, "border point"))}
}

// Notes says where eps came from, and warns of a result that is all noise, or that hangs on rounding.
func (Method) Notes(f analysis.Fit) (notes []string) {
	found := f.Result.Density
	if found.AtKnee {
		notes = append(notes, fmt.Sprintf("Took --eps %s, the knee of the sorted distances, which kstep choose --method dbscan charts.", WriteEps(found.Eps)))
	}
	if len(f.Result.Sizes) == 0 {
		notes = append(notes, "Every row is noise. "+allNoise(found, len(f.Result.Labels)))
	}
	if wider, differs := nudgeEps(f, +1); differs {
		notes = append(notes, fmt.Sprintf("Some points are exactly eps apart on paper, but a little more once rounded, here as in scikit-learn, "+
			"and that changes the result: --eps %s makes them neighbours.", text.Exact(wider)))
	}
	return notes
}

// nudgeEps moves eps a hair up (+1) or down (-1), and reports whether that changes a fit of DBSCAN, as it may if some
// points are exactly eps apart. It takes another fit, so for large data it does not try, and reports false.
func nudgeEps(f analysis.Fit, direction float64) (eps float64, differs bool) {
	const mostValues, digits = 20_000, 9
	data, config := f.Problem.Data, f.Settings.Config()
	config.Eps = f.Result.Density.Eps
	if data.Rows()*data.Dims() > mostValues {
		return config.Eps, false
	}
	hair := math.Pow10(int(math.Floor(num.Log10(config.Eps))) - digits + 1)
	config.Eps, _ = strconv.ParseFloat(strconv.FormatFloat(config.Eps+float64(direction*hair), 'g', digits+1, 64), 64)
	nudged, err := engine.Fit(context.Background(), data, config)
	return config.Eps, err == nil && !slices.Equal(nudged.Labels, f.Result.Labels)
}
